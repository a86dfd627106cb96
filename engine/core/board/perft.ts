import { MAX_MOVES, type Move } from "./move.ts";
import { countMoves, generateAll, legalMoves } from "./movegen.ts";
import type { Position } from "./position.ts";

export const MAX_PERFT_DEPTH = 64;

export interface PerftOptions {
  /** Told each root move's share of the count. */
  readonly onMove?: (move: Move, leaves: number) => void;
  /** Asked now and then; once it says yes, `perft` gives up and returns NaN. */
  readonly shouldStop?: () => boolean;
}

/** Subtrees of this depth take a millisecond or so. */
const UNINTERRUPTED_DEPTH = 3;

/** Counts the move sequences of the given length. The last ply is counted in bulk, not played. */
export function perft(position: Position, depth: number, { onMove, shouldStop }: PerftOptions = {}): number {
  if (depth === 0) return 1;
  const stack = new Int32Array(depth * MAX_MOVES);
  let total = 0;
  for (const move of legalMoves(position)) {
    position.makeMove(move);
    const leaves = depth === 1 ? 1 : countLeaves(position, depth - 1, stack, 0, shouldStop);
    position.unmakeMove();
    if (Number.isNaN(leaves)) return leaves;
    onMove?.(move, leaves);
    total += leaves;
  }
  return total;
}

function countLeaves(
  position: Position,
  depth: number,
  stack: Int32Array,
  start: number,
  shouldStop?: () => boolean,
): number {
  if (depth === 1) return countMoves(position);
  const end = generateAll(position, stack, start);
  if (depth > UNINTERRUPTED_DEPTH && shouldStop?.()) return Number.NaN;
  let leaves = 0;
  for (let index = start; index < end; index++) {
    position.makeMove(stack[index]);
    leaves += countLeaves(position, depth - 1, stack, end, shouldStop);
    position.unmakeMove();
  }
  return leaves;
}

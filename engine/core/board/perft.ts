import { newInts } from "../platform/arrays.ts";
import type { Int } from "../platform/numbers.ts";
import { MAX_MOVES } from "./move.ts";
import { countMoves, generateAll } from "./movegen.ts";
import type { Position } from "./position.ts";

/** A count of this depth takes some milliseconds. Deeper ones are split up outside, where they can be stopped. */
export const DEEPEST_COUNT = 4;

const MOVES = newInts(DEEPEST_COUNT * MAX_MOVES);

/** Perft: the move sequences of 1 to DEEPEST_COUNT plies. The last ply is counted in bulk, not played. */
export function countLeaves(position: Position, depth: Int): number {
  if (depth === 1) return countMoves(position);
  const start = (depth - 1) * MAX_MOVES;
  const end = generateAll(position, MOVES, start);
  let leaves: number = 0;
  for (let index = start; index < end; index++) {
    position.makeMove(MOVES[index]);
    leaves += depth === 2 ? countMoves(position) : countLeaves(position, depth - 1);
    position.unmakeMove();
  }
  return leaves;
}

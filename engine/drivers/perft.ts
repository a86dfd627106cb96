/** Perft above the core: the first plies, where a count can be stopped, shared out among threads, and remembered. */
import type { CoreBoard } from "../bridge/core-board.ts";
import type { Move } from "../core/board/move.ts";
import { DEEPEST_COUNT } from "../core/board/perft.ts";
import type { PerftCache } from "./perft-cache.ts";

export const MAX_PERFT_DEPTH = 64;

/** A shallower count is quicker made than looked up. */
const SHALLOWEST_CACHED = 2;

export interface PerftOptions {
  /** Told each root move's share of the count. */
  readonly onMove?: (move: Move, leaves: number) => void;
  /** Asked now and then; once it says yes, `perft` gives up and returns NaN. */
  readonly shouldStop?: () => boolean;
  /**
   * For threads that count together. Each walks through the same subtrees two plies down, and counts
   * those whose numbers it draws from this shared counter.
   */
  readonly drawSubtree?: () => number;
  readonly cache?: PerftCache;
}

/** Counts the move sequences of the given length. */
export function perft(board: CoreBoard, depth: number, options: PerftOptions = {}): number {
  const { onMove, shouldStop, drawSubtree, cache } = options;
  let subtree = 0;
  let drawn = -1;

  function sumOverMoves(countOne: (move: Move) => number): number {
    let total = 0;
    for (const move of board.legalMoves()) {
      board.makeMove(move);
      total += countOne(move);
      board.unmakeMove();
      if (Number.isNaN(total)) break;
    }
    return total;
  }

  function count(plies: number): number {
    if (plies === 0) return 1;
    if (plies >= DEEPEST_COUNT && shouldStop?.()) return Number.NaN;
    const isCached = cache !== undefined && plies >= SHALLOWEST_CACHED;
    const known = isCached ? cache.find(board.lowKey, board.highKey, plies) : undefined;
    if (known !== undefined) return known;
    const leaves =
      plies <= (cache ? SHALLOWEST_CACHED : DEEPEST_COUNT)
        ? board.countLeaves(plies)
        : sumOverMoves(() => count(plies - 1));
    if (isCached && !Number.isNaN(leaves)) cache.store(board.lowKey, board.highKey, plies, leaves);
    return leaves;
  }

  function countIfOurs(plies: number): number {
    if (drawn < subtree) drawn = drawSubtree?.() ?? subtree;
    return drawn === subtree++ ? count(plies) : 0;
  }

  if (depth === 0) return countIfOurs(0);
  return sumOverMoves((move) => {
    const leaves =
      drawSubtree && depth > 2 ? sumOverMoves(() => countIfOurs(depth - 2)) : countIfOurs(depth - 1);
    if (!Number.isNaN(leaves)) onMove?.(move, leaves);
    return leaves;
  });
}

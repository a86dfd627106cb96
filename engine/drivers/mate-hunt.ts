/**
 * The extra passes of `go mate N`. A problem's solution is often a zugzwang or a quiet sacrifice, which is
 * just what the selective search prunes, so each depth also tests the mate score itself.
 */

import type { SearchContext } from "../core/search/context.ts";
import { mateIn } from "../core/search/score.ts";
import type { Root } from "./algorithms.ts";

/** The exact search grows much faster than the selective one, so it gains a ply only every so many depths. */
const DEPTHS_PER_EXACT_PLY = 3;

/** The hunt gives up at this depth. For up to five moves, an exact pass has by then shown that there is no mate. */
export const depthForMate = (moves: number): number => 4 * moves + 8;

const mateInMoves = (moves: number): number => mateIn(2 * moves - 1);

export const isMateWithin = (score: number, moves: number): boolean => score >= mateInMoves(moves);

/** A score that passes `isMateWithin` if such a mate is found. */
export function huntMate(context: SearchContext, root: Root, moves: number, depth: number): number {
  const bound = mateInMoves(moves);
  // Nothing is pruned forward against a mate score, but late moves are still reduced.
  const score = root.search(bound - 1, bound);
  const exactPlies = depth / DEPTHS_PER_EXACT_PLY;
  // Only the attacker's plies, the odd ones, can end in mate.
  if (score >= bound || exactPlies % 2 !== 1 || exactPlies >= 2 * moves) return score;
  return exactly(context, () => root.search(bound - 1, bound, depth - exactPlies));
}

/** The table's bounds are ignored too, since the selective search stored them. */
function exactly(context: SearchContext, pass: () => number): number {
  const { selective, usesTableBounds } = context;
  context.selective = false;
  context.usesTableBounds = false;
  try {
    return pass();
  } finally {
    context.selective = selective;
    context.usesTableBounds = usesTableBounds;
  }
}

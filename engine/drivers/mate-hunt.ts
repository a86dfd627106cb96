/**
 * The extra passes of `go mate N`. A problem's solution is often a zugzwang or a quiet sacrifice, which is
 * just what the selective search prunes, so each depth also tests the mate score itself.
 */

import { mateIn } from "../core/score.ts";
import type { Root } from "./algorithms.ts";

/** The exact search grows much faster than the selective one, so it gains a ply only every so many depths. */
const DEPTHS_PER_EXACT_PLY = 3;

/** The hunt gives up at this depth. For up to five moves, an exact pass has by then shown that there is no mate. */
export const depthForMate = (moves: number): number => 4 * moves + 8;

const mateInMoves = (moves: number): number => mateIn(2 * moves - 1);

export const isMateWithin = (score: number, moves: number): boolean => score >= mateInMoves(moves);

/** A score that passes `isMateWithin` if such a mate is found. */
export function huntMate(root: Root, searchExactly: Root["search"], moves: number, depth: number): number {
  const bound = mateInMoves(moves);
  // Nothing is pruned forward against a mate score, but late moves are still reduced.
  const score = root.search(bound - 1, bound);
  const exactPlies = depth / DEPTHS_PER_EXACT_PLY;
  // Only the attacker's plies, the odd ones, can end in mate.
  if (score >= bound || exactPlies % 2 !== 1 || exactPlies >= 2 * moves) return score;
  return searchExactly(bound - 1, bound, depth - exactPlies);
}

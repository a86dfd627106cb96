import { FIFTY_MOVE_PLIES } from "../board/draws.ts";
import type { SearchContext } from "./context.ts";
import { NO_SCORE } from "./score.ts";
import { EXACT, LOWER_BOUND, UPPER_BOUND } from "./table.ts";

/** The stored bound that settles the node that was just probed, or NO_SCORE. */
export function settlingBound(search: SearchContext, alpha: number, beta: number, depth: number): number {
  const { table, selective } = search;
  // A deeper result is a better one, but it is not the value of the fixed-depth tree.
  const hasLower = selective ? table.lowerDraft >= depth : table.lowerDraft === depth;
  const hasUpper = selective ? table.upperDraft >= depth : table.upperDraft === depth;
  const failsLow = hasUpper && table.upper <= alpha;
  if (hasLower && table.lower >= beta && !(failsLow && table.upperDraft > table.lowerDraft))
    return table.lower;
  return failsLow || (hasLower && hasUpper && table.lower === table.upper) ? table.upper : NO_SCORE;
}

/** Within reach of the fifty-move rule a value depends on the path, which the key does not know. */
export function dependsOnMoveCount(search: SearchContext, depth: number): boolean {
  return search.position.halfmoveClock + depth >= FIFTY_MOVE_PLIES;
}

export function boundKind(score: number, alpha: number, beta: number): number {
  if (score >= beta) return LOWER_BOUND;
  return score <= alpha ? UPPER_BOUND : EXACT;
}

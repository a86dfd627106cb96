import type { Position } from "../board/position.ts";

/**
 * Judges a position in centipawns, for the side to move.
 *
 * The search does not announce its moves. An incremental evaluator reads what it missed from the
 * position's own history (`moveInto`, `keyLoAt`), so nodes that are never evaluated cost it nothing.
 */
export interface Evaluator {
  evaluate(position: Position): number;
}

/** No evaluation goes beyond this, which keeps clear of the scores of proven wins. */
export const LARGEST_EVALUATION = 15000;

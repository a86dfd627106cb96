import type { Position } from "../board/position.ts";
import { BLACK, WHITE } from "../board/types.ts";
import { isMopUp } from "../eval/mop-up.ts";
import { nudge } from "./ordering/history.ts";
import { PARAMETERS } from "./parameters.ts";

const KEY_BITS = 14;
const GOLDEN_RATIO = 0x9e3779b1 | 0;
const LARGEST_NUDGE = 2048;
/** The evaluation shrinks as the fifty-move rule nears, by a half at the hundredth ply. */
const FADE_PLIES = 200;

/**
 * Correction history: by how much the search has lately disagreed with the evaluator in positions with the
 * same pawns, with the same pieces of one side, or after the same two moves.
 */
export class Correction {
  private readonly errors = new Int16Array(8 << KEY_BITS);

  clear(): void {
    this.errors.fill(0);
  }

  apply(position: Position, evaluation: number): number {
    // Against a bare king the evaluation is a gentle slope, which fading and noise would drown.
    if (isMopUp(position, evaluation > 0 ? position.sideToMove : position.sideToMove ^ 1)) return evaluation;
    const { errors } = this;
    const learnt =
      errors[slot(position, 0, position.pawnKey)] +
      errors[slot(position, 1, position.piecesKey(WHITE))] +
      errors[slot(position, 2, position.piecesKey(BLACK))] +
      errors[slot(position, 3, lastMovesKey(position))];
    const faded =
      (Math.imul(evaluation, FADE_PLIES - Math.min(position.halfmoveClock, FADE_PLIES / 2)) / FADE_PLIES) | 0;
    return faded + ((learnt / PARAMETERS.correctionDivisor) | 0);
  }

  learn(position: Position, error: number, depth: number): void {
    const bonus = Math.max(-LARGEST_NUDGE, Math.min(Math.imul(error, depth), LARGEST_NUDGE));
    nudge(this.errors, slot(position, 0, position.pawnKey), bonus);
    nudge(this.errors, slot(position, 1, position.piecesKey(WHITE)), bonus);
    nudge(this.errors, slot(position, 2, position.piecesKey(BLACK)), bonus);
    nudge(this.errors, slot(position, 3, lastMovesKey(position)), bonus);
  }
}

function lastMovesKey(position: Position): number {
  const { ply } = position;
  const moves = (position.moveInto(Math.max(ply - 1, 0)) << 16) | position.moveInto(ply);
  return Math.imul(moves, GOLDEN_RATIO) >> (32 - KEY_BITS);
}

const slot = (position: Position, kind: number, key: number): number =>
  (((kind << 1) | position.sideToMove) << KEY_BITS) | (key & ((1 << KEY_BITS) - 1));

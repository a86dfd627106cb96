/**
 * Correction history: by how much the search has lately disagreed with the evaluator in positions with the
 * same pawns, with the same pieces of one side, or after the same two moves.
 */
import type { Position } from "../board/position.ts";
import { isMopUp } from "../eval/mop-up.ts";
import { PARAMETERS } from "../parameters.ts";
import { newShorts } from "../platform/arrays.ts";
import { divide, type Int, max, min, multiplyWrapping } from "../platform/numbers.ts";
import { nudge } from "./ordering/history.ts";

const KEY_BITS = 14;
const GOLDEN_RATIO = -0x61c8864f;
const LARGEST_NUDGE = 2048;
/** The evaluation shrinks as the fifty-move rule nears, by a half at the hundredth ply. */
const FADE_PLIES = 200;

const ERRORS = newShorts(8 << KEY_BITS);

export function clearCorrections(): void {
  ERRORS.fill(0);
}

export function corrected(position: Position, evaluation: Int): Int {
  // Against a bare king the evaluation is a gentle slope, which fading and noise would drown.
  if (isMopUp(position, position.sideToMove ^ (evaluation > 0 ? 0 : 1))) return evaluation;
  const state = position.state;
  const learnt =
    ERRORS[slot(position, 0, state.pawnKey)] +
    ERRORS[slot(position, 1, state.whiteKey)] +
    ERRORS[slot(position, 2, state.blackKey)] +
    ERRORS[slot(position, 3, lastMovesKey(position))];
  const faded = divide(evaluation * (FADE_PLIES - min(state.halfmoveClock, FADE_PLIES >> 1)), FADE_PLIES);
  return faded + divide(learnt, PARAMETERS.correctionDivisor);
}

export function learnError(position: Position, error: Int, depth: Int): void {
  const state = position.state;
  const bonus = max(-LARGEST_NUDGE, min(error * depth, LARGEST_NUDGE));
  nudge(ERRORS, slot(position, 0, state.pawnKey), bonus);
  nudge(ERRORS, slot(position, 1, state.whiteKey), bonus);
  nudge(ERRORS, slot(position, 2, state.blackKey), bonus);
  nudge(ERRORS, slot(position, 3, lastMovesKey(position)), bonus);
}

function lastMovesKey(position: Position): Int {
  const moves = (position.state.previous.move << 16) | position.state.move;
  return multiplyWrapping(moves, GOLDEN_RATIO) >> (32 - KEY_BITS);
}

function slot(position: Position, kind: Int, key: Int): Int {
  return ((2 * kind + position.sideToMove) << KEY_BITS) + (key & ((1 << KEY_BITS) - 1));
}

/**
 * Correction history: by how much the search has lately disagreed with the evaluator in positions with the
 * same pawns, with the same pieces of one side, or after the same last move, or the same two.
 */
import { FIFTY_MOVE_PLIES } from "../board/draws.ts";
import { toOf } from "../board/move.ts";
import type { Position } from "../board/position.ts";
import { typeOf } from "../board/types.ts";
import { isKnown } from "../eval/known-endings.ts";
import { PARAMETERS } from "../parameters.ts";
import { percentOf } from "../percent.ts";
import { newShorts } from "../platform/arrays.ts";
import { divide, type Int, max, min, multiplyWrapping } from "../platform/numbers.ts";
import { addWithGravity } from "./ordering/history.ts";

const KEY_BITS = 14;
const GOLDEN_RATIO = -0x61c8864f;
const LARGEST_BONUS = 1600;
const TABLES = 5;

const ERRORS = newShorts((2 * TABLES) << KEY_BITS);

export function clearCorrections(): void {
  ERRORS.fill(0);
}

export function corrected(position: Position, evaluation: Int): Int {
  if (isKnown(position, evaluation)) return evaluation;
  const state = position.state;
  const learnt =
    percentOf(ERRORS[slot(position, 0, state.pawnKey)], PARAMETERS.correctionPawnPercent) +
    ERRORS[slot(position, 1, state.whiteKey)] +
    ERRORS[slot(position, 2, state.blackKey)] +
    ERRORS[slot(position, 3, twoMovesKey(position))] +
    percentOf(ERRORS[slot(position, 4, lastMoveKey(position))], PARAMETERS.correctionLastMovePercent);
  const fadePlies = PARAMETERS.correctionFadePlies;
  const faded = divide(evaluation * (fadePlies - min(state.halfmoveClock, FIFTY_MOVE_PLIES)), fadePlies);
  return faded + divide(learnt, PARAMETERS.correctionDivisor);
}

export function learnError(position: Position, error: Int, depth: Int): void {
  const state = position.state;
  const bonus = max(
    -LARGEST_BONUS,
    min(percentOf(error * depth, PARAMETERS.correctionRatePercent), LARGEST_BONUS),
  );
  addWithGravity(ERRORS, slot(position, 0, state.pawnKey), bonus);
  addWithGravity(ERRORS, slot(position, 1, state.whiteKey), bonus);
  addWithGravity(ERRORS, slot(position, 2, state.blackKey), bonus);
  addWithGravity(ERRORS, slot(position, 3, twoMovesKey(position)), bonus);
  addWithGravity(ERRORS, slot(position, 4, lastMoveKey(position)), bonus);
}

function lastMoveKey(position: Position): Int {
  const state = position.state;
  return (state.moved << 9) | (typeOf(state.captured) << 6) | toOf(state.move);
}

function twoMovesKey(position: Position): Int {
  const moves = (position.state.previous.move << 16) | position.state.move;
  return multiplyWrapping(moves, GOLDEN_RATIO) >> (32 - KEY_BITS);
}

function slot(position: Position, kind: Int, key: Int): Int {
  return ((2 * kind + position.sideToMove) << KEY_BITS) + (key & ((1 << KEY_BITS) - 1));
}

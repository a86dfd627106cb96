/**
 * A second, small network that corrects the NNUE, whose piece-square inputs are bad at attacks, mobility, checks
 * and races. Its own inputs are hand-crafted one-hot features of that kind, which we call patterns.
 */
import type { Position } from "../../board/position.ts";
import { BLACK, type Color, WHITE } from "../../board/types.ts";
import { newInts, newShorts } from "../../platform/arrays.ts";
import { correctedScore, PATTERN_WEIGHT_COUNT } from "../../platform/kernel-patterns.ts";
import type { Int } from "../../platform/numbers.ts";
import { mapAttacks } from "./attack-map.ts";
import { checksRow, kingRingRow, listKingScreens } from "./king.ts";
import { armyRow, balanceRow, listLoneBishop } from "./material.ts";
import { kingToPawnsRow, listAttackedPawns, listPassers, pawnSpreadRow } from "./pawns.ts";
import { comingThreatsRow, listPieces } from "./pieces.ts";
import { PATTERN_LIST, PATTERN_ROWS, PATTERN_UNITS, PATTERN_WIDTH, ROWS_PER_SIDE } from "./rows.ts";

export const PATTERN_ROW_WEIGHTS = newShorts(PATTERN_ROWS * PATTERN_WIDTH);
export const PATTERN_WEIGHTS = newShorts(PATTERN_WEIGHT_COUNT);
export const PATTERN_BIASES = newInts(PATTERN_UNITS + 1);

/** Takes and returns centipawns for the side to move. */
export function withPatterns(position: Position, score: Int): Int {
  const count = listPatterns(position);
  return correctedScore(score, PATTERN_LIST, count, PATTERN_ROW_WEIGHTS, PATTERN_WEIGHTS, PATTERN_BIASES);
}

/** Fills PATTERN_LIST, and returns its length. */
export function listPatterns(position: Position): Int {
  mapAttacks(position);
  PATTERN_LIST[0] = balanceRow(position);
  return listSide(position, BLACK, listSide(position, WHITE, 1));
}

/** @inline */
function listSide(position: Position, us: Color, end: Int): Int {
  const first = (us ^ position.sideToMove) * ROWS_PER_SIDE;
  PATTERN_LIST[end++] = first + armyRow(position, us);
  PATTERN_LIST[end++] = first + pawnSpreadRow(position, us);
  PATTERN_LIST[end++] = first + kingToPawnsRow(position, us);
  PATTERN_LIST[end++] = first + kingRingRow(position, us);
  PATTERN_LIST[end++] = first + checksRow(position, us);
  PATTERN_LIST[end++] = first + comingThreatsRow(position, us);
  end = listPieces(position, us, first, end);
  end = listAttackedPawns(position, us, first, end);
  end = listPassers(position, us, first, end);
  end = listKingScreens(position, us, first, end);
  return listLoneBishop(position, us, first, end);
}

/**
 * The patterns' rows of weights, and the list of those that a position switches on. A family has a row for every
 * combination of its facts, and its size here is their product. A network's file depends on this order, and on
 * what each fact means.
 */
import { newInts } from "../../platform/arrays.ts";
import type { Bitboard, Int } from "../../platform/numbers.ts";

// Each family exists twice: for the side to move, and for the other.
export const PIECE_SAFETY = 0;
export const PIECE_TARGETS = PIECE_SAFETY + 4 * 2 * 3 * 4 * 8;
export const ATTACKED_PAWN = PIECE_TARGETS + 4 * 6 * 3 * 2;
export const PASSER_PATH = ATTACKED_PAWN + 24 * 2 * 3;
export const PASSER_KINGS = PASSER_PATH + 24 * 16;
export const PASSER_SUPPORT = PASSER_KINGS + 5 * 5 * 6 * 2;
export const PAWN_SPREAD = PASSER_SUPPORT + 5 * 64;
export const KING_TO_PAWNS = PAWN_SPREAD + 9 * 6 * 4;
export const KING_RING = KING_TO_PAWNS + 8 * 5 * 2;
export const CHECKS = KING_RING + 6 * 4 * 4 * 2;
export const KING_SCREEN = CHECKS + 81 * 4;
export const COMING_THREATS = KING_SCREEN + 12 * 3 * 2;
export const ARMY = COMING_THREATS + 32 * 4;
export const LONE_BISHOP = ARMY + 9 * 3 * 3 * 3 * 2;
export const ROWS_PER_SIDE = LONE_BISHOP + 7 * 4 * 3;

export const BALANCE = 2 * ROWS_PER_SIDE;
export const PATTERN_ROWS = BALANCE + 6 * 7 * 6 * 7;

/** The neurons that the rows feed, and the units of the layer after them. */
export const PATTERN_WIDTH = 32;
export const PATTERN_UNITS = 16;

/** No piece switches on more than ten rows, and the board as a whole fewer than 20. */
export const MOST_PATTERNS = 10 * 30 + 20;

export const PATTERN_LIST = newInts(MOST_PATTERNS);

/** Whether a set has any square, as a digit of a row's number. */
export function any(set: Bitboard): Int {
  return set !== 0n ? 1 : 0;
}

/** A bitboard is a set of squares, one bit each. */
import {
  type Bitboard,
  bitAt,
  type Int,
  rotateLeft,
  shiftLeft,
  shiftRight,
  subtract,
} from "../platform/numbers.ts";
import { BLACK, type Color, fileOf, forward, type Square, WHITE } from "./types.ts";

export const EVERYWHERE = 0xffffffffffffffffn;
export const FILE_A = 0x0101010101010101n;
export const FILE_H = 0x8080808080808080n;
export const RANK_1 = 0xffn;
export const RANK_3 = 0xff0000n;
export const RANK_6 = 0xff0000000000n;
export const BACK_RANKS = 0xff000000000000ffn;
export const DARK_SQUARES = 0xaa55aa55aa55aa55n;

export function contains(set: Bitboard, square: Square): boolean {
  return bitAt(set, square) !== 0;
}

export function withoutLowest(set: Bitboard): Bitboard {
  return set & subtract(set, 1n);
}

export function hasSeveral(set: Bitboard): boolean {
  return withoutLowest(set) !== 0n;
}

export function fileThrough(square: Square): Bitboard {
  return shiftLeft(FILE_A, fileOf(square));
}

/** No pawn stands on a back rank, so a rotation serves both colours. */
export function ahead(pawns: Bitboard, color: Color): Bitboard {
  return rotateLeft(pawns, forward(color));
}

/** The squares in front of these, up to the edge. @inline */
export function spanAhead(set: Bitboard, color: Color): Bitboard {
  let span = towardsEnemy(set, color, 8);
  span |= towardsEnemy(span, color, 8);
  span |= towardsEnemy(span, color, 16);
  return span | towardsEnemy(span, color, 32);
}

function towardsEnemy(set: Bitboard, color: Color, places: Int): Bitboard {
  return color === WHITE ? shiftLeft(set, places) : shiftRight(set, places);
}

/** The files that hold any of these squares, as squares of the first rank. */
export function filesOf(set: Bitboard): Bitboard {
  return (set | spanAhead(set, BLACK)) & RANK_1;
}

export function west(set: Bitboard): Bitboard {
  return shiftRight(set & ~FILE_A, 1);
}

export function east(set: Bitboard): Bitboard {
  return shiftLeft(set & ~FILE_H, 1);
}

export function beside(set: Bitboard): Bitboard {
  return west(set) | east(set);
}

/** The attacks of all these knights at once. */
export function leapsOf(knights: Bitboard): Bitboard {
  const oneFile = beside(knights);
  const twoFiles = west(west(knights)) | east(east(knights));
  return shiftLeft(oneFile, 16) | shiftRight(oneFile, 16) | shiftLeft(twoFiles, 8) | shiftRight(twoFiles, 8);
}

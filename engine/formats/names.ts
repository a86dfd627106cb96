/** What pieces, colours and squares are called. */
import { fileOf, makeSquare, NO_SQUARE, rankOf, type Square } from "../core/board/types.ts";

/** Indexed by piece. */
export const PIECE_LETTERS = ".PNBRQK??pnbrqk";
export const COLOR_NAMES = ["White", "Black"] as const;
export const FILE_LETTERS = "abcdefgh";

export function squareName(square: Square): string {
  return FILE_LETTERS[fileOf(square)] + (rankOf(square) + 1);
}

export function parseSquare(name: string): Square {
  if (!/^[a-h][1-8]$/.test(name)) return NO_SQUARE;
  return makeSquare(FILE_LETTERS.indexOf(name[0]), Number(name[1]) - 1);
}

/** The vocabulary of the board. Everything is a small integer, so that it fits a typed array. */
import { abs, type Int, max } from "../platform/numbers.ts";

export type Color = Int;
export const WHITE = 0;
export const BLACK = 1;

export type PieceType = Int;
export const PAWN = 1;
export const KNIGHT = 2;
export const BISHOP = 3;
export const ROOK = 4;
export const QUEEN = 5;
export const KING = 6;

/** Colour in bit 3, type in bits 0 to 2. */
export type Piece = Int;
export const NO_PIECE = 0;
export const PIECE_CODES = 16;

/** a1 is 0, b1 is 1, h8 is 63. */
export type Square = Int;
export const NO_SQUARE = -1;

export function makePiece(color: Color, type: PieceType): Piece {
  return (color << 3) + type;
}

export function colorOf(piece: Piece): Color {
  return piece >> 3;
}

export function typeOf(piece: Piece): PieceType {
  return piece & 7;
}

export function makeSquare(file: Int, rank: Int): Square {
  return (rank << 3) | file;
}

export function fileOf(square: Square): Int {
  return square & 7;
}

export function rankOf(square: Square): Int {
  return square >> 3;
}

/** The square as `color` sees it from its own side of the board. */
export function relativeSquare(color: Color, square: Square): Square {
  return square ^ (color * 56);
}

/** The step of a pawn of this colour. */
export function forward(color: Color): Int {
  return 8 - 16 * color;
}

/** In king's moves. */
export function distance(a: Square, b: Square): Int {
  return max(abs(fileOf(a) - fileOf(b)), abs(rankOf(a) - rankOf(b)));
}

/** 0 to 3, in the order of a FEN's KQkq. */
export function castlingRight(color: Color, isKingside: boolean): Int {
  return 2 * color + (isKingside ? 0 : 1);
}

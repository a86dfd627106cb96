/** The vocabulary of the board. Everything is a small integer, so that it fits a typed array. */

export type Color = number;
export const WHITE = 0;
export const BLACK = 1;

export type PieceType = number;
export const PAWN = 1;
export const KNIGHT = 2;
export const BISHOP = 3;
export const ROOK = 4;
export const QUEEN = 5;
export const KING = 6;

/** Colour in bit 3, type in bits 0 to 2. */
export type Piece = number;
export const NO_PIECE = 0;
export const PIECE_CODES = 16;

export const makePiece = (color: Color, type: PieceType): Piece => (color << 3) | type;
export const colorOf = (piece: Piece): Color => piece >> 3;
export const typeOf = (piece: Piece): PieceType => piece & 7;

/** Indexed by piece. */
export const PIECE_LETTERS = ".PNBRQK??pnbrqk";
export const COLOR_NAMES = ["White", "Black"] as const;

/** a1 is 0, b1 is 1, h8 is 63. */
export type Square = number;
export const NO_SQUARE = -1;

export const makeSquare = (file: number, rank: number): Square => (rank << 3) | file;
export const fileOf = (square: Square): number => square & 7;
export const rankOf = (square: Square): number => square >> 3;

/** The square as `color` sees it from its own side of the board. */
export const relativeSquare = (color: Color, square: Square): Square => square ^ (color * 56);

/** The step of a pawn of this colour. */
export const forward = (color: Color): number => 8 - (color << 4);

export function distance(a: Square, b: Square): number {
  return Math.max(Math.abs(fileOf(a) - fileOf(b)), Math.abs(rankOf(a) - rankOf(b)));
}

export const FILE_LETTERS = "abcdefgh";

export function squareName(square: Square): string {
  return FILE_LETTERS[fileOf(square)] + (rankOf(square) + 1);
}

export function parseSquare(name: string): Square {
  if (!/^[a-h][1-8]$/.test(name)) return NO_SQUARE;
  return makeSquare(FILE_LETTERS.indexOf(name[0]), Number(name[1]) - 1);
}

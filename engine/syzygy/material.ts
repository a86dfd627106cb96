/** The material key: which pieces are on the board, as one integer and as the name of a table, such as KRPvKR. */
import type { CoreBoard } from "../bridge/core-board.ts";
import {
  BLACK,
  type Color,
  colorOf,
  KING,
  makePiece,
  PAWN,
  type Piece,
  QUEEN,
  typeOf,
  WHITE,
} from "../core/board/types.ts";
import { PIECE_LETTERS } from "../formats/names.ts";

export const MOST_PIECES = 7;

/** A count for each piece but the kings: White's pawns in the lowest bits, Black's queens in the highest. */
export type Material = number;
const COUNT_BITS = 3;
const SIDE_BITS = 5 * COUNT_BITS;

const shiftOf = (piece: Piece): number => SIDE_BITS * colorOf(piece) + COUNT_BITS * (typeOf(piece) - PAWN);

export const countOf = (material: Material, piece: Piece): number =>
  typeOf(piece) === KING ? 1 : (material >> shiftOf(piece)) & ((1 << COUNT_BITS) - 1);

export const withColorsSwapped = (material: Material): Material =>
  (material >> SIDE_BITS) | ((material & ((1 << SIDE_BITS) - 1)) << SIDE_BITS);

/** The board must hold at most MOST_PIECES. */
export function materialOn(board: CoreBoard): Material {
  let material = 0;
  for (let type = PAWN; type <= QUEEN; type++) {
    material |= board.count(WHITE, type) << shiftOf(makePiece(WHITE, type));
    material |= board.count(BLACK, type) << shiftOf(makePiece(BLACK, type));
  }
  return material;
}

/** One side's pieces, from the king down to the pawns. */
function piecesOfSide(material: Material, color: Color): Piece[] {
  const pieces: Piece[] = [];
  for (let type = KING; type >= PAWN; type--) {
    const piece = makePiece(color, type);
    pieces.push(...Array<Piece>(countOf(material, piece)).fill(piece));
  }
  return pieces;
}

export const piecesOf = (material: Material): Piece[] => [
  ...piecesOfSide(material, WHITE),
  ...piecesOfSide(material, BLACK),
];

/** One table serves both colours. Its name starts with the side that has more pieces, or else better ones. */
export function endingName(material: Material): string {
  const sides = [WHITE, BLACK].map((color) => piecesOfSide(material, color).map(typeOf));
  sides.sort((a, b) => b.length - a.length || Number(b.join("")) - Number(a.join("")));
  return sides.map((types) => types.map((type) => PIECE_LETTERS[type]).join("")).join("v");
}

/** Which men are on the board, as one integer and as the name of a table, such as KRPvKR. */
import type { Board } from "../core/board/board.ts";
import {
  BLACK,
  type Color,
  colorOf,
  KING,
  makePiece,
  PAWN,
  PIECE_LETTERS,
  type Piece,
  QUEEN,
  typeOf,
  WHITE,
} from "../core/board/types.ts";

export const MOST_MEN = 7;

/** A count for each piece but the kings: White's pawns in the lowest bits, Black's queens in the highest. */
export type Material = number;
const COUNT_BITS = 3;
const SIDE_BITS = 5 * COUNT_BITS;

const shiftOf = (piece: Piece): number => SIDE_BITS * colorOf(piece) + COUNT_BITS * (typeOf(piece) - PAWN);

export const countOf = (material: Material, piece: Piece): number =>
  typeOf(piece) === KING ? 1 : (material >> shiftOf(piece)) & ((1 << COUNT_BITS) - 1);

export const withColorsSwapped = (material: Material): Material =>
  (material >> SIDE_BITS) | ((material & ((1 << SIDE_BITS) - 1)) << SIDE_BITS);

/** The board must hold at most MOST_MEN. */
export function materialOn(board: Board): Material {
  let material = 0;
  for (let type = PAWN; type <= QUEEN; type++) {
    material |= board.count(WHITE, type) << shiftOf(makePiece(WHITE, type));
    material |= board.count(BLACK, type) << shiftOf(makePiece(BLACK, type));
  }
  return material;
}

/** One side's men, from the king down to the pawns. */
function menOfSide(material: Material, color: Color): Piece[] {
  const men: Piece[] = [];
  for (let type = KING; type >= PAWN; type--) {
    const piece = makePiece(color, type);
    men.push(...Array<Piece>(countOf(material, piece)).fill(piece));
  }
  return men;
}

export const menOf = (material: Material): Piece[] => [
  ...menOfSide(material, WHITE),
  ...menOfSide(material, BLACK),
];

/** One table serves both colours. Its name starts with the side that has more men, or else better ones. */
export function tableName(material: Material): string {
  const sides = [WHITE, BLACK].map((color) => menOfSide(material, color).map(typeOf));
  sides.sort((a, b) => b.length - a.length || Number(b.join("")) - Number(a.join("")));
  return sides.map((types) => types.map((type) => PIECE_LETTERS[type]).join("")).join("v");
}

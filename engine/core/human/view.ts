/** What a player sees of a position without calculating: what is attacked, and what hangs. Pins are ignored. */
import { pawnAttacks, pieceAttacks } from "../board/attacks.ts";
import { ahead, beside, withoutLowest } from "../board/bitboard.ts";
import type { Position } from "../board/position.ts";
import {
  BISHOP,
  BLACK,
  type Color,
  colorOf,
  KING,
  KNIGHT,
  PAWN,
  type PieceType,
  QUEEN,
  ROOK,
  type Square,
  typeOf,
  WHITE,
} from "../board/types.ts";
import { type Bitboards, newBitboards } from "../platform/arrays.ts";
import { type Bitboard, type Int, lowestSquare } from "../platform/numbers.ts";

export class View {
  /** Both by colour. */
  readonly attacks: Bitboards = newBitboards(2);
  /** The pieces that are attacked and undefended, or attacked by a cheaper one. */
  readonly hanging: Bitboards = newBitboards(2);

  look(position: Position): void {
    for (let color = WHITE; color <= BLACK; color++) {
      const enemy = color ^ 1;
      let attacks = beside(ahead(position.pieces(color, PAWN), color));
      let outweighed = 0n;
      for (let type = KNIGHT; type <= KING; type++) {
        if (type <= QUEEN && type !== BISHOP) outweighed |= attacks & position.pieces(enemy, type);
        if (type === KNIGHT) outweighed |= attacks & position.pieces(enemy, BISHOP);
        for (let pieces = position.pieces(color, type); pieces !== 0n; pieces = withoutLowest(pieces))
          attacks |= pieceAttacks(type, lowestSquare(pieces), position.occupied);
      }
      this.attacks[color] = attacks;
      this.hanging[enemy] = outweighed;
    }
    for (let color = WHITE; color <= BLACK; color++) {
      const men = position.side(color) ^ position.pieces(color, KING);
      this.hanging[color] |= men & this.attacks[color ^ 1] & ~this.attacks[color];
    }
  }
}

/** The position now, and after the move that is being described. */
export const before = new View();
export const after = new View();

/** Of the piece on the square. */
export function attacksOf(position: Position, square: Square): Bitboard {
  const piece = position.pieceAt(square);
  if (typeOf(piece) === PAWN) return pawnAttacks(colorOf(piece), square);
  return pieceAttacks(typeOf(piece), square, position.occupied);
}

/** 0 if the set has no piece of that colour. */
export function cheapestIn(position: Position, set: Bitboard, color: Color): PieceType {
  if (set === 0n) return 0;
  for (let type = PAWN; type <= KING; type++) {
    if ((set & position.pieces(color, type)) !== 0n) return type;
  }
  return 0;
}

export const WORTHS = 5;

/** 0 for nothing, 1 a pawn, 2 a minor piece, 3 a rook, 4 a queen. */
export function dearestIn(position: Position, set: Bitboard): Int {
  if (set === 0n) return 0;
  if ((set & position.ofType(QUEEN)) !== 0n) return 4;
  if ((set & position.ofType(ROOK)) !== 0n) return 3;
  return (set & ~position.ofType(PAWN)) !== 0n ? 2 : 1;
}

import { type Bitboards, newBitboards } from "../platform/arrays.ts";
import { type Bitboard, bit, bitAt, type Int } from "../platform/numbers.ts";
import {
  bishopAttacks,
  kingAttacks,
  knightAttacks,
  lineAttacksOfAll,
  pawnAttacks,
  rookAttacks,
} from "./attacks.ts";
import { ahead, beside, contains, leapsOf } from "./bitboard.ts";
import { CASTLING, EN_PASSANT, fromOf, isPromotion, kindOf, type Move, toOf } from "./move.ts";
import type { Position } from "./position.ts";
import { BISHOP, KING, KNIGHT, PAWN, type PieceType, QUEEN, ROOK, type Square, typeOf } from "./types.ts";

/** For the side to move: which squares are unsafe, and from which a piece would give check. */
export class Threats {
  private attacked: Bitboard = 0n;
  /** Both by piece type. */
  private readonly attackedByCheaper: Bitboards = newBitboards(KING + 1);
  private readonly checkingSquares: Bitboards = newBitboards(KING + 1);

  update(position: Position): void {
    const them = position.sideToMove ^ 1;
    const occupied = position.occupied;
    const queens = position.pieces(them, QUEEN);
    const byPawns = beside(ahead(position.pieces(them, PAWN), them));
    const byMinors =
      byPawns |
      leapsOf(position.pieces(them, KNIGHT)) |
      lineAttacksOfAll(BISHOP, position.pieces(them, BISHOP), occupied);
    const byRooks = byMinors | lineAttacksOfAll(ROOK, position.pieces(them, ROOK), occupied);
    const king = position.kingSquare(them);
    this.attacked =
      byRooks |
      lineAttacksOfAll(BISHOP, queens, occupied) |
      lineAttacksOfAll(ROOK, queens, occupied) |
      kingAttacks(king);
    const cheaper = this.attackedByCheaper;
    cheaper[KNIGHT] = byPawns;
    cheaper[BISHOP] = byPawns;
    cheaper[ROOK] = byMinors;
    cheaper[QUEEN] = byRooks;

    const checking = this.checkingSquares;
    checking[PAWN] = pawnAttacks(them, king);
    checking[KNIGHT] = knightAttacks(king);
    checking[BISHOP] = bishopAttacks(king, occupied);
    checking[ROOK] = rookAttacks(king, occupied);
    checking[QUEEN] = checking[BISHOP] | checking[ROOK];
  }

  // These return 1 or 0, to be used as numbers without a branch.
  attacks(square: Square): Int {
    return bitAt(this.attacked, square);
  }

  /** Whether a cheaper piece attacks the square. */
  endangers(type: PieceType, square: Square): Int {
    return bitAt(this.attackedByCheaper[type], square);
  }

  /** Discovered checks are not seen. */
  checksFrom(type: PieceType, square: Square): Int {
    return bitAt(this.checkingSquares[type], square);
  }

  givesCheck(position: Position, move: Move): boolean {
    return this.checksFrom(typeOf(position.pieceAt(fromOf(move))), toOf(move)) !== 0;
  }

  /** Slower than `givesCheck`, and misses none: it passes every discovered check, and a few moves that give none. */
  mayCheck(position: Position, move: Move): boolean {
    if (this.givesCheck(position, move) || isSpecial(move)) return true;
    const us = position.sideToMove;
    const occupied = (position.occupied ^ bit(fromOf(move))) | bit(toOf(move));
    return (
      contains(this.checkingSquares[QUEEN], fromOf(move)) &&
      position.isAttacked(position.kingSquare(us ^ 1), us, occupied)
    );
  }
}

/** Whether a pawn or a knight attacks a dearer piece of the side to move. Far cheaper than updating the `Threats`. */
export function isThreatenedByPawnOrKnight(position: Position): boolean {
  const them = position.sideToMove ^ 1;
  const pieces = position.side(position.sideToMove) & ~position.ofType(PAWN);
  const majors = pieces & (position.ofType(ROOK) | position.ofType(QUEEN));
  const byPawns = beside(ahead(position.pieces(them, PAWN), them));
  return ((byPawns & pieces) | (leapsOf(position.pieces(them, KNIGHT)) & majors)) !== 0n;
}

function isSpecial(move: Move): boolean {
  return isPromotion(move) || kindOf(move) === CASTLING || kindOf(move) === EN_PASSANT;
}

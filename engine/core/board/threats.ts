import {
  bishopAttacks,
  hi,
  kingAttacks,
  knightAttacks,
  lo,
  pawnAttacks,
  rookAttacks,
  type SetHandle,
} from "./attacks.ts";
import { FILE_A, FILE_H, lowestBit, shiftHi, shiftLo } from "./bitboard.ts";
import { fromOf, type Move, toOf } from "./move.ts";
import type { Position } from "./position.ts";
import {
  BISHOP,
  type Color,
  forward,
  KNIGHT,
  PAWN,
  type PieceType,
  QUEEN,
  ROOK,
  type Square,
  typeOf,
} from "./types.ts";

// Where the sets start: a set takes two slots, and a group has one set per piece type.
const ATTACKED = 0;
const ATTACKED_BY_CHEAPER = 0;
const CHECKS = 16;

/** For the side to move: which squares are unsafe, and from which a man would give check. */
export class Threats {
  private readonly sets = new Int32Array(32);

  update(position: Position): void {
    const them = position.sideToMove ^ 1;
    this.startWithPawns(position, them);
    this.noteDangerFor(KNIGHT);
    this.noteDangerFor(BISHOP);
    this.addOfficers(position, them, KNIGHT);
    this.addOfficers(position, them, BISHOP);
    this.noteDangerFor(ROOK);
    this.addOfficers(position, them, ROOK);
    this.noteDangerFor(QUEEN);
    this.addOfficers(position, them, QUEEN);
    this.add(kingAttacks(position.kingSquare(them)));
    this.findChecks(position, them);
  }

  // These return 1 or 0, to be used as numbers without a branch.
  attacks(square: Square): number {
    return this.bit(ATTACKED, square);
  }

  /** Whether a cheaper man attacks the square. */
  endangers(type: PieceType, square: Square): number {
    return this.bit(ATTACKED_BY_CHEAPER + (type << 1), square);
  }

  /** Discovered checks are not seen. */
  checksFrom(type: PieceType, square: Square): number {
    return this.bit(CHECKS + (type << 1), square);
  }

  givesCheck(position: Position, move: Move): boolean {
    return this.checksFrom(typeOf(position.pieceAt(fromOf(move))), toOf(move)) !== 0;
  }

  private bit(set: number, square: Square): number {
    return (this.sets[set | (square >> 5)] >> square) & 1;
  }

  private startWithPawns(position: Position, them: Color): void {
    const pawnsLo = position.piecesLo(them, PAWN);
    const pawnsHi = position.piecesHi(them, PAWN);
    this.sets[ATTACKED] = beside(shiftLo(pawnsLo, pawnsHi, forward(them)));
    this.sets[ATTACKED | 1] = beside(shiftHi(pawnsLo, pawnsHi, forward(them)));
  }

  private addOfficers(position: Position, them: Color, type: PieceType): void {
    const { occupiedLo, occupiedHi } = position;
    for (let half = 0; half < 2; half++) {
      for (let men = position.piecesIn(half, them, type); men !== 0; men &= men - 1) {
        const from = (half << 5) | lowestBit(men);
        if (type === KNIGHT) this.add(knightAttacks(from));
        if (type === BISHOP || type === QUEEN) this.add(bishopAttacks(from, occupiedLo, occupiedHi));
        if (type >= ROOK) this.add(rookAttacks(from, occupiedLo, occupiedHi));
      }
    }
  }

  private add(attacks: SetHandle): void {
    this.sets[ATTACKED] |= lo(attacks);
    this.sets[ATTACKED | 1] |= hi(attacks);
  }

  /** All the men added so far are cheaper than this type. */
  private noteDangerFor(type: PieceType): void {
    this.sets[ATTACKED_BY_CHEAPER + (type << 1)] = this.sets[ATTACKED];
    this.sets[ATTACKED_BY_CHEAPER + (type << 1) + 1] = this.sets[ATTACKED | 1];
  }

  private findChecks(position: Position, them: Color): void {
    const king = position.kingSquare(them);
    const diagonal = bishopAttacks(king, position.occupiedLo, position.occupiedHi);
    const straight = rookAttacks(king, position.occupiedLo, position.occupiedHi);
    this.defineChecks(PAWN, pawnAttacks(them, king));
    this.defineChecks(KNIGHT, knightAttacks(king));
    this.defineChecks(BISHOP, diagonal);
    this.defineChecks(ROOK, straight);
    this.defineChecks(QUEEN, diagonal, straight);
  }

  private defineChecks(type: PieceType, squares: SetHandle, more = squares): void {
    this.sets[CHECKS + (type << 1)] = lo(squares) | lo(more);
    this.sets[CHECKS + (type << 1) + 1] = hi(squares) | hi(more);
  }
}

const beside = (half: number): number => ((half & ~FILE_A) >>> 1) | ((half & ~FILE_H) << 1);

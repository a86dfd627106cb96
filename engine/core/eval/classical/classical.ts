import { bishopAttacks, hi, kingAttacks, knightAttacks, lo, rookAttacks } from "../../board/attacks.ts";
import { FILE_A, FILE_H, hasSeveral, lowestBit, popCount, shiftHi, shiftLo } from "../../board/bitboard.ts";
import type { Position } from "../../board/position.ts";
import {
  BISHOP,
  BLACK,
  type Color,
  fileOf,
  forward,
  KING,
  KNIGHT,
  makePiece,
  PAWN,
  QUEEN,
  ROOK,
  type Square,
  typeOf,
  WHITE,
} from "../../board/types.ts";
import { type Evaluator, LARGEST_EVALUATION } from "../evaluator.ts";
import { isMopUp, mopUpScore } from "../mop-up.ts";
import { PawnEvaluator } from "./pawns.ts";
import {
  ATTACKED_BY_PAWN,
  BISHOP_PAIR,
  endgameOf,
  FULL_PHASE,
  KING_ATTACK,
  kingDanger,
  MOBILITY,
  middlegameOf,
  PHASE,
  PIECE_SQUARE,
  ROOK_ON_HALF_OPEN_FILE,
  ROOK_ON_OPEN_FILE,
  type Tapered,
  TEMPO,
} from "./weights.ts";

/** Without pawns, a lead of less than a rook seldom wins. */
const PAWNLESS_WINNING_LEAD = 420;

/** Scores are multiples of this. Finer ones would tell no more, and cost MTD a pass per centipawn. */
const GRAIN = 4;

/** Material, placement, mobility, pawns and king safety, blended from middlegame to endgame. */
export class ClassicalEvaluator implements Evaluator {
  private readonly pawns = new PawnEvaluator();
  /** Summed up by `pieces`. */
  private phase = 0;

  evaluate(position: Position): number {
    const forWhite = Math.max(-LARGEST_EVALUATION, Math.min(this.forWhite(position), LARGEST_EVALUATION));
    const score = (position.sideToMove === WHITE ? forWhite : 0 - forWhite) + TEMPO;
    return (score + GRAIN / 2) & -GRAIN;
  }

  private forWhite(position: Position): number {
    if (isMopUp(position, WHITE)) return mopUpScore(position, WHITE);
    if (isMopUp(position, BLACK)) return 0 - mopUpScore(position, BLACK);
    this.phase = 0;
    const score =
      (this.pawns.evaluate(position) + this.pieces(position, WHITE) - this.pieces(position, BLACK)) | 0;
    const phase = Math.min(this.phase, FULL_PHASE);
    const blended =
      ((middlegameOf(score) * phase + endgameOf(score) * (FULL_PHASE - phase)) / FULL_PHASE) | 0;
    return isDrawish(position, blended) ? (blended / 8) | 0 : blended;
  }

  private pieces(position: Position, us: Color): Tapered {
    const them = us ^ 1;
    const occupiedLo = position.occupiedLo;
    const occupiedHi = position.occupiedHi;
    const aheadLo = shiftLo(position.piecesLo(them, PAWN), position.piecesHi(them, PAWN), forward(them));
    const aheadHi = shiftHi(position.piecesLo(them, PAWN), position.piecesHi(them, PAWN), forward(them));
    const guardedLo = ((aheadLo & ~FILE_A) >>> 1) | ((aheadLo & ~FILE_H) << 1);
    const guardedHi = ((aheadHi & ~FILE_A) >>> 1) | ((aheadHi & ~FILE_H) << 1);
    const freeLo = ~(guardedLo | position.piecesLo(us, PAWN) | position.piecesLo(us, KING));
    const freeHi = ~(guardedHi | position.piecesHi(us, PAWN) | position.piecesHi(us, KING));
    const kingZone = kingAttacks(position.kingSquare(them));
    let score = PIECE_SQUARE[(makePiece(us, KING) << 6) | position.kingSquare(us)];
    let dangerUnits = 0;
    let kingAttackers = 0;

    for (let half = 0; half < 2; half++) {
      const pawnsAndKing = position.piecesIn(half, us, PAWN) | position.piecesIn(half, us, KING);
      let men = (half === 0 ? position.colorLo(us) : position.colorHi(us)) ^ pawnsAndKing;
      for (; men !== 0; men &= men - 1) {
        const square = (half << 5) | lowestBit(men);
        const piece = position.pieceAt(square);
        const type = typeOf(piece);
        let attacks = knightAttacks(square);
        if (type === ROOK) attacks = rookAttacks(square, occupiedLo, occupiedHi);
        else if (type !== KNIGHT) attacks = bishopAttacks(square, occupiedLo, occupiedHi);
        const more = type === QUEEN ? rookAttacks(square, occupiedLo, occupiedHi) : attacks;
        const attacksLo = lo(attacks) | lo(more);
        const attacksHi = hi(attacks) | hi(more);

        this.phase += PHASE[type];
        score +=
          PIECE_SQUARE[(piece << 6) | square] +
          MOBILITY[(type << 5) | popCount(attacksLo & freeLo, attacksHi & freeHi)];
        if (((half === 0 ? guardedLo : guardedHi) >> square) & 1) score += ATTACKED_BY_PAWN;
        if (type === ROOK) score += rookFile(position, us, square);
        if ((attacksLo & lo(kingZone)) | (attacksHi & hi(kingZone))) {
          kingAttackers++;
          dangerUnits +=
            KING_ATTACK[type] * (1 + popCount(attacksLo & lo(kingZone), attacksHi & hi(kingZone)));
        }
      }
    }
    if (kingAttackers > 1) score += kingDanger(dangerUnits);
    if (hasSeveral(position.piecesLo(us, BISHOP), position.piecesHi(us, BISHOP))) score += BISHOP_PAIR;
    return score;
  }
}

function rookFile(position: Position, us: Color, square: Square): Tapered {
  const file = FILE_A << fileOf(square);
  if ((position.piecesLo(us, PAWN) | position.piecesHi(us, PAWN)) & file) return 0;
  const isHalfOpen = (position.piecesLo(us ^ 1, PAWN) | position.piecesHi(us ^ 1, PAWN)) & file;
  return isHalfOpen ? ROOK_ON_HALF_OPEN_FILE : ROOK_ON_OPEN_FILE;
}

function isDrawish(position: Position, forWhite: number): boolean {
  const leader = forWhite > 0 ? WHITE : BLACK;
  if ((position.piecesLo(leader, PAWN) | position.piecesHi(leader, PAWN)) !== 0) return false;
  const knights = position.count(leader, KNIGHT);
  const hasOnlyKnights = knights + 1 === popCount(position.colorLo(leader), position.colorHi(leader));
  return Math.abs(forWhite) < PAWNLESS_WINNING_LEAD || (hasOnlyKnights && knights < 3);
}

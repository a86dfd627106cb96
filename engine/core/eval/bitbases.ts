/**
 * Bitbases of the four-piece endings with a pawn, solved by retrograde analysis for one square of that pawn at a
 * time, when the search first meets it. White has a king and one more piece; the pawn is either side's. An entry
 * is a bitboard: the squares of Black's king against which White succeeds. White's sliders need not know where
 * that king is, since it cannot stand in their way with White to move.
 *
 * Play after a promotion is judged by rule, so the few tricks that need more are left to the search.
 */
import { between, kingAttacks, knightAttacks, pawnAttacks, pieceAttacks } from "../board/attacks.ts";
import { BACK_RANKS, contains, EVERYWHERE, withoutLowest } from "../board/bitboard.ts";
import type { Position } from "../board/position.ts";
import {
  BISHOP,
  BLACK,
  type Color,
  fileOf,
  KNIGHT,
  PAWN,
  type PieceType,
  QUEEN,
  ROOK,
  rankOf,
  relativeSquare,
  type Square,
  WHITE,
} from "../board/types.ts";
import { type Bitboards, newBitboards } from "../platform/arrays.ts";
import { type Bitboard, bit, type Int, lowestSquare } from "../platform/numbers.ts";
import { around, lostToPawn } from "./king-and-pawn.ts";

/** What White is to achieve. */
const WIN_WITH_PAWN = 0;
const WIN_AGAINST_PAWN = 1;
const HOLD_AGAINST_PAWN = 2;

/** The entries of one square of the pawn, by White's piece and king. The pawn is mirrored to files a to d. */
const SLICE = 64 * 64;
const PAWN_SQUARES = 24;

// What stays fixed while a slice is solved.
/** Where Black's king may stand with White to move. */
const UNCHECKED = newBitboards(SLICE);
/** Where White succeeds by a move that leaves the slice: a capture, or a move of the pawn. */
const SUCCESSES = newBitboards(SLICE);
/** Where Black, to move, has no such way out, nor a stalemate. */
const NO_WAY_OUT = newBitboards(SLICE);

function slot(pawn: Square, piece: Square, king: Square): Int {
  return (4 * (rankOf(pawn) - 1) + fileOf(pawn)) * SLICE + 64 * piece + king;
}

function onlyIf(condition: boolean, set: Bitboard): Bitboard {
  return condition ? set : 0n;
}

/** Where Black's king cannot take a piece that has only its king to guard it. */
function cannotTake(piece: Square, king: Square): Bitboard {
  return contains(kingAttacks(king), piece) ? EVERYWHERE : EVERYWHERE ^ kingAttacks(piece);
}

export class Bitbase {
  private readonly whiteToMove: Bitboards = newBitboards(PAWN_SQUARES * SLICE);
  private readonly blackToMove: Bitboards = newBitboards(PAWN_SQUARES * SLICE);
  private solvedPawns: Bitboard = 0n;

  constructor(
    private readonly type: PieceType,
    private readonly goal: Int,
  ) {}

  /** Whether `us` reaches the goal. The board must hold this ending, with the piece on our side. */
  succeeds(position: Position, us: Color): boolean {
    const piece = lowestSquare(position.pieces(us, this.type));
    const pawn = lowestSquare(position.ofType(PAWN) & ~bit(piece));
    const flip = relativeSquare(us, fileOf(pawn) < 4 ? 0 : 7);
    this.solve(pawn ^ flip);
    const table = position.sideToMove === us ? this.whiteToMove : this.blackToMove;
    const kings = table[slot(pawn ^ flip, piece ^ flip, position.kingSquare(us) ^ flip)];
    return contains(kings, position.kingSquare(us ^ 1) ^ flip);
  }

  private solve(pawn: Square): void {
    if (contains(this.solvedPawns | BACK_RANKS, pawn)) return;
    this.solve(this.goal === WIN_WITH_PAWN ? pawn + 8 : pawn - 8);
    if (this.type === PAWN && this.goal === WIN_AGAINST_PAWN) QUEEN_BEATS_PAWN.solve(pawn);
    for (let index = 0; index < SLICE; index++) this.prepare(pawn, index >> 6, index & 63);
    while (this.sweep(pawn));
    this.solvedPawns |= bit(pawn);
  }

  /** Wins start from nothing and grow. Draws start from everything and shrink. */
  private prepare(pawn: Square, piece: Square, king: Square): void {
    const index = 64 * piece + king;
    UNCHECKED[index] = 0n;
    if (piece === king || piece === pawn || king === pawn) return;
    if (this.type === PAWN && contains(BACK_RANKS, piece)) return;
    const isOurs = this.goal === WIN_WITH_PAWN;
    const reach = this.attacks(piece, bit(king) | bit(pawn));
    const checks = reach | onlyIf(isOurs, pawnAttacks(WHITE, pawn));
    const free = EVERYWHERE ^ (kingAttacks(king) | bit(king) | bit(piece) | bit(pawn));
    UNCHECKED[index] = free & ~checks;
    SUCCESSES[index] = isOurs
      ? this.afterPush(pawn, piece, king)
      : this.afterTaking(pawn, piece, king, reach);

    const prey = (bit(piece) | onlyIf(isOurs, bit(pawn))) & ~(checks | kingAttacks(king));
    let waysOut = around(prey & ~this.bearableLosses(pawn, piece, king));
    let canMove = around(UNCHECKED[index] | prey);
    if (!isOurs) {
      canMove |= this.allowsPush(pawn - 8, piece, king);
      waysOut |= this.savedByPawn(pawn, piece, king);
      // White cannot have left its king in check.
      if (contains(pawnAttacks(BLACK, pawn), king)) waysOut = EVERYWHERE;
    }
    const holds = this.goal === HOLD_AGAINST_PAWN;
    NO_WAY_OUT[index] = free & ~waysOut & (holds ? EVERYWHERE : canMove | checks);
    this.settle(slot(pawn, piece, king), UNCHECKED[index] & (holds ? EVERYWHERE : SUCCESSES[index]));
  }

  /** Backs the results up by one move of each side. Returns whether any has changed. */
  private sweep(pawn: Square): boolean {
    const first = slot(pawn, 0, 0);
    const replies = this.blackToMove;
    let hasChanged = false;
    for (let index = SLICE - 1; index >= 0; index--) {
      const before = this.whiteToMove[first + index];
      const unchecked = UNCHECKED[index];
      if (unchecked === 0n || (before === unchecked && this.goal !== HOLD_AGAINST_PAWN)) continue;
      const piece = index >> 6;
      const king = index & 63;
      let kings = SUCCESSES[index];
      for (let to = kingAttacks(king); to !== 0n; to = withoutLowest(to))
        kings |= replies[first + 64 * piece + lowestSquare(to)];
      if (this.type === PAWN) kings |= this.afterOtherPush(pawn, piece, king);
      else {
        let to = this.attacks(piece, bit(king) | bit(pawn));
        for (; to !== 0n && (unchecked & ~kings) !== 0n; to = withoutLowest(to))
          kings |= replies[first + 64 * lowestSquare(to) + king];
      }
      if ((kings & unchecked) === before) continue;
      this.settle(first + index, kings & unchecked);
      hasChanged = true;
    }
    return hasChanged;
  }

  private settle(at: Int, kings: Bitboard): void {
    const index = at & (SLICE - 1);
    this.whiteToMove[at] = kings;
    this.blackToMove[at] = NO_WAY_OUT[index] & ~around(UNCHECKED[index] & ~kings);
  }

  private attacks(piece: Square, occupied: Bitboard): Bitboard {
    return this.type === PAWN ? pawnAttacks(WHITE, piece) : pieceAttacks(this.type, piece, occupied);
  }

  // White's moves. Each of these returns the squares of Black's king against which the move succeeds.

  private afterPush(pawn: Square, piece: Square, king: Square): Bitboard {
    const stop = pawn + 8;
    if (stop === piece || stop === king) return 0n;
    if (rankOf(stop) === 7)
      return (
        (contains(this.attacks(piece, bit(king)), stop) ? EVERYWHERE : cannotTake(stop, king)) & ~bit(stop)
      );
    const double = rankOf(pawn) === 1 ? this.blackToMove[slot(stop + 8, piece, king)] & ~bit(stop) : 0n;
    return this.blackToMove[slot(stop, piece, king)] | double;
  }

  /** The piece is a pawn too. A double step that could be taken en passant is not tried. */
  private afterOtherPush(pawn: Square, piece: Square, king: Square): Bitboard {
    const stop = piece + 8;
    if (stop === pawn || stop === king) return 0n;
    const isOurs = this.goal === WIN_WITH_PAWN;
    if (rankOf(stop) === 7) {
      if (!isOurs) return QUEEN_BEATS_PAWN.blackToMove[slot(pawn, stop, king)];
      return (contains(pawnAttacks(WHITE, pawn), stop) ? EVERYWHERE : cannotTake(stop, king)) & ~bit(stop);
    }
    const mayDouble = rankOf(piece) === 1 && (isOurs || !contains(pawnAttacks(BLACK, pawn), stop));
    const double = mayDouble ? this.blackToMove[slot(pawn, stop + 8, king)] & ~bit(stop) : 0n;
    return this.blackToMove[slot(pawn, stop, king)] | double;
  }

  /** White takes Black's pawn, or the queen that it has become, on `target`. */
  private afterTaking(target: Square, piece: Square, king: Square, reach: Bitboard): Bitboard {
    const byKing = contains(kingAttacks(king), target)
      ? this.alone(piece, target) & ~kingAttacks(target)
      : 0n;
    return contains(reach, target) ? byKing | this.alone(target, king) : byKing;
  }

  /** The piece against a bare king, which is to move. */
  private alone(piece: Square, king: Square): Bitboard {
    if (this.goal === HOLD_AGAINST_PAWN) return EVERYWHERE;
    if (this.type === PAWN) return lostToPawn(piece, king, BLACK);
    const checks = this.attacks(piece, bit(king));
    const noStalemate = checks | around(EVERYWHERE ^ (checks | kingAttacks(king) | bit(king)));
    return cannotTake(piece, king) & noStalemate;
  }

  // Black's moves.

  /** Which of its piece and its pawn White can lose to the king, and still succeed. */
  private bearableLosses(pawn: Square, piece: Square, king: Square): Bitboard {
    if (this.goal === WIN_AGAINST_PAWN) return 0n;
    if (this.goal === HOLD_AGAINST_PAWN) return onlyIf(!blackPawnWins(pawn, piece, king), bit(piece));
    const spareOfPiece = lostToPawn(pawn, king, WHITE) & bit(piece);
    return this.type === PAWN ? spareOfPiece | (lostToPawn(piece, king, WHITE) & bit(pawn)) : spareOfPiece;
  }

  /** Where Black's king may stand once its pawn has stepped to `stop`. */
  private allowsPush(stop: Square, piece: Square, king: Square): Bitboard {
    if (stop === piece || stop === king) return 0n;
    return EVERYWHERE ^ (this.attacks(piece, bit(king) | bit(stop)) | bit(stop));
  }

  /** Where a move of Black's pawn thwarts White. */
  private savedByPawn(pawn: Square, piece: Square, king: Square): Bitboard {
    const stop = pawn - 8;
    const lost =
      rankOf(stop) === 0 ? this.afterPromotion(stop, piece, king) : this.whiteToMove[slot(stop, piece, king)];
    let saved = this.allowsPush(stop, piece, king) & ~lost;
    if (rankOf(pawn) === 6 && stop !== piece && stop !== king) {
      const isInPassing = this.type === PAWN && contains(pawnAttacks(WHITE, piece), stop);
      const taken = isInPassing ? lostToPawn(stop, king, BLACK) : 0n;
      const lostAfterDouble = this.whiteToMove[slot(stop - 8, piece, king)] | taken;
      saved |= this.allowsPush(stop - 8, piece, king) & ~(lostAfterDouble | bit(stop));
    }
    if (!contains(pawnAttacks(BLACK, pawn), piece)) return saved;
    if (this.goal === WIN_AGAINST_PAWN) return EVERYWHERE;
    if (rankOf(piece) === 0)
      return saved | (contains(kingAttacks(king), piece) ? kingAttacks(piece) : EVERYWHERE);
    for (let other = 0; other < 64; other++) saved |= onlyIf(blackPawnWins(piece, other, king), bit(other));
    return saved;
  }

  /** White must take the new queen at once, or for a draw win it by a fork or a skewer. */
  private afterPromotion(queen: Square, piece: Square, king: Square): Bitboard {
    const reach = this.attacks(piece, bit(king) | bit(queen));
    let kings = this.afterTaking(queen, piece, king, reach);
    if (this.goal !== HOLD_AGAINST_PAWN) return kings;
    for (let to = reach & ~bit(king) & this.attacks(queen, bit(king)); to !== 0n; to = withoutLowest(to)) {
      const post = lowestSquare(to);
      kings |= this.type === KNIGHT ? knightAttacks(post) : between(post, queen) & cannotTake(post, king);
    }
    const isCheck = contains(pieceAttacks(QUEEN, queen, bit(piece)), king);
    return isCheck ? this.afterTaking(queen, piece, king, reach) | (kings & between(queen, king)) : kings;
  }
}

/** Against White's bare king, which is to move. */
function blackPawnWins(pawn: Square, blackKing: Square, whiteKing: Square): boolean {
  return contains(lostToPawn(pawn ^ 56, blackKing ^ 56, BLACK), whiteKing ^ 56);
}

export const TWO_PAWNS_WIN = new Bitbase(PAWN, WIN_WITH_PAWN);
export const KNIGHT_AND_PAWN_WIN = new Bitbase(KNIGHT, WIN_WITH_PAWN);
export const BISHOP_AND_PAWN_WIN = new Bitbase(BISHOP, WIN_WITH_PAWN);
export const PAWN_BEATS_PAWN = new Bitbase(PAWN, WIN_AGAINST_PAWN);
export const ROOK_BEATS_PAWN = new Bitbase(ROOK, WIN_AGAINST_PAWN);
export const QUEEN_BEATS_PAWN = new Bitbase(QUEEN, WIN_AGAINST_PAWN);
export const KNIGHT_HOLDS_PAWN = new Bitbase(KNIGHT, HOLD_AGAINST_PAWN);
export const BISHOP_HOLDS_PAWN = new Bitbase(BISHOP, HOLD_AGAINST_PAWN);
export const ROOK_HOLDS_PAWN = new Bitbase(ROOK, HOLD_AGAINST_PAWN);

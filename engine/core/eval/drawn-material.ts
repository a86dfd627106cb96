/** Endings in which a lead does not win, whatever an evaluator makes of the material. */
import { contains, DARK_SQUARES, FILE_A, FILE_H } from "../board/bitboard.ts";
import type { Position } from "../board/position.ts";
import {
  BISHOP,
  type Color,
  distance,
  KING,
  KNIGHT,
  PAWN,
  QUEEN,
  ROOK,
  rankOf,
  relativeSquare,
} from "../board/types.ts";
import { divide, type Int, lowestSquare } from "../platform/numbers.ts";
import { pawnWins } from "./king-and-pawn.ts";

/** A little is left of a lead, so that the leader keeps pressing. */
const CANNOT_WIN_DIVISOR = 32;
const SELDOM_WINS_DIVISOR = 8;

/** In pawns. A queen beats a rook; a rook seldom beats a minor piece, nor does a minor piece more. */
const PAWNLESS_WINNING_LEAD = 4;
/** The network takes after its teacher, to whom a queen against a rook is worth little more than a pawn. */
const PAWNLESS_WIN_BONUS = 100;

/** A won pawn ending stays below any queen, or the pawn would never promote. */
const WON_PAWN_ENDING = 500;
const WON_PAWN_PER_RANK = 40;

/** Takes and returns a score for the side to move. */
export function withDrawnMaterial(position: Position, score: Int): Int {
  if (position.pieceCount === 3 && position.ofType(PAWN) !== 0n) return scoreKingAndPawn(position);
  const leader = position.sideToMove ^ (score > 0 ? 0 : 1);
  if (position.pieces(leader, PAWN) !== 0n)
    return holdsTheCorner(position, leader) ? divide(score, CANNOT_WIN_DIVISOR) : score;

  const material = nonPawnMaterial(position, leader);
  const knights = position.count(leader, KNIGHT);
  if (material === 3 * knights ? knights <= 2 : hasOnlyLikeBishops(position, leader))
    return divide(score, CANNOT_WIN_DIVISOR);
  if (material - nonPawnMaterial(position, leader ^ 1) < PAWNLESS_WINNING_LEAD)
    return divide(score, SELDOM_WINS_DIVISOR);
  if (position.ofType(PAWN) !== 0n) return score;
  return score > 0 ? score + PAWNLESS_WIN_BONUS : score - PAWNLESS_WIN_BONUS;
}

function scoreKingAndPawn(position: Position): Int {
  const pawn = lowestSquare(position.ofType(PAWN));
  const strong = contains(position.side(position.sideToMove), pawn)
    ? position.sideToMove
    : position.sideToMove ^ 1;
  if (!pawnWins(position, strong)) return 0;
  const score = WON_PAWN_ENDING + WON_PAWN_PER_RANK * rankOf(relativeSquare(strong, pawn));
  return strong === position.sideToMove ? score : -score;
}

/** Pawns on one rook's file cannot drive a king from their corner, nor can a bishop of the other colour. */
function holdsTheCorner(position: Position, leader: Color): boolean {
  const pawns = position.pieces(leader, PAWN);
  const isQueenside = (pawns & ~FILE_A) === 0n;
  if (!isQueenside && (pawns & ~FILE_H) !== 0n) return false;
  const corner = relativeSquare(leader, isQueenside ? 56 : 63);
  const otherColour = contains(DARK_SQUARES, corner) ? ~DARK_SQUARES : DARK_SQUARES;
  const harmless = pawns | position.pieces(leader, KING) | (position.pieces(leader, BISHOP) & otherColour);
  return position.side(leader) === harmless && distance(position.kingSquare(leader ^ 1), corner) <= 1;
}

function hasOnlyLikeBishops(position: Position, color: Color): boolean {
  const bishops = position.pieces(color, BISHOP);
  const areAlike = (bishops & DARK_SQUARES) === 0n || (bishops & ~DARK_SQUARES) === 0n;
  return areAlike && position.side(color) === (bishops | position.pieces(color, KING));
}

/** In pawns. */
export function nonPawnMaterial(position: Position, color: Color): Int {
  const minors = position.count(color, KNIGHT) + position.count(color, BISHOP);
  return 3 * minors + 5 * position.count(color, ROOK) + 9 * position.count(color, QUEEN);
}

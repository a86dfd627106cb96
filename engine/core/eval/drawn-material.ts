/** Endings in which a lead does not win, whatever an evaluator makes of the material. */
import { contains, DARK_SQUARES, FILE_A, FILE_H, spanAhead } from "../board/bitboard.ts";
import type { Position } from "../board/position.ts";
import {
  BISHOP,
  BLACK,
  type Color,
  distance,
  KING,
  KNIGHT,
  PAWN,
  QUEEN,
  ROOK,
  relativeSquare,
  WHITE,
} from "../board/types.ts";
import { abs, divide, type Int, lowestSquare } from "../platform/numbers.ts";
import { DRAW } from "../score.ts";

/** A little is left of such a lead, so that the leader keeps pressing. */
const SELDOM_WINS_DIVISOR = 8;
const TWO_KNIGHTS_DIVISOR = 32;

/** In pawns. A rook seldom beats a minor piece, nor does a minor piece more. */
const PAWNLESS_WINNING_LEAD = 4;
/** The network underrates such a lead once the pawns are gone. */
const PAWNLESS_WIN_BONUS = 100;

/** Scales an evaluation down by the leader's chances. Takes and returns a score for the side to move. */
export function withDrawnMaterial(position: Position, score: Int): Int {
  const leader = position.sideToMove ^ (score > 0 ? 0 : 1);
  if (cannotWin(position, leader)) return DRAW;
  if (position.pieces(leader, PAWN) !== 0n) return score;
  const material = nonPawnMaterial(position, leader);
  if (material === 6 && position.count(leader, KNIGHT) === 2) return divide(score, TWO_KNIGHTS_DIVISOR);
  if (material - nonPawnMaterial(position, leader ^ 1) < PAWNLESS_WINNING_LEAD)
    return divide(score, SELDOM_WINS_DIVISOR);
  if (position.ofType(PAWN) !== 0n) return score;
  return score > 0 ? score + PAWNLESS_WIN_BONUS : score - PAWNLESS_WIN_BONUS;
}

/** Whether `color` has no way to force a win, short of a tactic that the search will see. */
export function cannotWin(position: Position, color: Color): boolean {
  if (position.straightSliders(color) !== 0n) return false;
  if (position.pieces(color, PAWN) !== 0n)
    return holdsTheCorner(position, color) || isBlockaded(position, color);
  if (position.pieces(color, BISHOP) !== 0n) return hasOnlyLikeBishops(position, color);
  // Two knights can mate only if a pawn spoils the stalemate.
  return position.count(color, KNIGHT) <= (position.pieces(color ^ 1, PAWN) === 0n ? 2 : 1);
}

/** Whether neither side has anything to play for. */
export function isDeadLevel(position: Position): boolean {
  if (position.ofType(PAWN) !== 0n) return cannotWin(position, WHITE) && cannotWin(position, BLACK);
  const pieces = position.pieceCount;
  const lead = nonPawnMaterial(position, WHITE) - nonPawnMaterial(position, BLACK);
  if (position.ofType(QUEEN) !== 0n) return pieces === 4 && lead === 0;
  // Equal pieces, or two minor pieces against a rook.
  if (pieces <= 6 && abs(lead) <= 1) return true;
  // Two minor pieces against a bishop. Against a knight they have chances.
  const leader = lead > 0 ? WHITE : BLACK;
  if (
    pieces === 5 &&
    abs(lead) === 3 &&
    position.ofType(ROOK) === 0n &&
    position.count(leader ^ 1, BISHOP) === 1
  )
    return true;
  return cannotWin(position, WHITE) && cannotWin(position, BLACK);
}

/** Bishop and pawn cannot drive a king from a square of the other colour in the pawn's way, if its own piece can pass the turn. */
function isBlockaded(position: Position, leader: Color): boolean {
  if (position.pieceCount !== 5 || position.count(leader, BISHOP) !== 1) return false;
  const king = position.kingSquare(leader ^ 1);
  const bishop = lowestSquare(position.pieces(leader, BISHOP));
  return (
    position.hasNonPawnMaterial(leader ^ 1) &&
    contains(spanAhead(position.pieces(leader, PAWN), leader), king) &&
    contains(DARK_SQUARES, king) !== contains(DARK_SQUARES, bishop)
  );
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

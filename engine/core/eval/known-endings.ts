/** Endings whose result is known. A draw is 0, and a win is a large score with a slope that leads to mate. */

import { withoutLowest } from "../board/bitboard.ts";
import type { Position } from "../board/position.ts";
import {
  BISHOP,
  BLACK,
  type Color,
  distance,
  KING,
  KNIGHT,
  PAWN,
  type PieceType,
  QUEEN,
  ROOK,
  rankOf,
  relativeSquare,
  WHITE,
} from "../board/types.ts";
import { type Int, lowestSquare, max, popCount } from "../platform/numbers.ts";
import { DRAW, NO_SCORE } from "../score.ts";
import {
  BISHOP_AND_PAWN_WIN,
  BISHOP_HOLDS_PAWN,
  KNIGHT_AND_PAWN_WIN,
  KNIGHT_HOLDS_PAWN,
  PAWN_BEATS_PAWN,
  QUEEN_BEATS_PAWN,
  ROOK_BEATS_PAWN,
  ROOK_HOLDS_PAWN,
  TWO_PAWNS_WIN,
} from "./bitbases.ts";
import { cannotWin, isDeadLevel, nonPawnMaterial } from "./drawn-material.ts";
import { pawnWins } from "./king-and-pawn.ts";
import { centreDistance, isMopUp, mopUpScore } from "./mop-up.ts";

// Each win stays below those that it turns into, or the search would never make the capture or the promotion.
// A bare king against a rook or more comes last, from about 1450.
const WON_BY_PAWN = 900;
const WON_AGAINST_PAWN = 1200;
const WON_BY_QUEEN = 1150;

/** For the side to move, or NO_SCORE. */
export function knownScore(position: Position): Int {
  if (popCount(position.side(WHITE)) > 3 && popCount(position.side(BLACK)) > 3) return NO_SCORE;
  const us = position.sideToMove;
  const ours = winningScore(position, us);
  if (ours > 0) return ours;
  const theirs = winningScore(position, us ^ 1);
  if (theirs > 0) return -theirs;
  const isSolved = position.pieceCount <= 4 && position.ofType(PAWN) !== 0n;
  return isSolved || isDeadLevel(position) ? DRAW : NO_SCORE;
}

/** Whether the evaluation comes from these rules. Correction history and fading would only blur it. */
export function isKnown(position: Position, evaluation: Int): boolean {
  if (evaluation === DRAW && (cannotWin(position, WHITE) || cannotWin(position, BLACK))) return true;
  return position.pieceCount <= 4 || knownScore(position) !== NO_SCORE;
}

/** 0 unless `strong` is known to win. */
function winningScore(position: Position, strong: Color): Int {
  if (isMopUp(position, strong)) return mopUpScore(position, strong);
  const weak = strong ^ 1;
  if (position.pieces(strong, QUEEN) !== 0n && position.pieces(weak, PAWN) === 0n)
    return queenAgainstPiece(position, strong);
  if (position.pieceCount > 4 || position.ofType(PAWN) === 0n || !winsWithPawnOnBoard(position, strong))
    return 0;
  return position.pieces(strong, PAWN) !== 0n
    ? promotionSlope(position, strong)
    : captureSlope(position, strong);
}

/** Three or four pieces, and no mop-up for `strong`. */
function winsWithPawnOnBoard(position: Position, strong: Color): boolean {
  const weak = strong ^ 1;
  const ours = strongestType(position, strong);
  const theirs = strongestType(position, weak);
  if (ours === KING) return false;
  if (position.pieceCount === 3) return pawnWins(position, strong);
  if (theirs === KING) {
    const bitbase =
      ours === PAWN ? TWO_PAWNS_WIN : ours === KNIGHT ? KNIGHT_AND_PAWN_WIN : BISHOP_AND_PAWN_WIN;
    return bitbase.succeeds(position, strong);
  }
  if (theirs === PAWN) {
    const bitbase = ours === PAWN ? PAWN_BEATS_PAWN : ours === ROOK ? ROOK_BEATS_PAWN : QUEEN_BEATS_PAWN;
    return ours !== KNIGHT && ours !== BISHOP && bitbase.succeeds(position, strong);
  }
  const bitbase =
    theirs === KNIGHT ? KNIGHT_HOLDS_PAWN : theirs === BISHOP ? BISHOP_HOLDS_PAWN : ROOK_HOLDS_PAWN;
  return theirs !== QUEEN && !bitbase.succeeds(position, weak);
}

/** KING if it is bare. */
function strongestType(position: Position, color: Color): PieceType {
  for (let type = QUEEN; type >= PAWN; type--) if (position.pieces(color, type) !== 0n) return type;
  return KING;
}

/** Push the pawn with the king near it, keep what we have, and take what they have. */
function promotionSlope(position: Position, strong: Color): Int {
  let best = 0;
  for (let pawns = position.pieces(strong, PAWN); pawns !== 0n; pawns = withoutLowest(pawns)) {
    const pawn = lowestSquare(pawns);
    best = max(
      best,
      25 * rankOf(relativeSquare(strong, pawn)) - 2 * distance(position.kingSquare(strong), pawn),
    );
  }
  return WON_BY_PAWN + best + 30 * (popCount(position.side(strong)) - popCount(position.side(strong ^ 1)));
}

/** Bring the king to the pawn, and keep theirs from it. */
function captureSlope(position: Position, strong: Color): Int {
  const pawn = lowestSquare(position.ofType(PAWN));
  const race =
    5 * distance(position.kingSquare(strong ^ 1), pawn) - 20 * distance(position.kingSquare(strong), pawn);
  return WON_AGAINST_PAWN + 25 * nonPawnMaterial(position, strong) - 100 + race;
}

/** A queen beats a rook or a minor piece: drive the king to the edge, until its piece must leave it. */
function queenAgainstPiece(position: Position, strong: Color): Int {
  const weak = strong ^ 1;
  if (popCount(position.side(weak)) !== 2 || position.pieces(weak, QUEEN) !== 0n) return 0;
  const queen = lowestSquare(position.pieces(strong, QUEEN));
  if (position.sideToMove === weak && position.isAttacked(queen, weak, position.occupied)) return 0;
  const prey = position.kingSquare(weak);
  const piece = lowestSquare(position.side(weak) ^ position.pieces(weak, KING));
  const slope =
    30 * centreDistance(prey) - 15 * distance(position.kingSquare(strong), prey) + 8 * distance(prey, piece);
  return WON_BY_QUEEN + slope + 100 * (position.pieceCount - 4);
}

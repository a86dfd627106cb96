/** Tests of single moves, for those that come from a table and not from the generator. */
import { between, hi, lo, pawnAttacks, rayThrough, reaches, setContains } from "./attacks.ts";
import { bitHi, bitLo, contains, hasSeveral, lowestSquare } from "./bitboard.ts";
import {
  CAPTURE,
  CASTLING,
  castledKingSquare,
  castledRookSquare,
  DOUBLE_PUSH,
  EN_PASSANT,
  fromOf,
  isCapture,
  isKingside,
  isPromotion,
  kindOf,
  type Move,
  QUIET,
  toOf,
} from "./move.ts";
import { castlingRight, type Position } from "./position.ts";
import {
  colorOf,
  forward,
  KING,
  NO_PIECE,
  PAWN,
  rankOf,
  relativeSquare,
  type Square,
  typeOf,
} from "./types.ts";

/** Whether any 16 bits are a legal move here. */
export function isLegal(position: Position, move: Move): boolean {
  const us = position.sideToMove;
  const from = fromOf(move);
  const to = toOf(move);
  const kind = kindOf(move);
  const piece = position.pieceAt(from);
  if (piece === NO_PIECE || colorOf(piece) !== us) return false;
  const type = typeOf(piece);
  if (kind === CASTLING) {
    return (
      type === KING &&
      position.castlingRook(castlingRight(us, isKingside(move))) === to &&
      canCastle(position, move)
    );
  }
  if (kind === EN_PASSANT) {
    const attacksSquare =
      type === PAWN && to === position.enPassant && setContains(pawnAttacks(us, from), to);
    return attacksSquare && position.isSafeEnPassant(us, from, to);
  }

  const target = position.pieceAt(to);
  if (isCapture(move) ? target === NO_PIECE || colorOf(target) === us : target !== NO_PIECE) return false;
  if (type === PAWN) {
    if (!isPawnMove(position, move)) return false;
  } else if (
    (kind !== QUIET && kind !== CAPTURE) ||
    !reaches(type, from, to, position.occupiedLo, position.occupiedHi)
  ) {
    return false;
  }
  return type === KING ? isSafeKingStep(position, from, to) : keepsKingSafe(position, from, to);
}

function isPawnMove(position: Position, move: Move): boolean {
  const us = position.sideToMove;
  const from = fromOf(move);
  const to = toOf(move);
  const kind = kindOf(move);
  const rank = rankOf(relativeSquare(us, from));
  if (kind === DOUBLE_PUSH) {
    return rank === 1 && to === from + 2 * forward(us) && position.pieceAt(to ^ 8) === NO_PIECE;
  }
  if (rank === 6 ? !isPromotion(move) : kind !== QUIET && kind !== CAPTURE) return false;
  return isCapture(move) ? setContains(pawnAttacks(us, from), to) : to === from + forward(us);
}

function keepsKingSafe(position: Position, from: Square, to: Square): boolean {
  const king = position.kingSquare(position.sideToMove);
  if (contains(position.pinnedLo, position.pinnedHi, from) && !setContains(rayThrough(king, from), to))
    return false;
  if (!position.inCheck) return true;
  if (hasSeveral(position.checkersLo, position.checkersHi)) return false;
  const checker = lowestSquare(position.checkersLo, position.checkersHi);
  return to === checker || setContains(between(king, checker), to);
}

/** The king is lifted first, so that it cannot hide behind itself from a slider. */
export function isSafeKingStep(position: Position, from: Square, to: Square): boolean {
  const them = position.sideToMove ^ 1;
  return !position.isAttacked(to, them, position.occupiedLo ^ bitLo(from), position.occupiedHi ^ bitHi(from));
}

/** The rules of Chess960, which include those of chess. The caller has checked the right. */
export function canCastle(position: Position, move: Move): boolean {
  const king = fromOf(move);
  const rook = toOf(move);
  const kingTo = castledKingSquare(move);
  const rookTo = castledRookSquare(move);
  const othersLo = position.occupiedLo ^ bitLo(king) ^ bitLo(rook);
  const othersHi = position.occupiedHi ^ bitHi(king) ^ bitHi(rook);
  const kingPath = between(king, kingTo);
  const rookPath = between(rook, rookTo);
  const neededLo = lo(kingPath) | lo(rookPath) | bitLo(kingTo) | bitLo(rookTo);
  const neededHi = hi(kingPath) | hi(rookPath) | bitHi(kingTo) | bitHi(rookTo);
  if (((neededLo & othersLo) | (neededHi & othersHi)) !== 0 || position.inCheck) return false;

  const step = kingTo > king ? -1 : 1;
  let square = kingTo;
  do {
    if (position.isAttacked(square, position.sideToMove ^ 1, othersLo, othersHi)) return false;
    square += step;
  } while (kingTo !== king && square !== king);
  return true;
}

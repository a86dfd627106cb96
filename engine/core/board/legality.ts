/** Legality by check masks and pin rays: a check narrows the squares that a piece may go to, and a pin narrows them to one ray. */
import { type Bitboard, bit, lowestSquare } from "../platform/numbers.ts";
import { between, kingAttacks, lineAttacksOfAll, pawnAttacks, pieceAttacks, rayThrough } from "./attacks.ts";
import { ahead, beside, contains, EVERYWHERE, hasSeveral, leapsOf } from "./bitboard.ts";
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
import type { Position } from "./position.ts";
import {
  BISHOP,
  castlingRight,
  colorOf,
  forward,
  KING,
  KNIGHT,
  NO_PIECE,
  PAWN,
  ROOK,
  rankOf,
  relativeSquare,
  type Square,
  typeOf,
} from "./types.ts";

/** Validates a hash move or a killer, which may be any 16 bits. */
export function isLegal(position: Position, move: Move): boolean {
  const us = position.sideToMove;
  const from = fromOf(move);
  const to = toOf(move);
  const kind = kindOf(move);
  const piece = position.pieceAt(from);
  if (piece === NO_PIECE || colorOf(piece) !== us) return false;
  const type = typeOf(piece);
  if (kind === CASTLING) {
    const hasRight = type === KING && position.castlingRook(castlingRight(us, isKingside(move))) === to;
    return hasRight && canCastle(position, move);
  }
  if (kind === EN_PASSANT) {
    const attacksSquare = type === PAWN && to === position.enPassant && contains(pawnAttacks(us, from), to);
    return attacksSquare && position.isSafeEnPassant(us, from, to);
  }

  const target = position.pieceAt(to);
  if (isCapture(move) ? target === NO_PIECE || colorOf(target) === us : target !== NO_PIECE) return false;
  if (type === PAWN) {
    if (!isPawnMove(position, move)) return false;
  } else if (
    (kind !== QUIET && kind !== CAPTURE) ||
    !contains(pieceAttacks(type, from, position.occupied), to)
  ) {
    return false;
  }
  if (type === KING) return !position.isAttacked(to, us ^ 1, position.occupied ^ bit(from));
  return contains(checkMask(position), to) && !breaksPin(position, from, to);
}

function isPawnMove(position: Position, move: Move): boolean {
  const us = position.sideToMove;
  const from = fromOf(move);
  const to = toOf(move);
  const kind = kindOf(move);
  const rank = rankOf(relativeSquare(us, from));
  if (kind === DOUBLE_PUSH)
    return rank === 1 && to === from + 2 * forward(us) && position.pieceAt(to ^ 8) === NO_PIECE;
  if (rank === 6 ? !isPromotion(move) : kind !== QUIET && kind !== CAPTURE) return false;
  return isCapture(move) ? contains(pawnAttacks(us, from), to) : to === from + forward(us);
}

/** Where a piece other than the king may go: anywhere, or onto or in front of a single checker. */
export function checkMask(position: Position): Bitboard {
  const checkers = position.state.checkers;
  if (checkers === 0n) return EVERYWHERE;
  if (hasSeveral(checkers)) return 0n;
  return between(position.kingSquare(position.sideToMove), lowestSquare(checkers)) | checkers;
}

/** The line that a pinned piece must keep to. */
export function pinRay(position: Position, from: Square): Bitboard {
  return rayThrough(position.kingSquare(position.sideToMove), from);
}

export function breaksPin(position: Position, from: Square, to: Square): boolean {
  return contains(position.state.pinned, from) && !contains(pinRay(position, from), to);
}

/** Those of the targets that the king can step to. */
export function safeKingSteps(position: Position, targets: Bitboard): Bitboard {
  const king = position.kingSquare(position.sideToMove);
  const steps = kingAttacks(king) & targets;
  // Without the king, so that a slider's attack is seen to pass through its square.
  return steps === 0n ? 0n : unattacked(position, steps, position.occupied ^ bit(king));
}

/** Those of the squares that the side not to move would not attack, if exactly the given squares were occupied. @inline */
function unattacked(position: Position, squares: Bitboard, occupied: Bitboard): Bitboard {
  const them = position.sideToMove ^ 1;
  const attacked =
    beside(ahead(position.pieces(them, PAWN), them)) |
    leapsOf(position.pieces(them, KNIGHT)) |
    lineAttacksOfAll(BISHOP, position.diagonalSliders(them), occupied) |
    lineAttacksOfAll(ROOK, position.straightSliders(them), occupied) |
    kingAttacks(position.kingSquare(them));
  return squares & ~attacked;
}

/** The rules of Chess960, which include those of chess. The caller has checked the right. */
export function canCastle(position: Position, move: Move): boolean {
  const king = fromOf(move);
  const rook = toOf(move);
  const others = position.occupied ^ bit(king) ^ bit(rook);
  const kingPath = between(king, castledKingSquare(move)) | bit(castledKingSquare(move));
  const rookPath = between(rook, castledRookSquare(move)) | bit(castledRookSquare(move));
  if (((kingPath | rookPath) & others) !== 0n || position.inCheck) return false;
  return unattacked(position, kingPath, others) === kingPath;
}

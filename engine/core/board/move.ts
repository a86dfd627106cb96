/**
 * A move in 16 bits:
 *
 *   bits 0–5    from
 *   bits 6–11   to; for castling, the rook's square, which serves Chess960 too
 *   bits 12–15  kind: bit 15 marks a promotion (bits 12–13 then name the piece), bit 14 a capture
 */
import type { Int } from "../platform/numbers.ts";
import { KNIGHT, type PieceType, type Square } from "./types.ts";

export type Move = Int;
export const NO_MOVE = 0;

export const QUIET = 0;
export const DOUBLE_PUSH = 0x1000;
export const CASTLING = 0x2000;
export const CAPTURE = 0x4000;
export const EN_PASSANT = 0x5000;
export const PROMOTION = 0x8000;

/** Room for the moves of any position with 16 pieces a side: 15 queens and a king have under 420. */
export const MAX_MOVES = 512;

export function encodeMove(from: Square, to: Square, kind: Int): Move {
  return from | (to << 6) | kind;
}

export function promotionKind(type: PieceType): Int {
  return PROMOTION | ((type - KNIGHT) << 12);
}

export function fromOf(move: Move): Square {
  return move & 63;
}

export function toOf(move: Move): Square {
  return (move >> 6) & 63;
}

export function kindOf(move: Move): Int {
  return move & 0xf000;
}

export function promotedType(move: Move): PieceType {
  return KNIGHT + ((move >> 12) & 3);
}

export function isCapture(move: Move): boolean {
  return (move & CAPTURE) !== 0;
}

export function isPromotion(move: Move): boolean {
  return (move & PROMOTION) !== 0;
}

/** Captures and promotions: the moves that change the material. */
export function isNoisy(move: Move): boolean {
  return (move & (CAPTURE | PROMOTION)) !== 0;
}

export function isKingside(castling: Move): boolean {
  return toOf(castling) > fromOf(castling);
}

export function castledKingSquare(castling: Move): Square {
  return (castling & 56) | (isKingside(castling) ? 6 : 2);
}

export function castledRookSquare(castling: Move): Square {
  return (castling & 56) | (isKingside(castling) ? 5 : 3);
}

/** Where the captured piece stands. A pawn taken en passant is one rank nearer the centre. */
export function victimSquare(move: Move): Square {
  return kindOf(move) === EN_PASSANT ? toOf(move) ^ 8 : toOf(move);
}

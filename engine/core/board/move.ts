/**
 * A move in 16 bits:
 *
 *   bits 0–5    from
 *   bits 6–11   to; for castling, the rook's square, which serves Chess960 too
 *   bits 12–15  kind: bit 15 marks a promotion (bits 12–13 then name the piece), bit 14 a capture
 */
import { KNIGHT, type PieceType, type Square } from "./types.ts";

export type Move = number;
export const NO_MOVE = 0;

export const QUIET = 0;
export const DOUBLE_PUSH = 0x1000;
export const CASTLING = 0x2000;
export const CAPTURE = 0x4000;
export const EN_PASSANT = 0x5000;
export const PROMOTION = 0x8000;

/** Room for the moves of any position with 16 men a side: 15 queens and a king have under 420. */
export const MAX_MOVES = 512;

export const encodeMove = (from: Square, to: Square, kind: number): Move => from | (to << 6) | kind;
export const promotionKind = (type: PieceType): number => PROMOTION | ((type - KNIGHT) << 12);

export const fromOf = (move: Move): Square => move & 63;
export const toOf = (move: Move): Square => (move >> 6) & 63;
export const kindOf = (move: Move): number => move & 0xf000;
export const promotedType = (move: Move): PieceType => KNIGHT + ((move >> 12) & 3);

export const isCapture = (move: Move): boolean => (move & CAPTURE) !== 0;
export const isPromotion = (move: Move): boolean => (move & PROMOTION) !== 0;

/** Captures and promotions: the moves that change the material. */
export const isNoisy = (move: Move): boolean => (move & (CAPTURE | PROMOTION)) !== 0;

export const isKingside = (castling: Move): boolean => toOf(castling) > fromOf(castling);
export const castledKingSquare = (castling: Move): Square => (castling & 56) | (isKingside(castling) ? 6 : 2);
export const castledRookSquare = (castling: Move): Square => (castling & 56) | (isKingside(castling) ? 5 : 3);

/** Where the captured piece stands. A pawn taken en passant is one rank nearer the centre. */
export const victimSquare = (move: Move): Square =>
  kindOf(move) === EN_PASSANT ? toOf(move) ^ 8 : toOf(move);

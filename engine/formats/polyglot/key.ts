/** Polyglot's Zobrist key: the exclusive or of one fixed number for each feature of the position. */

import { pawnAttacks } from "../../core/board/attacks.ts";
import { contains } from "../../core/board/bitboard.ts";
import { DOUBLE_PUSH, kindOf, toOf } from "../../core/board/move.ts";
import type { Position } from "../../core/board/position.ts";
import {
  colorOf,
  fileOf,
  makePiece,
  NO_PIECE,
  NO_SQUARE,
  PAWN,
  type Piece,
  type Square,
  typeOf,
  WHITE,
} from "../../core/board/types.ts";
import { KEY_CONSTANTS } from "./key-constants.ts";

const FEATURE_KEYS = KEY_CONSTANTS.trim()
  .split(/\s+/)
  .map((digits) => BigInt(`0x${digits}`));

// The features after the 12 × 64 of the pieces. The castling rights are in the order of `castlingRight`.
const CASTLING_RIGHTS = 768;
const EN_PASSANT_FILES = 772;
const WHITE_TO_MOVE = 780;

/** Black pawn, white pawn, black knight and so on, 64 squares each. */
const pieceFeature = (piece: Piece, square: Square): number =>
  64 * (2 * (typeOf(piece) - PAWN) + (colorOf(piece) ^ 1)) + square;

export function polyglotKey(position: Position): bigint {
  let key = position.sideToMove === WHITE ? FEATURE_KEYS[WHITE_TO_MOVE] : 0n;
  for (let square = 0; square < 64; square++) {
    const piece = position.pieceAt(square);
    if (piece !== NO_PIECE) key ^= FEATURE_KEYS[pieceFeature(piece, square)];
  }
  for (let right = 0; right < 4; right++) {
    if (position.castlingRook(right) !== NO_SQUARE) key ^= FEATURE_KEYS[CASTLING_RIGHTS + right];
  }
  const passed = enPassantSquare(position);
  return passed === NO_SQUARE ? key : key ^ FEATURE_KEYS[EN_PASSANT_FILES + fileOf(passed)];
}

/**
 * Polyglot counts the square whenever a pawn attacks it, even a pinned one. A position keeps it only
 * for a legal capture, so the last move has to tell; straight after a FEN there is none.
 */
function enPassantSquare(position: Position): Square {
  const lastMove = position.state.move;
  if (kindOf(lastMove) !== DOUBLE_PUSH) return position.enPassant;
  const us = position.sideToMove;
  const pushed = toOf(lastMove);
  const passed = pushed ^ 8;
  const attacked = [pushed - 1, pushed + 1].some(
    (from) => position.pieceAt(from) === makePiece(us, PAWN) && contains(pawnAttacks(us, from), passed),
  );
  return attacked ? passed : NO_SQUARE;
}

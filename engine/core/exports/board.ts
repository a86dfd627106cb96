/** The board, for the code above the core. engine/bridge/core-board.ts has the contracts. */
import { withoutLowest } from "../board/bitboard.ts";
import { hasRepeated, outcomeOf } from "../board/draws.ts";
import { exchangeAtLeast } from "../board/exchange.ts";
import { isLegal } from "../board/legality.ts";
import { MAX_MOVES, type Move } from "../board/move.ts";
import { generateAll, generateNoisy } from "../board/movegen.ts";
import { countLeaves } from "../board/perft.ts";
import type { Color, Piece, PieceType, Square } from "../board/types.ts";
import { type Ints, newInts } from "../platform/arrays.ts";
import { highWord, type Int, lowestSquare, lowWord } from "../platform/numbers.ts";
import { position } from "../search/context.ts";

/** Where the `list…` functions write. */
const LIST = newInts(MAX_MOVES);

export function listArray(): Ints {
  return LIST;
}

export function clearBoard(): void {
  position.clear();
}

export function place(piece: Piece, square: Square): void {
  position.place(piece, square);
}

export function allowCastling(right: Int, rook: Square): void {
  position.allowCastling(right, rook);
}

export function start(side: Color, enPassant: Square, halfmoveClock: Int): void {
  position.start(side, enPassant, halfmoveClock, 1);
}

export function makeMove(move: Move): void {
  position.makeMove(move);
}

export function unmakeMove(): void {
  position.unmakeMove();
}

export function sideToMove(): Color {
  return position.sideToMove;
}

export function pieceAt(square: Square): Piece {
  return position.pieceAt(square);
}

export function pieceCount(): Int {
  return position.pieceCount;
}

export function count(color: Color, type: PieceType): Int {
  return position.count(color, type);
}

export function castlingRights(): Int {
  return position.state.castlingRights;
}

export function enPassant(): Square {
  return position.enPassant;
}

export function halfmoveClock(): Int {
  return position.halfmoveClock;
}

export function inCheck(): boolean {
  return position.inCheck;
}

export function lowKey(): Int {
  return lowWord(position.state.key);
}

export function highKey(): Int {
  return highWord(position.state.key);
}

export function outcome(): Int {
  return outcomeOf(position);
}

export function anyRepetition(): boolean {
  return hasRepeated(position);
}

export function isLegalMove(move: Move): boolean {
  return isLegal(position, move);
}

export function hasWinningCapture(): boolean {
  for (let index = generateNoisy(position, LIST, 0) - 1; index >= 0; index--) {
    if (exchangeAtLeast(position, LIST[index], 1)) return true;
  }
  return false;
}

export function listMoves(): Int {
  return generateAll(position, LIST, 0);
}

export function listNoisyMoves(): Int {
  return generateNoisy(position, LIST, 0);
}

export function listSquares(color: Color, type: PieceType): Int {
  let end = 0;
  for (let pieces = position.pieces(color, type); pieces !== 0n; pieces = withoutLowest(pieces))
    LIST[end++] = lowestSquare(pieces);
  return end;
}

export function perft(depth: Int): number {
  return countLeaves(position, depth);
}

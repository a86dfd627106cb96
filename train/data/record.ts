/** One training position in 32 bytes. docs/formats.md has the layout. */
import type { Position } from "../../engine/core/board/position.ts";
import { type Color, NO_PIECE, type Piece } from "../../engine/core/board/types.ts";

const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);

function popCount(first: number, second: number): number {
  let count = 0;
  for (let bits = first; bits !== 0; bits &= bits - 1) count++;
  for (let bits = second; bits !== 0; bits &= bits - 1) count++;
  return count;
}

export const RECORD_BYTES = 32;

const OCCUPANCY = 0;
const PIECES = 8;
const SCORE = 24;
const FLAGS = 26;
const HALFMOVE_CLOCK = 27;
const GAME_NUMBER = 28;

/** In half points, for the side named. */
export type Result = 0 | 1 | 2;
export const LOSS = 0;
export const DRAW = 1;
export const WIN = 2;

export const opposite = (result: Result): Result => (WIN - result) as Result;

/** Writes all but the result, which is not known until the game ends. The score is for the side to move. */
export function encodeRecord(position: Position, score: number, gameNumber: number): Uint8Array {
  const record = new Uint8Array(RECORD_BYTES);
  let men = 0;
  for (let square = 0; square < 64; square++) {
    const piece = position.pieceAt(square);
    if (piece === NO_PIECE) continue;
    record[OCCUPANCY + (square >> 3)] |= 1 << (square & 7);
    record[PIECES + (men >> 1)] |= piece << ((men & 1) << 2);
    men++;
  }
  record[SCORE] = score;
  record[SCORE + 1] = score >> 8;
  record[FLAGS] = position.sideToMove;
  record[HALFMOVE_CLOCK] = Math.min(position.halfmoveClock, 255);
  for (let byte = 0; byte < 4; byte++) record[GAME_NUMBER + byte] = gameNumber >> (8 * byte);
  return record;
}

export function setWhiteResult(record: Uint8Array, whiteResult: Result): void {
  const side = sideToMoveAt(record, 0);
  record[FLAGS] = side | ((side === 0 ? whiteResult : opposite(whiteResult)) << 1);
}

export const sideToMoveAt = (bytes: Uint8Array, at: number): Color => bytes[at + FLAGS] & 1;
export const resultAt = (bytes: Uint8Array, at: number): Result => (bytes[at + FLAGS] >> 1) as Result;
export const scoreAt = (bytes: Uint8Array, at: number): number =>
  ((bytes[at + SCORE + 1] << 24) >> 16) | bytes[at + SCORE];

export const gameNumberAt = (bytes: Uint8Array, at: number): number => int32At(bytes, at + GAME_NUMBER);

/** Fills the two arrays with the men from a1 to h8, and returns how many there are. */
export function decodeMen(bytes: Uint8Array, at: number, pieces: Uint8Array, squares: Uint8Array): number {
  let men = 0;
  for (let half = 0; half < 2; half++) {
    for (let bits = int32At(bytes, at + OCCUPANCY + 4 * half); bits !== 0; bits &= bits - 1) {
      const piece: Piece = (bytes[at + PIECES + (men >> 1)] >> ((men & 1) << 2)) & 15;
      pieces[men] = piece;
      squares[men++] = 32 * half + lowestBit(bits);
    }
  }
  return men;
}

/** Whether the record has 2 to 32 men with valid codes, and a result: all that a reader indexes by. */
export function isSoundRecord(bytes: Uint8Array, at: number): boolean {
  const men = popCount(int32At(bytes, at + OCCUPANCY), int32At(bytes, at + OCCUPANCY + 4));
  let named = 0;
  for (let word = 0; word < 4; word++) {
    // Piece types run from 1 to 6, so exactly then are a code's three type bits not all alike.
    const codes = int32At(bytes, at + PIECES + 4 * word);
    const valid = ((codes ^ (codes >> 1)) | (codes ^ (codes >> 2))) & 0x11111111;
    const used = men - 8 * word;
    named += popCount(used >= 8 ? valid : valid & ((1 << (4 * Math.max(used, 0))) - 1), 0);
  }
  return men >= 2 && named === men && resultAt(bytes, at) <= WIN;
}

function int32At(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}

/** One training position in 32 bytes. docs/formats.md has the layout. */
import type { Position } from "../../engine/board/position.ts";
import { type Color, NO_PIECE, type Piece } from "../../engine/board/types.ts";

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

export function gameNumberAt(bytes: Uint8Array, at: number): number {
  const field = at + GAME_NUMBER;
  return bytes[field] | (bytes[field + 1] << 8) | (bytes[field + 2] << 16) | (bytes[field + 3] << 24);
}

/** Fills the two arrays with the men from a1 to h8, and returns how many there are. */
export function decodeMen(bytes: Uint8Array, at: number, pieces: Uint8Array, squares: Uint8Array): number {
  let men = 0;
  for (let half = 0; half < 2; half++) {
    const field = at + OCCUPANCY + 4 * half;
    let bits = bytes[field] | (bytes[field + 1] << 8) | (bytes[field + 2] << 16) | (bytes[field + 3] << 24);
    for (; bits !== 0; bits &= bits - 1) {
      const piece: Piece = (bytes[at + PIECES + (men >> 1)] >> ((men & 1) << 2)) & 15;
      pieces[men] = piece;
      squares[men++] = 32 * half + 31 - Math.clz32(bits & -bits);
    }
  }
  return men;
}

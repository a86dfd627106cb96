/** One training position in 32 bytes. docs/formats.md has the layout. */
import { type Color, NO_PIECE, type Piece, type Square } from "../../../engine/core/board/types.ts";

export const RECORD_BYTES = 32;

const OCCUPANCY = 0;
const PIECES = 8;
const SCORE = 24;
const FLAGS = 26;
const HALFMOVE_CLOCK = 27;
const GAME_NUMBER = 28;

const RESULT_SHIFT = 1;
const RESULT_MASK = 3 << RESULT_SHIFT;
const CASTLING_SHIFT = 3;

export const LARGEST_SCORE = 32000;

/** In half points, for the side named. */
export type Result = 0 | 1 | 2;
export const LOSS = 0;
export const DRAW = 1;
export const WIN = 2;
/** For a position that a search visited, and no game went on from. */
export const NO_RESULT = 3;

export const opposite = (result: Result): Result => (WIN - result) as Result;

/** What a record keeps of a position. */
export interface RecordedPosition {
  pieceAt(square: Square): Piece;
  readonly sideToMove: Color;
  readonly halfmoveClock: number;
  /** Only version 2 keeps them. */
  readonly castlingRights?: number;
}

/** A record with no result. The score is for the side to move. */
export function encodeRecord(position: RecordedPosition, score: number, gameNumber: number): Uint8Array {
  const record = new Uint8Array(RECORD_BYTES);
  let count = 0;
  for (let square = 0; square < 64; square++) {
    const piece = position.pieceAt(square);
    if (piece === NO_PIECE) continue;
    record[OCCUPANCY + (square >> 3)] |= 1 << (square & 7);
    record[PIECES + (count >> 1)] |= piece << ((count & 1) << 2);
    count++;
  }
  setScoreAt(record, 0, score);
  record[FLAGS] =
    position.sideToMove | (NO_RESULT << RESULT_SHIFT) | ((position.castlingRights ?? 0) << CASTLING_SHIFT);
  record[HALFMOVE_CLOCK] = Math.min(position.halfmoveClock, 255);
  for (let byte = 0; byte < 4; byte++) record[GAME_NUMBER + byte] = gameNumber >> (8 * byte);
  return record;
}

/** Finishes the record of a game's own position as version 1 has it: with a result, and no castling rights. */
export function setWhiteResult(record: Uint8Array, whiteResult: Result): void {
  const side = sideToMoveAt(record, 0);
  record[FLAGS] = side | ((side === 0 ? whiteResult : opposite(whiteResult)) << RESULT_SHIFT);
}

export function setScoreAt(bytes: Uint8Array, at: number, score: number): void {
  bytes[at + SCORE] = score;
  bytes[at + SCORE + 1] = score >> 8;
}

export const scoreAt = (bytes: Uint8Array, at: number): number =>
  ((bytes[at + SCORE + 1] << 24) >> 16) | bytes[at + SCORE];
export const sideToMoveAt = (bytes: Uint8Array, at: number): Color => bytes[at + FLAGS] & 1;
export const resultAt = (bytes: Uint8Array, at: number): Result | typeof NO_RESULT =>
  ((bytes[at + FLAGS] & RESULT_MASK) >> RESULT_SHIFT) as Result | typeof NO_RESULT;
export const castlingRightsAt = (bytes: Uint8Array, at: number): number =>
  (bytes[at + FLAGS] >> CASTLING_SHIFT) & 15;
export const gameNumberAt = (bytes: Uint8Array, at: number): number => int32At(bytes, at + GAME_NUMBER);

/** Fills the two arrays with the pieces from a1 to h8, and returns how many there are. */
export function decodePieces(bytes: Uint8Array, at: number, pieces: Uint8Array, squares: Uint8Array): number {
  let count = 0;
  for (let half = 0; half < 2; half++) {
    for (let bits = int32At(bytes, at + OCCUPANCY + 4 * half); bits !== 0; bits &= bits - 1) {
      pieces[count] = (bytes[at + PIECES + (count >> 1)] >> ((count & 1) << 2)) & 15;
      squares[count++] = 32 * half + 31 - Math.clz32(bits & -bits);
    }
  }
  return count;
}

/** Whether a record of version 1, which no checksum guards, has a result and 2 to 32 pieces with valid codes. */
export function isSoundRecord(bytes: Uint8Array, at: number): boolean {
  const count = countBits(int32At(bytes, at + OCCUPANCY)) + countBits(int32At(bytes, at + OCCUPANCY + 4));
  let named = 0;
  for (let word = 0; word < 4; word++) {
    // Piece types run from 1 to 6, so exactly then are a code's three type bits not all alike.
    const codes = int32At(bytes, at + PIECES + 4 * word);
    const valid = ((codes ^ (codes >> 1)) | (codes ^ (codes >> 2))) & 0x11111111;
    const used = count - 8 * word;
    named += countBits(used >= 8 ? valid : valid & ((1 << (4 * Math.max(used, 0))) - 1));
  }
  return count >= 2 && named === count && bytes[at + FLAGS] >> RESULT_SHIFT <= WIN;
}

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

function int32At(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}

/**
 * A bitboard is a set of squares, one bit each. JavaScript has no fast 64-bit integer, so it is held
 * as two int32 halves: `lo` for ranks 1 to 4 and `hi` for ranks 5 to 8. The halves stay signed,
 * because V8 may box a value above 2³¹ − 1. Shifts count modulo 32, so `1 << square` is the
 * square's bit within its half.
 */
import type { Square } from "./types.ts";

export const FILE_A = 0x01010101;
export const FILE_H = 0x80808080 | 0;
export const DARK_SQUARES = 0xaa55aa55 | 0;

export const bitLo = (square: Square): number => ((square >> 5) ^ 1) << square;
export const bitHi = (square: Square): number => (square >> 5) << square;

export const contains = (lo: number, hi: number, square: Square): boolean =>
  (((square < 32 ? lo : hi) >> square) & 1) !== 0;

export const lowestBit = (half: number): number => 31 - Math.clz32(half & -half);

export const lowestSquare = (lo: number, hi: number): Square =>
  lo !== 0 ? lowestBit(lo) : 32 + lowestBit(hi);

export const hasSeveral = (lo: number, hi: number): boolean =>
  ((lo & (lo - 1)) | (hi & (hi - 1))) !== 0 || (lo !== 0 && hi !== 0);

export function popCount(lo: number, hi: number): number {
  const pairsLo = (lo - ((lo >>> 1) & 0x55555555)) | 0;
  const pairsHi = (hi - ((hi >>> 1) & 0x55555555)) | 0;
  const nibblesLo = (pairsLo & 0x33333333) + ((pairsLo >>> 2) & 0x33333333);
  const nibblesHi = (pairsHi & 0x33333333) + ((pairsHi >>> 2) & 0x33333333);
  const nibbles = (nibblesLo + nibblesHi) | 0;
  return Math.imul((nibbles & 0x0f0f0f0f) + ((nibbles >>> 4) & 0x0f0f0f0f), 0x01010101) >>> 24;
}

/** The halves of a bitboard moved by `step` squares, up the board or down; 0 < |step| < 32. */
export const shiftLo = (lo: number, hi: number, step: number): number =>
  step > 0 ? lo << step : (lo >>> -step) | (hi << step);
export const shiftHi = (lo: number, hi: number, step: number): number =>
  step > 0 ? (hi << step) | (lo >>> -step) : (hi >>> -step) | 0;

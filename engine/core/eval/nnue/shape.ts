/** The network's inputs and units, which the engine, its file and the trainer must agree on. */
import { type Color, colorOf, fileOf, type Piece, type Square, typeOf } from "../../board/types.ts";
import type { Int } from "../../platform/numbers.ts";
import { kingBucketOf } from "./king-buckets.ts";

/** One input per side, piece type and square, in each king bucket. */
export const INPUTS = 768;
/** Output buckets, chosen by the number of pieces. */
export const BUCKETS = 8;

/** The kernels work on 32 neurons at a time. */
export const HIDDEN_STEP = 32;
export const MAX_HIDDEN = 1024;

/** The integers that stand for 1.0 among the inputs' weights, and among the output layer's. */
export const INPUT_ONE = 255;
export const OUTPUT_ONE = 64;

/** XOR this into a square to see it as `side` does. The bits above the square's hold the king bucket's first input. */
export function viewOf(side: Color, king: Square, mirrored: boolean, kingBuckets: Int): Int {
  const flips = (side * 56) ^ (mirrored && fileOf(king) > 3 ? 7 : 0);
  return INPUTS * kingBucketOf(king ^ flips, kingBuckets) + flips;
}

export function inputIndex(side: Color, view: Int, piece: Piece, square: Square): Int {
  return ((6 * (colorOf(piece) ^ side) + typeOf(piece) - 1) << 6) + (square ^ view);
}

export function bucketFor(pieces: Int): Int {
  return (pieces - 1) >> 2;
}

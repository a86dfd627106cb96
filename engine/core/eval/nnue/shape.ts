/** The network's inputs and units, which the engine, its file and the trainer must agree on. */
import { type Color, colorOf, fileOf, type Piece, type Square, typeOf } from "../../board/types.ts";
import type { Int } from "../../platform/numbers.ts";

/** One input per side, piece type and square, in each king bucket. */
export const INPUTS = 768;
export const BUCKETS = 8;
export const MAX_KING_BUCKETS = 4;

/** The kernels work on 32 neurons at a time. */
export const HIDDEN_STEP = 32;
export const MAX_HIDDEN = 1024;

/** The widths of the two dense layers. */
export const FIRST_DENSE = 16;
export const SECOND_DENSE = 32;
/** Per bucket. */
export const DENSE_BIASES = FIRST_DENSE + SECOND_DENSE + 1;

/** The integers that stand for 1.0 among the inputs' weights, and in an output with no dense layers. */
export const INPUT_ONE = 255;
export const OUTPUT_ONE = 64;

/** Per bucket, given the activations of both sides. */
export function denseWeightCount(activations: Int): Int {
  return (activations + SECOND_DENSE) * FIRST_DENSE + SECOND_DENSE;
}

/** `king` is the square as its own side sees it. */
export function kingBucketOf(king: Square, kingBuckets: Int): Int {
  if (kingBuckets === 1) return 0;
  if (kingBuckets === 2) return king < 8 ? 0 : 1;
  return king < 2 ? 0 : king < 8 ? 1 : king < 16 ? 2 : 3;
}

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

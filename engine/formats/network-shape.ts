/** A network's shapes, and the sizes and units of its weights. docs/formats.md has the arithmetic. */
import { MAX_KING_BUCKETS } from "../core/eval/nnue/king-buckets.ts";
import { HIDDEN_STEP, INPUTS, MAX_HIDDEN } from "../core/eval/nnue/shape.ts";
import { PATTERN_UNITS, PATTERN_WIDTH } from "../core/eval/patterns/rows.ts";
import { denseLayers } from "./network-dense.ts";

export const KING_BUCKET_COUNTS: readonly number[] = [1, 2, MAX_KING_BUCKETS];

/** Within these, a bias and 32 pieces fit an int16, and so does an activation times its weight. */
export const LARGEST_INPUT_WEIGHT = 992;
export const LARGEST_OUTPUT_WEIGHT = 127;

/** Where each kind of the pattern network's int16 weights begins, and how many there are in all. */
export const PATTERN_WEIGHTS = {
  neuronBiases: 0,
  ofScore: PATTERN_WIDTH,
  ofNeurons: 2 * PATTERN_WIDTH,
  ofFactor: (2 + PATTERN_UNITS) * PATTERN_WIDTH,
  ofTerm: (2 + PATTERN_UNITS) * PATTERN_WIDTH + PATTERN_UNITS,
  count: (2 + PATTERN_UNITS) * PATTERN_WIDTH + 2 * PATTERN_UNITS,
};

export interface Shape {
  /** The neurons of each side's accumulator. */
  readonly hidden: number;
  /** Whether each side sees the board with its king on files a to d. */
  readonly mirrored: boolean;
  /** How many sets of input weights a side's king chooses among. */
  readonly kingBuckets: number;
  /** Whether two dense layers stand between the accumulators and the output. */
  readonly dense: boolean;
  /** Whether the dense layers are given the products of pairs of neurons, instead of each one's square. */
  readonly pairwise: boolean;
  /** Whether a small network of patterns corrects the score. */
  readonly patterns: boolean;
}

export interface Network extends Shape {
  /** Centipawns per unit of output. */
  readonly scale: number;
  /** Per king bucket, INPUTS rows of `hidden` weights; then the row of biases. */
  readonly inputWeights: Int16Array;
  /** Per bucket, all the weights that follow the accumulators. */
  readonly outputWeights: Int16Array;
  /** Per bucket, their biases. */
  readonly outputBiases: Int32Array;
  /** A row of weights for each pattern. This and the next two are empty in a shape without patterns. */
  readonly patternRows: Int8Array;
  /** As PATTERN_WEIGHTS lays them out. */
  readonly patternWeights: Int16Array;
  /** Those of the units, then that of the term. */
  readonly patternBiases: Int32Array;
}

/** The shape alone, of a network or anything else that has one. */
export const shapeOf = ({ hidden, mirrored, kingBuckets, dense, pairwise, patterns }: Shape): Shape => ({
  hidden,
  mirrored,
  kingBuckets,
  dense,
  pairwise,
  patterns,
});

export const activationsPerSide = ({ hidden, pairwise }: Shape): number => (pairwise ? hidden / 2 : hidden);

export const inputWeightCount = (shape: Shape): number => (shape.kingBuckets * INPUTS + 1) * shape.hidden;

/** How many weights and biases follow the accumulators in each bucket, and how large they may be. */
export const outputLayersOf = (shape: Shape): ReturnType<typeof denseLayers> =>
  shape.dense
    ? denseLayers(2 * activationsPerSide(shape))
    : { weights: 2 * shape.hidden, biases: 1, largestWeight: LARGEST_OUTPUT_WEIGHT, largestBias: Infinity };

export function isSupportedShape({ hidden, mirrored, kingBuckets, dense, pairwise }: Shape): boolean {
  const hasWidth = hidden > 0 && hidden <= MAX_HIDDEN && hidden % HIDDEN_STEP === 0;
  const hasKingBuckets = KING_BUCKET_COUNTS.includes(kingBuckets) && (mirrored || kingBuckets === 1);
  return hasWidth && hasKingBuckets && (dense || !pairwise);
}

export function describeShape({ hidden, mirrored, kingBuckets, dense, pairwise, patterns }: Shape): string {
  return [
    `${hidden} hidden`,
    !mirrored && "not mirrored",
    kingBuckets !== 1 && `${kingBuckets} king buckets`,
    dense && "dense",
    pairwise && "pairwise",
    patterns && "patterns",
  ]
    .filter(Boolean)
    .join(", ");
}

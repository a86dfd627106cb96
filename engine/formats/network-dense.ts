/** How dense layers are stored: those that may follow the accumulators, and those of the pattern network. */
import { DENSE_BIASES, denseWeightCount } from "../core/eval/nnue/dense-layers.ts";

/** Within these, the sums of a dense layer and of the pattern network fit their integers. */
export const LARGEST_DENSE_WEIGHT = 2047;
export const LARGEST_DENSE_BIAS = 2 ** 24;

/** Where a weight lies in a dense layer. The inputs go in pairs, as SIMD multiplies and adds two at once. */
export const denseWeightIndex = (input: number, unit: number, units: number): number =>
  (input & ~1) * units + 2 * unit + (input & 1);

export const denseLayers = (
  activations: number,
): Record<"weights" | "biases" | "largestWeight" | "largestBias", number> => ({
  weights: denseWeightCount(activations),
  biases: DENSE_BIASES,
  largestWeight: LARGEST_DENSE_WEIGHT,
  largestBias: LARGEST_DENSE_BIAS,
});

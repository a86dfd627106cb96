/** Two dense layers in place of the output layer. The built-in network has none. */
import type { Ints, Shorts } from "../../platform/arrays.ts";
import { activatePairs, activateSquares, denseOutput } from "../../platform/kernel-dense.ts";
import type { Int } from "../../platform/numbers.ts";

/** The widths of the two dense layers. */
export const FIRST_DENSE = 16;
export const SECOND_DENSE = 32;
/** Per bucket. */
export const DENSE_BIASES = FIRST_DENSE + SECOND_DENSE + 1;

/** Per bucket, given the activations of both sides. */
export function denseWeightCount(activations: Int): Int {
  return (activations + SECOND_DENSE) * FIRST_DENSE + SECOND_DENSE;
}

let isPairwise: boolean = false;

export function setPairwise(pairwise: boolean): void {
  isPairwise = pairwise;
}

/** `ours` and `theirs` are the places of the two accumulators in `rows`. */
export function runDenseLayers(
  rows: Shorts,
  hidden: Int,
  ours: Int,
  theirs: Int,
  weights: Int,
  biases: Ints,
  bucket: Int,
): Int {
  const perSide = isPairwise ? hidden >> 1 : hidden;
  for (let turn = 0; turn < 2; turn++) {
    if (isPairwise) activatePairs(rows, hidden, turn === 0 ? ours : theirs, turn * perSide);
    else activateSquares(rows, hidden, turn === 0 ? ours : theirs, turn * perSide);
  }
  return denseOutput(2 * perSide, rows, weights, biases, bucket * DENSE_BIASES);
}

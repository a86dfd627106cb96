/** Two dense layers after the accumulators. kernel/dense.as.ts has their inner loops. */
import { DENSE_BIASES, FIRST_DENSE, SECOND_DENSE } from "../../../engine/core/eval/nnue/dense-layers.ts";
import { denseWeightIndex } from "../../../engine/formats/network-dense.ts";
import { activationsPerSide, type Network, outputLayersOf } from "../../../engine/formats/network-shape.ts";
import type { Random } from "../../../engine/play/random.ts";
import { type Head, type Layout, SLICE_WIDTH, wholeRows } from "./layout.ts";
import type { Visitor } from "./pattern-weights.ts";

/** A bucket's part of the tail. */
export const TAIL = {
  firstBiases: 0,
  secondWeights: FIRST_DENSE,
  secondBiases: FIRST_DENSE + FIRST_DENSE * SECOND_DENSE,
  lastWeights: FIRST_DENSE + (FIRST_DENSE + 1) * SECOND_DENSE,
  lastBias: FIRST_DENSE + (FIRST_DENSE + 2) * SECOND_DENSE,
};

/** The integers that stand for a weight of 1.0 in the first dense layer, and in the later ones. */
const FIRST_DENSE_ONE = 1028;
const DENSE_ONE = 1024;

/** The integer that stands for an activation of 1.0 in a dense layer. */
const DENSE_ACTIVATION_ONE = 1020;

const SECOND_DENSE_SPREAD = 0.4;
/** Starts a dense unit between its two clamps, where it has a slope. */
const DENSE_BIAS = 0.3;

export const DENSE_HEAD: Head = {
  name: "Dense",
  units: FIRST_DENSE,
  // One for each side's neuron in the slice, with a column per unit.
  rows: 2 * SLICE_WIDTH,
  tail: wholeRows(TAIL.lastBias + 1),
  hasCommonRows: true,
  cellOf: (side, neuron, unit) => [
    side * SLICE_WIDTH + (neuron % SLICE_WIDTH),
    neuron - (neuron % SLICE_WIDTH) + unit,
  ],
  visitWeights,
  randomiseTail,
};

/** The last layer stays zero, so that new dense layers leave the output as it is. */
function randomiseTail(tail: Float32Array, random: Random): void {
  tail.fill(DENSE_BIAS, TAIL.firstBiases + 1, TAIL.firstBiases + FIRST_DENSE);
  tail.fill(DENSE_BIAS, TAIL.secondBiases, TAIL.secondBiases + SECOND_DENSE);
  for (let index = TAIL.secondWeights; index < TAIL.secondBiases; index++)
    tail[index] = (2 * random.fraction() - 1) * SECOND_DENSE_SPREAD;
}

function visitWeights(network: Network, layout: Layout, bucket: number, visit: Visitor): void {
  const { outputWeights, outputBiases } = network;
  const perSide = activationsPerSide(network);
  const first = bucket * outputLayersOf(network).weights;
  const second = first + 2 * perSide * FIRST_DENSE;
  const last = second + FIRST_DENSE * SECOND_DENSE;
  const biases = bucket * DENSE_BIASES;
  const tail = layout.tail(bucket);
  const biasOne = DENSE_ACTIVATION_ONE * DENSE_ONE;
  for (let unit = 0; unit < FIRST_DENSE; unit++) {
    for (let input = 0; input < 2 * perSide; input++) {
      const floatIndex = layout.outputWeight(bucket, Math.floor(input / perSide), input % perSide, unit);
      visit(outputWeights, first + denseWeightIndex(input, unit, FIRST_DENSE), floatIndex, FIRST_DENSE_ONE);
    }
    visit(outputBiases, biases + unit, tail + TAIL.firstBiases + unit, biasOne / 4);
  }
  for (let unit = 0; unit < SECOND_DENSE; unit++) {
    for (let input = 0; input < FIRST_DENSE; input++) {
      const floatIndex = tail + TAIL.secondWeights + input * SECOND_DENSE + unit;
      visit(outputWeights, second + denseWeightIndex(input, unit, SECOND_DENSE), floatIndex, DENSE_ONE);
    }
    visit(outputBiases, biases + FIRST_DENSE + unit, tail + TAIL.secondBiases + unit, biasOne);
    visit(outputWeights, last + unit, tail + TAIL.lastWeights + unit, DENSE_ONE);
  }
  visit(outputBiases, biases + FIRST_DENSE + SECOND_DENSE, tail + TAIL.lastBias, biasOne);
}

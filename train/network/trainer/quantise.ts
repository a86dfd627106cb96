/** Between the trainer's floats and the engine's integers. */

import {
  BUCKETS,
  FIRST_DENSE,
  INPUT_ONE,
  OUTPUT_ONE,
  SECOND_DENSE,
} from "../../../engine/core/eval/nnue/shape.ts";
import { zeroWeights } from "../../../engine/formats/network.ts";
import {
  activationsPerSide,
  DENSE_ACTIVATION_ONE,
  DENSE_ONE,
  denseWeightIndex,
  FIRST_DENSE_ONE,
  type Network,
  outputBiasesPerBucket,
  outputWeightsPerBucket,
  shapeOf,
} from "../../../engine/formats/network-shape.ts";
import { type Layout, TAIL } from "./layout.ts";
import { Model, SCORE_SCALE } from "./model.ts";
import { type Visitor, visitPatterns } from "./pattern-weights.ts";

export function quantise({ shape, layout, weights }: Model): Network {
  const network = { ...shape, scale: SCORE_SCALE, ...zeroWeights(shape) };
  visitWeights(network, layout, (integers, index, floatIndex, one) => {
    integers[index] = Math.round(one * weights[floatIndex]);
  });
  return network;
}

export function modelOf(network: Network): Model {
  const model = new Model(shapeOf(network), 0);
  const { layout, weights } = model;
  visitWeights(network, layout, (integers, index, floatIndex, one) => {
    weights[floatIndex] = integers[index] / one;
  });
  return model;
}

/**
 * Without dense layers the output weights have so few values that rounding them adds to the error. Rounded
 * after every small step they stay where they are, and the other weights learn to make up for it.
 */
export function roundOutputWeights({ shape, layout, weights }: Model): void {
  if (shape.dense) return;
  for (let row = layout.outputRow(0); row < layout.outputRow(BUCKETS); row++) {
    for (let neuron = 0; neuron < shape.hidden; neuron++) {
      const index = layout.weight(row, neuron);
      weights[index] = Math.round(weights[index] * OUTPUT_ONE) / OUTPUT_ONE;
    }
  }
}

function visitWeights(network: Network, layout: Layout, visit: Visitor): void {
  const { hidden, inputWeights } = network;
  for (let index = 0; index < inputWeights.length; index++)
    visit(inputWeights, index, layout.weight(Math.floor(index / hidden), index % hidden), INPUT_ONE);
  for (let bucket = 0; bucket < BUCKETS; bucket++)
    (network.dense ? visitDenseLayers : visitOutputLayer)(network, layout, bucket, visit);
  if (network.patterns) visitPatterns(network, layout.patternsAt, visit);
}

function visitOutputLayer(network: Network, layout: Layout, bucket: number, visit: Visitor): void {
  let index = bucket * outputWeightsPerBucket(network);
  for (let side = 0; side < 2; side++) {
    for (let neuron = 0; neuron < network.hidden; neuron++)
      visit(network.outputWeights, index++, layout.outputWeight(bucket, side, neuron, 0), OUTPUT_ONE);
  }
  visit(network.outputBiases, bucket, layout.tail(bucket), INPUT_ONE * OUTPUT_ONE);
}

function visitDenseLayers(network: Network, layout: Layout, bucket: number, visit: Visitor): void {
  const { outputWeights, outputBiases } = network;
  const perSide = activationsPerSide(network);
  const first = bucket * outputWeightsPerBucket(network);
  const second = first + 2 * perSide * FIRST_DENSE;
  const last = second + FIRST_DENSE * SECOND_DENSE;
  const biases = bucket * outputBiasesPerBucket(network);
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

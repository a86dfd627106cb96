/** Quantisation: from the trainer's floats to the engine's integers, and back. */
import { BUCKETS, INPUT_ONE } from "../../../engine/core/eval/nnue/shape.ts";
import { zeroWeights } from "../../../engine/formats/network.ts";
import { type Network, shapeOf } from "../../../engine/formats/network-shape.ts";
import type { Layout } from "./layout.ts";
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

function visitWeights(network: Network, layout: Layout, visit: Visitor): void {
  const { hidden, inputWeights } = network;
  for (let index = 0; index < inputWeights.length; index++)
    visit(inputWeights, index, layout.weight(Math.floor(index / hidden), index % hidden), INPUT_ONE);
  for (let bucket = 0; bucket < BUCKETS; bucket++) layout.head.visitWeights(network, layout, bucket, visit);
  if (network.patterns) visitPatterns(network, layout.patternsAt, visit);
}

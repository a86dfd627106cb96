/** The weights that a run begins with: random ones, or those of a network that may be smaller. */
import { kingBucketOf } from "../../../engine/core/eval/nnue/king-buckets.ts";
import { BUCKETS, INPUTS } from "../../../engine/core/eval/nnue/shape.ts";
import { activationsPerSide, type Shape } from "../../../engine/formats/network-shape.ts";
import { Random } from "../../../engine/play/random.ts";
import type { Layout } from "./layout.ts";
import type { Model } from "./model.ts";
import { randomisePatterns } from "./pattern-weights.ts";

/** About 32 inputs are on at a time, and that is the fan-in that counts. */
const INPUT_SPREAD = 0.5 / Math.sqrt(32);
/** How much wider the weights spread to units other than the first. */
const UNIT_SPREAD = 3;
/** Two equal factors would get equal gradients for ever. */
const PAIR_SPREAD = 0.005;

const within = (random: Random, spread: number): number => (2 * random.fraction() - 1) * spread;

/** All buckets start alike. */
export function randomise(model: Model, seed: number): void {
  const random = new Random(seed);
  const { shape, layout, weights } = model;
  for (let neuron = 0; neuron < shape.hidden; neuron++) {
    for (let input = 0; input < INPUTS; input++) {
      const weight = within(random, INPUT_SPREAD);
      for (let row = input; row < layout.biasRow; row += INPUTS) weights[layout.weight(row, neuron)] = weight;
    }
    weights[layout.weight(layout.biasRow, neuron)] = within(random, INPUT_SPREAD);
  }
  const spread = 1 / Math.sqrt(2 * activationsPerSide(shape));
  for (let bucket = 0; bucket < BUCKETS; bucket++) {
    const alike = new Random(seed, 1);
    forEachOutputWeight(layout, (side, activation, unit) => {
      const index = layout.outputWeight(bucket, side, activation, unit);
      weights[index] = within(alike, unit === 0 ? spread : UNIT_SPREAD * spread);
    });
    layout.head.randomiseTail?.(weights.subarray(layout.tail(bucket)), alike);
  }
  if (shape.patterns) randomisePatterns(model.patternWeights, new Random(seed, 3));
}

function forEachOutputWeight(
  { shape, head }: Layout,
  visit: (side: number, activation: number, unit: number) => void,
): void {
  for (let side = 0; side < 2; side++) {
    for (let activation = 0; activation < activationsPerSide(shape); activation++)
      for (let unit = 0; unit < head.units; unit++) visit(side, activation, unit);
  }
}

/** Whether a network of the shape `to` can compute all that one of the shape `from` does. */
export function canGrow(from: Shape, to: Shape): boolean {
  return (
    from.mirrored === to.mirrored &&
    from.kingBuckets <= to.kingBuckets &&
    activationsPerSide(from) <= activationsPerSide(to) &&
    (to.dense || !from.dense) &&
    (to.pairwise || !from.pairwise) &&
    (to.patterns || !from.patterns)
  );
}

/** Makes a random model evaluate as `source` does. What it has more stays random, with no say in the output yet. */
export function adopt(model: Model, source: Model, seed: number): void {
  const { layout, weights } = model;
  const known = source.weights;
  adoptInputWeights(model, source, new Random(seed, 2));
  model.patternWeights.set(source.patternWeights);
  for (let bucket = 0; bucket < BUCKETS; bucket++) {
    forEachOutputWeight(layout, (side, activation, unit) => {
      if (unit >= source.layout.head.units) return;
      const isKnown = activation < activationsPerSide(source.shape);
      weights[layout.outputWeight(bucket, side, activation, unit)] = isKnown
        ? known[source.layout.outputWeight(bucket, side, activation, unit)]
        : 0;
    });
    weights.set(
      known.subarray(source.layout.tail(bucket), source.layout.tail(bucket + 1)),
      layout.tail(bucket),
    );
  }
}

function adoptInputWeights({ shape, layout, weights }: Model, source: Model, random: Random): void {
  const known = source.weights;
  const spread = shape.pairwise && !source.shape.pairwise ? PAIR_SPREAD : 0;
  const sourceBuckets: number[] = [];
  for (let king = 0; king < 64; king++)
    sourceBuckets[kingBucketOf(king, shape.kingBuckets)] = kingBucketOf(king, source.shape.kingBuckets);
  for (let row = 0; row <= layout.biasRow; row++) {
    const sourceRow =
      row < layout.biasRow
        ? sourceBuckets[Math.floor(row / INPUTS)] * INPUTS + (row % INPUTS)
        : source.layout.biasRow;
    for (let activation = 0; activation < activationsPerSide(source.shape); activation++) {
      const [first, second] = layout.factorsOf(activation);
      const [sourceFirst, sourceSecond] = source.layout.factorsOf(activation);
      const difference = within(random, spread);
      weights[layout.weight(row, first)] = known[source.layout.weight(sourceRow, sourceFirst)] + difference;
      weights[layout.weight(row, second)] = known[source.layout.weight(sourceRow, sourceSecond)] - difference;
    }
  }
}

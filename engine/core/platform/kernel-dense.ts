/** The inner loops of the dense layers, without SIMD. A layer's weights lie as `denseWeightIndex` says. */
import type { Ints, Shorts } from "./arrays.ts";
import type { Int } from "./numbers.ts";

const ONE = 255;
const FIRST_UNITS = 16;
const SECOND_UNITS = 32;
const UNIT_ONE = 1020;

const clamp = (value: Int, most: Int): Int => Math.max(0, Math.min(value, most));

/** Room for both sides' squares at the greatest width. */
const activations = new Int16Array(2048);
const firstSums = new Int32Array(FIRST_UNITS);

/** Makes the clamped neurons' squares, over 256, the activations from number `first` on. */
export function activateSquares(rows: Shorts, size: Int, accumulator: Int, first: Int): void {
  for (let at = 0; at < size; at++) activations[first + at] = product(rows, accumulator + at, 0);
}

/** The same with half as many activations: in each run of 16 neurons, the first 8 times the last 8. */
export function activatePairs(rows: Shorts, size: Int, accumulator: Int, first: Int): void {
  for (let at = 0; at < size / 2; at++)
    activations[first + at] = product(rows, accumulator + 2 * at - (at & 7), 8);
}

function product(rows: Shorts, neuron: Int, partner: Int): Int {
  return (clamp(rows[neuron], ONE) * clamp(rows[neuron + partner], ONE) + 128) >> 8;
}

/**
 * Takes `count` activations through one bucket's layers, whose weights and biases start at the places given.
 * The output has the unit of a network without dense layers.
 */
export function denseOutput(count: Int, rows: Shorts, weights: Int, allBiases: Ints, biases: Int): Int {
  firstSums.set(allBiases.subarray(biases, biases + FIRST_UNITS));
  for (let input = 0; input < count; input++) {
    if (activations[input] === 0) continue;
    const row = weights + (input & ~1) * FIRST_UNITS + (input & 1);
    for (let unit = 0; unit < FIRST_UNITS; unit++)
      firstSums[unit] += activations[input] * rows[row + 2 * unit];
  }
  const secondWeights = weights + count * FIRST_UNITS;
  const lastWeights = secondWeights + FIRST_UNITS * SECOND_UNITS;
  let output = allBiases[biases + FIRST_UNITS + SECOND_UNITS];
  for (let unit = 0; unit < SECOND_UNITS; unit++) {
    let sum = allBiases[biases + FIRST_UNITS + unit];
    for (let input = 0; input < FIRST_UNITS; input++) {
      const weight = rows[secondWeights + (input & ~1) * SECOND_UNITS + 2 * unit + (input & 1)];
      sum += clamp(firstSums[input] >> 8, UNIT_ONE) * weight;
    }
    output += clamp(sum >> 10, UNIT_ONE) * rows[lastWeights + unit];
  }
  return (firstSums[0] >> 4) + (output >> 6);
}

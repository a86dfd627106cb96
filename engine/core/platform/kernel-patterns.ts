/** The arithmetic of the pattern network, without SIMD. docs/formats.md has it in words. */
import type { Ints, Shorts } from "./arrays.ts";
import type { Int } from "./numbers.ts";

const WIDTH = 32;
const UNITS = 16;
const NEURON_ONE = 256;
const UNIT_ONE = 1024;
const LARGEST_SEEN_SCORE = 1023;

// Places among the weights, which begin with the neurons' biases.
const SCORE_WEIGHTS = WIDTH;
const UNIT_WEIGHTS = 2 * WIDTH;
const FACTOR_WEIGHTS = UNIT_WEIGHTS + WIDTH * UNITS;
const TERM_WEIGHTS = FACTOR_WEIGHTS + UNITS;
export const PATTERN_WEIGHT_COUNT: Int = TERM_WEIGHTS + UNITS;

const clamp = (value: Int, least: Int, most: Int): Int => Math.max(least, Math.min(value, most));

const neurons = new Int32Array(WIDTH);

/** The first `count` rows of the list and the score feed the neurons. The units then scale the score and add to it. */
export function correctedScore(
  score: Int,
  list: Ints,
  count: Int,
  rows: Shorts,
  weights: Shorts,
  biases: Ints,
): Int {
  const seen = clamp(score, -LARGEST_SEEN_SCORE, LARGEST_SEEN_SCORE);
  for (let at = 0; at < WIDTH; at++) {
    let sum = weights[at] + ((seen * weights[SCORE_WEIGHTS + at] + 512) >> 10);
    for (let index = 0; index < count; index++) sum += rows[list[index] * WIDTH + at];
    neurons[at] = clamp(sum, 0, NEURON_ONE);
  }
  let factor = 0;
  let term = biases[UNITS];
  for (let unit = 0; unit < UNITS; unit++) {
    let sum = biases[unit];
    for (let at = 0; at < WIDTH; at++)
      sum += neurons[at] * weights[UNIT_WEIGHTS + (at & ~1) * UNITS + 2 * unit + (at & 1)];
    const activation = clamp(sum >> 8, 0, UNIT_ONE);
    factor += activation * weights[FACTOR_WEIGHTS + unit];
    term += activation * weights[TERM_WEIGHTS + unit];
  }
  return score + ((score * (factor >> 10) + (term >> 2) + 512) >> 10);
}

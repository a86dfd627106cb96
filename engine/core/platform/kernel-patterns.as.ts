/** The arithmetic of the pattern network in SIMD, with all its neurons in registers. kernel-patterns.ts has the contract. */
import { type Ints, newShorts, type Shorts } from "./arrays.ts";
import { type Int, max, min } from "./numbers.ts";

const WIDTH = 32;
const UNITS = 16;
const NEURON_ONE: i16 = 256;
const UNIT_ONE: i16 = 1024;
const LARGEST_SEEN_SCORE = 1023;

// Places among the weights, in bytes.
const SCORE_WEIGHTS = 2 * WIDTH;
const UNIT_WEIGHTS = 4 * WIDTH;
const FACTOR_WEIGHTS = UNIT_WEIGHTS + 2 * WIDTH * UNITS;
const TERM_WEIGHTS = FACTOR_WEIGHTS + 2 * UNITS;
export const PATTERN_WEIGHT_COUNT: Int = TERM_WEIGHTS / 2 + UNITS;

const NEURONS = newShorts(WIDTH);

export function correctedScore(
  score: Int,
  list: Ints,
  count: Int,
  rows: Shorts,
  weights: Shorts,
  biases: Ints,
): Int {
  const w = weights.addressOf(0, PATTERN_WEIGHT_COUNT);
  const b = biases.addressOf(0, UNITS + 1);
  sumNeurons(score, list, count, rows, w);
  const neurons = NEURONS.addressOf(0, WIDTH);
  let first = v128.load(b, 0);
  let second = v128.load(b, 16);
  let third = v128.load(b, 32);
  let fourth = v128.load(b, 48);
  for (let at: usize = 0; at < 2 * WIDTH; at += 4) {
    const pair = v128.load32_splat(neurons + at);
    const row = w + at * UNITS;
    first = i32x4.add(first, i32x4.dot_i16x8_s(pair, v128.load(row, UNIT_WEIGHTS)));
    second = i32x4.add(second, i32x4.dot_i16x8_s(pair, v128.load(row, UNIT_WEIGHTS + 16)));
    third = i32x4.add(third, i32x4.dot_i16x8_s(pair, v128.load(row, UNIT_WEIGHTS + 32)));
    fourth = i32x4.add(fourth, i32x4.dot_i16x8_s(pair, v128.load(row, UNIT_WEIGHTS + 48)));
  }
  const low = activate(first, second);
  const high = activate(third, fourth);
  const factor = weigh(low, high, w + FACTOR_WEIGHTS);
  const term = weigh(low, high, w + TERM_WEIGHTS) + biases[UNITS];
  return score + ((score * (factor >> 10) + (term >> 2) + 512) >> 10);
}

/** @inline */
function sumNeurons(score: Int, list: Ints, count: Int, rows: Shorts, weights: usize): void {
  let a = v128.load(weights, 0);
  let b = v128.load(weights, 16);
  let c = v128.load(weights, 32);
  let d = v128.load(weights, 48);
  for (let index = 0; index < count; index++) {
    const row = rows.addressOf(list[index] * WIDTH, WIDTH);
    a = i16x8.add(a, v128.load(row, 0));
    b = i16x8.add(b, v128.load(row, 16));
    c = i16x8.add(c, v128.load(row, 32));
    d = i16x8.add(d, v128.load(row, 48));
  }
  const seen = i16x8.splat(i16(32 * max(-LARGEST_SEEN_SCORE, min(score, LARGEST_SEEN_SCORE))));
  storeNeurons(0, a, seen, weights);
  storeNeurons(16, b, seen, weights);
  storeNeurons(32, c, seen, weights);
  storeNeurons(48, d, seen, weights);
}

/** @inline */
function storeNeurons(at: usize, sums: v128, seen: v128, weights: usize): void {
  const withScore = i16x8.add(sums, i16x8.q15mulr_sat_s(seen, v128.load(weights + at, SCORE_WEIGHTS)));
  const clamped = i16x8.min_s(i16x8.max_s(withScore, i16x8.splat(0)), i16x8.splat(NEURON_ONE));
  v128.store(NEURONS.addressOf(0, WIDTH) + at, clamped);
}

function activate(low: v128, high: v128): v128 {
  const shifted = i16x8.narrow_i32x4_u(i32x4.shr_s(low, 8), i32x4.shr_s(high, 8));
  return i16x8.min_u(shifted, i16x8.splat(UNIT_ONE));
}

function weigh(low: v128, high: v128, weights: usize): Int {
  const sums = i32x4.add(
    i32x4.dot_i16x8_s(low, v128.load(weights, 0)),
    i32x4.dot_i16x8_s(high, v128.load(weights, 16)),
  );
  const halves = i32x4.add(sums, v128.shuffle<i32>(sums, sums, 2, 3, 0, 1));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
}

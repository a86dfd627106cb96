/** The inner loops of the dense layers in SIMD. kernel-dense.ts has the contracts. */
import { type Ints, newBytes, newShorts, type Shorts } from "./arrays.ts";
import type { Int } from "./numbers.ts";

const ONE: i16 = 255;
const FIRST_UNITS = 16;
const SECOND_UNITS = 32;
const UNIT_ONE: i16 = 1020;

const ACTIVATIONS = newShorts(2048);
/** A bit for each pair of activations that are not both zero. Most are, and their weights are never read. */
const ACTIVE_PAIRS = newBytes(2048 / 16 + 8);
const FIRST_OUTPUTS = newShorts(FIRST_UNITS);

export function activateSquares(rows: Shorts, size: Int, accumulator: Int, first: Int): void {
  let a = rows.addressOf(accumulator, size);
  let target = ACTIVATIONS.addressOf(first, size);
  let bits = ACTIVE_PAIRS.addressOf(first >> 4, size >> 4);
  for (const end = a + 2 * size; a < end; a += 64, target += 64, bits += 2) {
    const low = keep(target, square(a), square(a + 16));
    const high = keep(target + 32, square(a + 32), square(a + 48));
    store<u16>(bits, ~i8x16.bitmask(i8x16.narrow_i16x8_s(low, high)));
  }
}

export function activatePairs(rows: Shorts, size: Int, accumulator: Int, first: Int): void {
  let a = rows.addressOf(accumulator, size);
  let target = ACTIVATIONS.addressOf(first, size >> 1);
  let bits = ACTIVE_PAIRS.addressOf(first >> 4, size >> 5);
  for (const end = a + 2 * size; a < end; a += 64, target += 32, bits++) {
    const low = product(clamped(a), clamped(a + 16));
    const high = product(clamped(a + 32), clamped(a + 48));
    store<u8>(bits, ~i16x8.bitmask(keep(target, low, high)));
  }
}

function clamped(neurons: usize): v128 {
  return i16x8.min_s(i16x8.max_s(v128.load(neurons), i16x8.splat(0)), i16x8.splat(ONE));
}

function square(neurons: usize): v128 {
  const factor = clamped(neurons);
  return product(factor, factor);
}

function product(one: v128, other: v128): v128 {
  return i16x8.shr_u(i16x8.add(i16x8.mul(one, other), i16x8.splat(128)), 8);
}

/** Stores 16 activations, and returns a lane of ones for each pair of zeros. */
function keep(target: usize, low: v128, high: v128): v128 {
  v128.store(target, low, 0);
  v128.store(target, high, 16);
  return i16x8.eq(i8x16.narrow_i16x8_u(low, high), i16x8.splat(0));
}

export function denseOutput(count: Int, rows: Shorts, weights: Int, allBiases: Ints, biases: Int): Int {
  let w = rows.addressOf(weights, (count + SECOND_UNITS) * FIRST_UNITS + SECOND_UNITS);
  const b = allBiases.addressOf(biases, FIRST_UNITS + SECOND_UNITS + 1);
  const secondWeights = w + 2 * count * FIRST_UNITS;
  let inputs = ACTIVATIONS.addressOf(0, count);
  let bits = ACTIVE_PAIRS.addressOf(0, (count >> 4) + 8);
  // The bits are read 64 at a time, and a wider network may have left some behind.
  store<u64>(bits + (count >> 4), 0);
  let first = v128.load(b, 0);
  let second = v128.load(b, 16);
  let third = v128.load(b, 32);
  let fourth = v128.load(b, 48);
  for (; w < secondWeights; bits += 8, inputs += 64 * 4, w += 64 * 64) {
    for (let active = load<u64>(bits); active !== 0; active &= active - 1) {
      const at = usize(ctz(active)) << 2;
      const pair = v128.load32_splat(inputs + at);
      const row = w + (at << 4);
      first = addProducts(first, pair, v128.load(row, 0));
      second = addProducts(second, pair, v128.load(row, 16));
      third = addProducts(third, pair, v128.load(row, 32));
      fourth = addProducts(fourth, pair, v128.load(row, 48));
    }
  }
  const outputs = FIRST_OUTPUTS.addressOf(0, FIRST_UNITS);
  v128.store(outputs, units(first, second, 8), 0);
  v128.store(outputs, units(third, fourth, 8), 16);
  return (i32x4.extract_lane(first, 0) >> 4) + (lastLayers(outputs, secondWeights, b + 4 * FIRST_UNITS) >> 6);
}

/** The second layer goes in two halves, whose sums fit the registers. */
function lastLayers(inputs: usize, weights: usize, biases: usize): Int {
  const lastWeights = weights + 2 * FIRST_UNITS * SECOND_UNITS;
  let output = i32x4.splat(0);
  for (let half: usize = 0; half < 128; half += 64) {
    let first = v128.load(biases + half, 0);
    let second = v128.load(biases + half, 16);
    let third = v128.load(biases + half, 32);
    let fourth = v128.load(biases + half, 48);
    for (let at: usize = 0; at < 32; at += 4) {
      const pair = v128.load32_splat(inputs + at);
      const row = weights + half + at * SECOND_UNITS;
      first = addProducts(first, pair, v128.load(row, 0));
      second = addProducts(second, pair, v128.load(row, 16));
      third = addProducts(third, pair, v128.load(row, 32));
      fourth = addProducts(fourth, pair, v128.load(row, 48));
    }
    output = addProducts(output, units(first, second, 10), v128.load(lastWeights + (half >> 1), 0));
    output = addProducts(output, units(third, fourth, 10), v128.load(lastWeights + (half >> 1), 16));
  }
  const halves = i32x4.add(output, v128.shuffle<i32>(output, output, 2, 3, 0, 1));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1) + load<Int>(biases + 4 * SECOND_UNITS);
}

function addProducts(sums: v128, inputs: v128, weights: v128): v128 {
  return i32x4.add(sums, i32x4.dot_i16x8_s(inputs, weights));
}

/** Eight sums, shifted and clamped. */
function units(low: v128, high: v128, shift: Int): v128 {
  const shifted = i16x8.narrow_i32x4_u(i32x4.shr_s(low, shift), i32x4.shr_s(high, shift));
  return i16x8.min_u(shifted, i16x8.splat(UNIT_ONE));
}

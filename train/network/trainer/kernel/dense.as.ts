// With dense layers: the activations → 16 → 32 → 1, and the first of the 16 is added to the output as it is.
// An activation is the product of a neuron and the one `partner` bytes on: itself, or the one half a row away.
import {
  addProduct,
  addTo,
  clamp,
  isSkipped,
  OUTPUT_ROW,
  ROW_BYTES,
  SAMPLE_BYTES,
  TAIL,
  total,
} from "./sample.as";

// A bucket's tail, as in layout.ts. It begins with the first layer's biases.
const FIRST_BYTES: usize = 64;
const SECOND_BYTES: usize = 128;
const SECOND_WEIGHTS: usize = FIRST_BYTES;
const SECOND_BIASES: usize = SECOND_WEIGHTS + 16 * SECOND_BYTES;
const LAST_WEIGHTS: usize = SECOND_BIASES + SECOND_BYTES;
const LAST_BIAS: usize = LAST_WEIGHTS + SECOND_BYTES;

/** A bit for each of a sample's two rows of neurons where an activation is not zero. Most are zero. */
function activeIn(neurons: usize, partner: usize): u32 {
  const positive = positiveIn(neurons) | (positiveIn(neurons + ROW_BYTES) << 16);
  return partner === 0 ? positive : positive & (positive >> 8) & 0x00ff00ff;
}

function positiveIn(row: usize): u32 {
  const low = i16x8.narrow_i32x4_s(v128.load(row, 0), v128.load(row, 16));
  const high = i16x8.narrow_i32x4_s(v128.load(row, 32), v128.load(row, 48));
  return i8x16.bitmask(i8x16.gt_s(i8x16.narrow_i16x8_s(low, high), i8x16.splat(0)));
}

/** Adds the slice's share to each sample's 16 sums. */
export function forwardDense(
  slice: usize,
  neurons: usize,
  samples: usize,
  count: usize,
  partner: usize,
): void {
  for (let sample = samples; sample < samples + count * SAMPLE_BYTES; sample += SAMPLE_BYTES) {
    const weights = slice + load<usize>(sample, OUTPUT_ROW);
    let first = v128.load(sample, 0);
    let second = v128.load(sample, 16);
    let third = v128.load(sample, 32);
    let fourth = v128.load(sample, 48);
    for (let active = activeIn(neurons, partner); active !== 0; active &= active - 1) {
      const neuron = neurons + 4 * ctz(active);
      const row = weights + ROW_BYTES * ctz(active);
      const activation = f32x4.splat(load<f32>(neuron) * load<f32>(neuron + partner));
      first = addProduct(first, activation, row);
      second = addProduct(second, activation, row + 16);
      third = addProduct(third, activation, row + 32);
      fourth = addProduct(fourth, activation, row + 48);
    }
    v128.store(sample, first, 0);
    v128.store(sample, second, 16);
    v128.store(sample, third, 32);
    v128.store(sample, fourth, 48);
    neurons += 2 * ROW_BYTES;
  }
}

/** Returns the output. Leaves both layers' clamped units in `units`, for the backward pass. */
export function forwardDenseTail(sample: usize, units: usize): f32 {
  const tail = load<usize>(sample, TAIL);
  for (let at: usize = 0; at < FIRST_BYTES; at += 16)
    v128.store(units + at, clamp(f32x4.add(v128.load(sample + at), v128.load(tail + at))));
  let output = f32x4.splat(0);
  for (let at: usize = 0; at < SECOND_BYTES; at += 16) {
    let sums = v128.load(tail + at, SECOND_BIASES);
    for (let input: usize = 0; input < 16; input++)
      sums = addProduct(
        sums,
        v128.load32_splat(units + 4 * input),
        tail + SECOND_WEIGHTS + input * SECOND_BYTES + at,
      );
    v128.store(units + at, clamp(sums), FIRST_BYTES);
    output = addProduct(output, clamp(sums), tail + LAST_WEIGHTS + at);
  }
  return total(output) + load<f32>(tail, LAST_BIAS) + load<f32>(sample) + load<f32>(tail);
}

/** Given the slope of the loss at the output, adds to the tail's gradient and gives the sample its 16 slopes. */
export function backwardDenseTail(sample: usize, gradient: usize, slope: f32, units: usize): void {
  const tail = load<usize>(sample, TAIL);
  const tailGradient = gradient + tail;
  const secondUnits = units + FIRST_BYTES;
  store<f32>(tailGradient, load<f32>(tailGradient, LAST_BIAS) + slope, LAST_BIAS);
  for (let at: usize = 0; at < SECOND_BYTES; at += 16) {
    const clamped = v128.load(secondUnits + at);
    const slopes = unlessClamped(f32x4.mul(f32x4.splat(slope), v128.load(tail + at, LAST_WEIGHTS)), clamped);
    addTo(tailGradient + LAST_WEIGHTS + at, f32x4.mul(f32x4.splat(slope), clamped));
    addTo(tailGradient + SECOND_BIASES + at, slopes);
    v128.store(secondUnits + at, slopes);
  }
  for (let input: usize = 0; input < 16; input++) {
    const row = SECOND_WEIGHTS + input * SECOND_BYTES;
    const activation = v128.load32_splat(units + 4 * input);
    let sums = f32x4.splat(0);
    for (let at: usize = 0; at < SECOND_BYTES; at += 16) {
      const slopes = v128.load(secondUnits + at);
      sums = addProduct(sums, slopes, tail + row + at);
      addTo(tailGradient + row + at, f32x4.mul(slopes, activation));
    }
    store<f32>(sample + 4 * input, total(unlessClamped(sums, activation)));
  }
  store<f32>(sample, load<f32>(sample) + slope);
  for (let at: usize = 0; at < FIRST_BYTES; at += 16) addTo(tailGradient + at, v128.load(sample + at));
}

function unlessClamped(slopes: v128, clamped: v128): v128 {
  return v128.and(slopes, v128.and(f32x4.gt(clamped, f32x4.splat(0)), f32x4.lt(clamped, f32x4.splat(1))));
}

/**
 * Adds to the first dense layer's gradient, and writes the slopes at the neurons' sums. `penalty` is added to
 * those of every activation that is not zero.
 */
export function backwardDense(
  slice: usize,
  gradient: usize,
  neurons: usize,
  slopes: usize,
  samples: usize,
  count: usize,
  partner: usize,
  penalty: f32,
): void {
  for (let index: usize = 0; index < count; index++, neurons += 2 * ROW_BYTES, slopes += 2 * ROW_BYTES) {
    const sample = samples + index * SAMPLE_BYTES;
    if (isSkipped(sample)) continue;
    for (let at: usize = 0; at < 2 * ROW_BYTES; at += 16) v128.store(slopes + at, f32x4.splat(0));
    const first = v128.load(sample, 0);
    const second = v128.load(sample, 16);
    const third = v128.load(sample, 32);
    const fourth = v128.load(sample, 48);
    const firstRow = load<usize>(sample, OUTPUT_ROW);
    for (let active = activeIn(neurons, partner); active !== 0; active &= active - 1) {
      const at: usize = 4 * ctz(active);
      const row = firstRow + ROW_BYTES * ctz(active);
      const one = load<f32>(neurons + at);
      const other = load<f32>(neurons + at + partner);
      const activation = f32x4.splat(one * other);
      addTo(gradient + row, f32x4.mul(activation, first));
      addTo(gradient + row + 16, f32x4.mul(activation, second));
      addTo(gradient + row + 32, f32x4.mul(activation, third));
      addTo(gradient + row + 48, f32x4.mul(activation, fourth));
      const low = addProduct(f32x4.mul(first, v128.load(slice + row, 0)), second, slice + row + 16);
      const high = addProduct(f32x4.mul(third, v128.load(slice + row, 32)), fourth, slice + row + 48);
      const slope = total(f32x4.add(low, high));
      if (one < 1) store<f32>(slopes + at, slope * other + penalty);
      if (other < 1)
        store<f32>(slopes + at + partner, load<f32>(slopes + at + partner) + slope * one + penalty);
    }
  }
}

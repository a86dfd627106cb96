// The trainer's inner loops, in AssemblyScript. They take one slice of the network (see model.ts) through
// a whole group of samples, so that the slice stays in the processor's first cache. Arguments are byte
// addresses, and a row of a slice is four vectors of float32.

// A sample, as samples.ts writes it. Its rows are pairs of 16-bit offsets, for the side to move and the other.
const SUMS = 0;
const SLOPE = 16;
const OUTPUT_ROW = 20;
const ROW_COUNT = 24;
const ROWS = 28;
const SAMPLE_BYTES = 160;

const ROW_BYTES = 64;

/** Adds the slice's share to each sample's sums. Leaves the clamped neurons for the backward pass. */
export function forward(slice: usize, neurons: usize, samples: usize, count: usize): void {
  for (let sample = samples; sample < samples + count * SAMPLE_BYTES; sample += SAMPLE_BYTES) {
    const end = sample + 4 * load<usize>(sample, ROW_COUNT);
    let sums = v128.load(sample, SUMS);
    for (let side: usize = 0; side < 2; side++) {
      let first = f32x4.splat(0);
      let second = first;
      let third = first;
      let fourth = first;
      for (let at = sample + 2 * side; at < end; at += 4) {
        const row = slice + load<u16>(at, ROWS);
        first = f32x4.add(first, v128.load(row, 0));
        second = f32x4.add(second, v128.load(row, 16));
        third = f32x4.add(third, v128.load(row, 32));
        fourth = f32x4.add(fourth, v128.load(row, 48));
      }
      const weights = slice + load<usize>(sample, OUTPUT_ROW) + side * ROW_BYTES;
      sums = f32x4.add(sums, activate(neurons, first, weights));
      sums = f32x4.add(sums, activate(neurons + 16, second, weights + 16));
      sums = f32x4.add(sums, activate(neurons + 32, third, weights + 32));
      sums = f32x4.add(sums, activate(neurons + 48, fourth, weights + 48));
      neurons += ROW_BYTES;
    }
    v128.store(sample, sums, SUMS);
  }
}

function activate(neurons: usize, sums: v128, weights: usize): v128 {
  const clamped = f32x4.pmin(f32x4.pmax(sums, f32x4.splat(0)), f32x4.splat(1));
  v128.store(neurons, clamped);
  return f32x4.mul(f32x4.mul(clamped, clamped), v128.load(weights));
}

/** Adds to the slice's gradient, given each sample's slope: that of the loss at the output. */
export function backward(slice: usize, gradient: usize, neurons: usize, samples: usize, count: usize): void {
  for (let sample = samples; sample < samples + count * SAMPLE_BYTES; sample += SAMPLE_BYTES) {
    const end = sample + 4 * load<usize>(sample, ROW_COUNT);
    const slopes = v128.load32_splat(sample, SLOPE);
    for (let side: usize = 0; side < 2; side++) {
      const outputRow = load<usize>(sample, OUTPUT_ROW) + side * ROW_BYTES;
      const weights = slice + outputRow;
      const weightGradients = gradient + outputRow;
      const first = throughActivation(slopes, neurons, weights, weightGradients);
      const second = throughActivation(slopes, neurons + 16, weights + 16, weightGradients + 16);
      const third = throughActivation(slopes, neurons + 32, weights + 32, weightGradients + 32);
      const fourth = throughActivation(slopes, neurons + 48, weights + 48, weightGradients + 48);
      for (let at = sample + 2 * side; at < end; at += 4) {
        const row = gradient + load<u16>(at, ROWS);
        v128.store(row, f32x4.add(v128.load(row, 0), first), 0);
        v128.store(row, f32x4.add(v128.load(row, 16), second), 16);
        v128.store(row, f32x4.add(v128.load(row, 32), third), 32);
        v128.store(row, f32x4.add(v128.load(row, 48), fourth), 48);
      }
      neurons += ROW_BYTES;
    }
  }
}

/** Adds to the output weights' gradient, and returns the slope at the neurons' sums: 0 where they are clamped. */
function throughActivation(slopes: v128, neurons: usize, weights: usize, weightGradients: usize): v128 {
  const clamped = v128.load(neurons);
  const scaled = f32x4.mul(slopes, clamped);
  v128.store(weightGradients, f32x4.add(v128.load(weightGradients), f32x4.mul(scaled, clamped)));
  return v128.and(
    f32x4.mul(f32x4.add(scaled, scaled), v128.load(weights)),
    f32x4.lt(clamped, f32x4.splat(1)),
  );
}

const MOMENTUM: f32 = 0.9;
const SQUARE_MOMENTUM: f32 = 0.999;
const EPSILON: f32 = 1e-8;
/** Keeps the moments of unused weights from decaying into denormal numbers, which are slow. */
const FLOOR: f32 = 1e-15;

/**
 * One AdamW step for the bytes from `start` to `end` of each block. The blocks lie `stride` apart: weights,
 * first moments, second moments, and then one gradient per thread, which are added up and cleared.
 */
export function adamW(
  start: usize,
  end: usize,
  stride: usize,
  threads: usize,
  rate: f32,
  keep: f32,
  limit: f32,
): void {
  for (let at = start; at < end; at += 16) {
    let gradient = f32x4.splat(FLOOR);
    for (let thread: usize = 0; thread < threads; thread++) {
      const share = at + (3 + thread) * stride;
      gradient = f32x4.add(gradient, v128.load(share));
      v128.store(share, f32x4.splat(0));
    }
    const mean = blend(at + stride, gradient, MOMENTUM);
    const square = blend(at + 2 * stride, f32x4.mul(gradient, gradient), SQUARE_MOMENTUM);
    const step = f32x4.div(
      f32x4.mul(mean, f32x4.splat(rate)),
      f32x4.add(f32x4.sqrt(square), f32x4.splat(EPSILON)),
    );
    const weights = f32x4.sub(f32x4.mul(v128.load(at), f32x4.splat(keep)), step);
    v128.store(at, f32x4.pmin(f32x4.pmax(weights, f32x4.splat(-limit)), f32x4.splat(limit)));
  }
}

function blend(average: usize, value: v128, momentum: f32): v128 {
  const blended = f32x4.add(
    f32x4.mul(v128.load(average), f32x4.splat(momentum)),
    f32x4.mul(value, f32x4.splat(1 - momentum)),
  );
  v128.store(average, blended);
  return blended;
}

// The trainer's inner loops, in AssemblyScript. Arguments are byte addresses of rows of float32, and
// `size` is a row's length in bytes, a multiple of 64. A list holds the offsets of the active rows.

/** One side's half of the output. Leaves the clamped neurons at `neurons` for the backward pass. */
export function forward(
  neurons: usize,
  rows: usize,
  list: usize,
  count: usize,
  weights: usize,
  size: usize,
): f32 {
  let total = f32x4.splat(0);
  for (let at: usize = 0; at < size; at += 64) {
    let first = f32x4.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    for (let index: usize = 0; index < count; index++) {
      const row = rows + load<usize>(list + 4 * index) + at;
      first = f32x4.add(first, v128.load(row, 0));
      second = f32x4.add(second, v128.load(row, 16));
      third = f32x4.add(third, v128.load(row, 32));
      fourth = f32x4.add(fourth, v128.load(row, 48));
    }
    total = f32x4.add(total, activate(neurons + at, first, weights + at));
    total = f32x4.add(total, activate(neurons + at + 16, second, weights + at + 16));
    total = f32x4.add(total, activate(neurons + at + 32, third, weights + at + 32));
    total = f32x4.add(total, activate(neurons + at + 48, fourth, weights + at + 48));
  }
  return (
    f32x4.extract_lane(total, 0) +
    f32x4.extract_lane(total, 1) +
    f32x4.extract_lane(total, 2) +
    f32x4.extract_lane(total, 3)
  );
}

function activate(neurons: usize, sums: v128, weights: usize): v128 {
  const clamped = f32x4.pmin(f32x4.pmax(sums, f32x4.splat(0)), f32x4.splat(1));
  v128.store(neurons, clamped);
  return f32x4.mul(f32x4.mul(clamped, clamped), v128.load(weights));
}

/** Adds one side's share of the gradient, given the loss's slope at the output. */
export function backward(
  slope: f32,
  neurons: usize,
  rowGradients: usize,
  list: usize,
  count: usize,
  weights: usize,
  weightGradients: usize,
  size: usize,
): void {
  const slopes = f32x4.splat(slope);
  for (let at: usize = 0; at < size; at += 64) {
    const first = throughActivation(slopes, neurons + at, weights + at, weightGradients + at);
    const second = throughActivation(slopes, neurons + at + 16, weights + at + 16, weightGradients + at + 16);
    const third = throughActivation(slopes, neurons + at + 32, weights + at + 32, weightGradients + at + 32);
    const fourth = throughActivation(slopes, neurons + at + 48, weights + at + 48, weightGradients + at + 48);
    for (let index: usize = 0; index < count; index++) {
      const row = rowGradients + load<usize>(list + 4 * index) + at;
      v128.store(row, f32x4.add(v128.load(row, 0), first), 0);
      v128.store(row, f32x4.add(v128.load(row, 16), second), 16);
      v128.store(row, f32x4.add(v128.load(row, 32), third), 32);
      v128.store(row, f32x4.add(v128.load(row, 48), fourth), 48);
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

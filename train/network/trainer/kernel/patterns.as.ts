// The pattern network, one sample at a time. pattern-weights.ts has the same places in floats.
import { addProduct, addTo, clamp, total } from "./sample.as";

const UNITS: usize = 16;
const ROW_BYTES: usize = 128;

// Among the weights, which begin with the neurons' biases. Each unit has a row.
const OF_SCORE: usize = ROW_BYTES;
const OF_NEURONS: usize = 2 * ROW_BYTES;
const OF_FACTOR: usize = OF_NEURONS + UNITS * ROW_BYTES;
const OF_TERM: usize = OF_FACTOR + 4 * UNITS;
const UNIT_BIASES: usize = OF_TERM + 4 * UNITS;
const TERM_BIAS: usize = UNIT_BIASES + 4 * UNITS;
const ROWS: usize = TERM_BIAS + 64;

// In the scratch space, which begins with the neurons.
const SLOPES: usize = ROW_BYTES;
const ACTIVATIONS: usize = 2 * ROW_BYTES;
const LIST: usize = 3 * ROW_BYTES;

// Scores come in units of 200 centipawns. The neurons see them in units of 512, and the term has units of 256.
const SEEN_PER_SCORE: f32 = 200.0 / 512.0;
const LARGEST_SEEN: f32 = 1023.0 / 512.0;
const SCORE_PER_TERM: f32 = 256.0 / 200.0;

/** The corrected score, given `count` patterns in the scratch space's list. */
export function forwardPatterns(weights: usize, scratch: usize, count: usize, score: f32): f32 {
  const seen = f32x4.splat(seenOf(score));
  for (let at: usize = 0; at < ROW_BYTES; at += 128) sumRows(weights + at, scratch, count, scratch + at);
  for (let at: usize = 0; at < ROW_BYTES; at += 16)
    v128.store(scratch + at, clamp(addProduct(v128.load(scratch + at), seen, weights + OF_SCORE + at)));
  let output = score + SCORE_PER_TERM * load<f32>(weights, TERM_BIAS);
  for (let unit: usize = 0; unit < UNITS; unit++) {
    const sum =
      dot(scratch, weights + OF_NEURONS + unit * ROW_BYTES) + load<f32>(weights + 4 * unit, UNIT_BIASES);
    const activation = f32x4.extract_lane(clamp(f32x4.splat(sum)), 0);
    store<f32>(scratch + 4 * unit, activation, ACTIVATIONS);
    output += activation * outputPerActivation(weights + 4 * unit, score);
  }
  return output;
}

/** Follows `forwardPatterns`. Takes the loss's slope at the corrected score, and returns that at the score. */
export function backwardPatterns(
  weights: usize,
  gradient: usize,
  scratch: usize,
  count: usize,
  score: f32,
  slope: f32,
): f32 {
  let factor: f32 = 1;
  addOne(gradient + TERM_BIAS, slope * SCORE_PER_TERM);
  for (let at: usize = 0; at < ROW_BYTES; at += 16) v128.store(scratch + at, f32x4.splat(0), SLOPES);
  for (let unit: usize = 0; unit < UNITS; unit++) {
    const at: usize = 4 * unit;
    const activation = load<f32>(scratch + at, ACTIVATIONS);
    factor += activation * load<f32>(weights + at, OF_FACTOR);
    addOne(gradient + OF_FACTOR + at, slope * activation * score);
    addOne(gradient + OF_TERM + at, slope * activation * SCORE_PER_TERM);
    if (activation <= 0 || activation >= 1) continue;
    const atSum = slope * outputPerActivation(weights + at, score);
    addOne(gradient + UNIT_BIASES + at, atSum);
    addScaled(gradient + OF_NEURONS + unit * ROW_BYTES, scratch, atSum);
    addScaled(scratch + SLOPES, weights + OF_NEURONS + unit * ROW_BYTES, atSum);
  }
  for (let at = scratch; at < scratch + ROW_BYTES; at += 16) {
    const isFree = v128.and(f32x4.gt(v128.load(at), f32x4.splat(0)), f32x4.lt(v128.load(at), f32x4.splat(1)));
    v128.store(at, v128.and(v128.load(at, SLOPES), isFree), SLOPES);
  }
  const seen = seenOf(score);
  addScaled(gradient, scratch + SLOPES, 1);
  addScaled(gradient + OF_SCORE, scratch + SLOPES, seen);
  for (let at: usize = 0; at < ROW_BYTES; at += 128)
    scatterRows(gradient + at, scratch, count, scratch + SLOPES + at);
  const throughNeurons =
    abs(seen) < LARGEST_SEEN ? SEEN_PER_SCORE * dot(scratch + SLOPES, weights + OF_SCORE) : 0;
  return slope * factor + throughNeurons;
}

function seenOf(score: f32): f32 {
  return max(-LARGEST_SEEN, min(score * SEEN_PER_SCORE, LARGEST_SEEN));
}

function outputPerActivation(unit: usize, score: f32): f32 {
  return score * load<f32>(unit, OF_FACTOR) + SCORE_PER_TERM * load<f32>(unit, OF_TERM);
}

/** Half a row at a time, which fits the registers. */
function sumRows(weights: usize, scratch: usize, count: usize, target: usize): void {
  let a = v128.load(weights, 0);
  let b = v128.load(weights, 16);
  let c = v128.load(weights, 32);
  let d = v128.load(weights, 48);
  let e = v128.load(weights, 64);
  let f = v128.load(weights, 80);
  let g = v128.load(weights, 96);
  let h = v128.load(weights, 112);
  for (let entry = scratch; entry < scratch + 4 * count; entry += 4) {
    const row = weights + ROWS + load<usize>(entry, LIST) * ROW_BYTES;
    a = f32x4.add(a, v128.load(row, 0));
    b = f32x4.add(b, v128.load(row, 16));
    c = f32x4.add(c, v128.load(row, 32));
    d = f32x4.add(d, v128.load(row, 48));
    e = f32x4.add(e, v128.load(row, 64));
    f = f32x4.add(f, v128.load(row, 80));
    g = f32x4.add(g, v128.load(row, 96));
    h = f32x4.add(h, v128.load(row, 112));
  }
  storeFour(target, a, b, c, d);
  storeFour(target + 64, e, f, g, h);
}

function scatterRows(gradient: usize, scratch: usize, count: usize, slopes: usize): void {
  const a = v128.load(slopes, 0);
  const b = v128.load(slopes, 16);
  const c = v128.load(slopes, 32);
  const d = v128.load(slopes, 48);
  const e = v128.load(slopes, 64);
  const f = v128.load(slopes, 80);
  const g = v128.load(slopes, 96);
  const h = v128.load(slopes, 112);
  for (let entry = scratch; entry < scratch + 4 * count; entry += 4) {
    const row = gradient + ROWS + load<usize>(entry, LIST) * ROW_BYTES;
    addFour(row, a, b, c, d);
    addFour(row + 64, e, f, g, h);
  }
}

function storeFour(target: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(target, a, 0);
  v128.store(target, b, 16);
  v128.store(target, c, 32);
  v128.store(target, d, 48);
}

function addFour(target: usize, a: v128, b: v128, c: v128, d: v128): void {
  storeFour(
    target,
    f32x4.add(a, v128.load(target, 0)),
    f32x4.add(b, v128.load(target, 16)),
    f32x4.add(c, v128.load(target, 32)),
    f32x4.add(d, v128.load(target, 48)),
  );
}

function dot(row: usize, other: usize): f32 {
  let even = f32x4.splat(0);
  let odd = even;
  for (let at: usize = 0; at < ROW_BYTES; at += 32) {
    even = addProduct(even, v128.load(row + at), other + at);
    odd = addProduct(odd, v128.load(row + at, 16), other + at + 16);
  }
  return total(f32x4.add(even, odd));
}

function addScaled(target: usize, row: usize, scale: f32): void {
  const scales = f32x4.splat(scale);
  for (let at: usize = 0; at < ROW_BYTES; at += 16)
    addTo(target + at, f32x4.mul(scales, v128.load(row + at)));
}

function addOne(address: usize, value: f32): void {
  store<f32>(address, load<f32>(address) + value);
}

// The network's inner loops, in AssemblyScript. Arguments are byte addresses of rows of int16, and
// `size` is a row's length in bytes, a multiple of 64. Each loop handles four vectors a turn.
//
// An update also returns the new accumulator's output, while the neurons are still in registers. Most
// positions are one move from the last, and for them this saves a second pass over the memory.

const ONE: i16 = 255;

/** The sum of clamp(x, 0, ONE)² × weight over one accumulator, divided by ONE. */
export function output(accumulator: usize, weights: usize, size: usize): i32 {
  let sum = i32x4.splat(0);
  for (let at: usize = 0; at < size; at += 64) {
    const a = accumulator + at;
    sum = addWeighted(
      sum,
      weights + at,
      v128.load(a, 0),
      v128.load(a, 16),
      v128.load(a, 32),
      v128.load(a, 48),
    );
  }
  return total(sum);
}

/** target = source + added − removed */
export function move(
  target: usize,
  source: usize,
  added: usize,
  removed: usize,
  weights: usize,
  size: usize,
): i32 {
  let sum = i32x4.splat(0);
  for (let at: usize = 0; at < size; at += 64) {
    const s = source + at;
    const a = added + at;
    const r = removed + at;
    const first = moved(v128.load(s, 0), v128.load(a, 0), v128.load(r, 0));
    const second = moved(v128.load(s, 16), v128.load(a, 16), v128.load(r, 16));
    const third = moved(v128.load(s, 32), v128.load(a, 32), v128.load(r, 32));
    const fourth = moved(v128.load(s, 48), v128.load(a, 48), v128.load(r, 48));
    storeFour(target + at, first, second, third, fourth);
    sum = addWeighted(sum, weights + at, first, second, third, fourth);
  }
  return total(sum);
}

/** target = source + added − removed − captured */
export function capture(
  target: usize,
  source: usize,
  added: usize,
  removed: usize,
  captured: usize,
  weights: usize,
  size: usize,
): i32 {
  let sum = i32x4.splat(0);
  for (let at: usize = 0; at < size; at += 64) {
    const s = source + at;
    const a = added + at;
    const r = removed + at;
    const c = captured + at;
    const first = moved(v128.load(s, 0), v128.load(a, 0), i16x8.add(v128.load(r, 0), v128.load(c, 0)));
    const second = moved(v128.load(s, 16), v128.load(a, 16), i16x8.add(v128.load(r, 16), v128.load(c, 16)));
    const third = moved(v128.load(s, 32), v128.load(a, 32), i16x8.add(v128.load(r, 32), v128.load(c, 32)));
    const fourth = moved(v128.load(s, 48), v128.load(a, 48), i16x8.add(v128.load(r, 48), v128.load(c, 48)));
    storeFour(target + at, first, second, third, fourth);
    sum = addWeighted(sum, weights + at, first, second, third, fourth);
  }
  return total(sum);
}

/** target = the sum of the rows whose addresses are listed at `list` */
export function sumRows(target: usize, list: usize, count: usize, size: usize): void {
  for (let at: usize = 0; at < size; at += 64) {
    let first = i16x8.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    for (let index: usize = 0; index < count; index++) {
      const row = load<usize>(list + 4 * index) + at;
      first = i16x8.add(first, v128.load(row, 0));
      second = i16x8.add(second, v128.load(row, 16));
      third = i16x8.add(third, v128.load(row, 32));
      fourth = i16x8.add(fourth, v128.load(row, 48));
    }
    storeFour(target + at, first, second, third, fourth);
  }
}

function moved(sum: v128, added: v128, removed: v128): v128 {
  return i16x8.sub(i16x8.add(sum, added), removed);
}

function storeFour(target: usize, first: v128, second: v128, third: v128, fourth: v128): void {
  v128.store(target, first, 0);
  v128.store(target, second, 16);
  v128.store(target, third, 32);
  v128.store(target, fourth, 48);
}

function addWeighted(sum: v128, weights: usize, first: v128, second: v128, third: v128, fourth: v128): v128 {
  const low = i32x4.add(activate(first, v128.load(weights, 0)), activate(second, v128.load(weights, 16)));
  const high = i32x4.add(activate(third, v128.load(weights, 32)), activate(fourth, v128.load(weights, 48)));
  return i32x4.add(sum, i32x4.add(low, high));
}

/** Multiplies as (x × weight) × x: the first product still fits 16 bits, which the square would not. */
function activate(neurons: v128, weights: v128): v128 {
  const clamped = i16x8.min_s(i16x8.max_s(neurons, i16x8.splat(0)), i16x8.splat(ONE));
  return i32x4.dot_i16x8_s(i16x8.mul(clamped, weights), clamped);
}

/** Each lane fits 32 bits, but their total need not. */
function total(sum: v128): i32 {
  const halves = i64x2.add(i64x2.extend_low_i32x4_s(sum), i64x2.extend_high_i32x4_s(sum));
  return i32((i64x2.extract_lane(halves, 0) + i64x2.extract_lane(halves, 1)) / ONE);
}

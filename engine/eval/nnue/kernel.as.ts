// The network's inner loops, in AssemblyScript. Arguments are byte addresses of rows of int16, and
// `size` is a row's length in bytes, a multiple of 64. Each loop handles four vectors a turn.

const ONE: i16 = 255;

/** target = source + added − removed */
export function move(target: usize, source: usize, added: usize, removed: usize, size: usize): void {
  for (let at: usize = 0; at < size; at += 64) {
    const t = target + at;
    const s = source + at;
    const a = added + at;
    const r = removed + at;
    v128.store(t, moved(v128.load(s, 0), v128.load(a, 0), v128.load(r, 0)), 0);
    v128.store(t, moved(v128.load(s, 16), v128.load(a, 16), v128.load(r, 16)), 16);
    v128.store(t, moved(v128.load(s, 32), v128.load(a, 32), v128.load(r, 32)), 32);
    v128.store(t, moved(v128.load(s, 48), v128.load(a, 48), v128.load(r, 48)), 48);
  }
}

/** target = source + added − removed − captured */
export function capture(
  target: usize,
  source: usize,
  added: usize,
  removed: usize,
  captured: usize,
  size: usize,
): void {
  for (let at: usize = 0; at < size; at += 64) {
    const t = target + at;
    const s = source + at;
    const a = added + at;
    const r = removed + at;
    const c = captured + at;
    v128.store(t, moved(v128.load(s, 0), v128.load(a, 0), i16x8.add(v128.load(r, 0), v128.load(c, 0))), 0);
    v128.store(
      t,
      moved(v128.load(s, 16), v128.load(a, 16), i16x8.add(v128.load(r, 16), v128.load(c, 16))),
      16,
    );
    v128.store(
      t,
      moved(v128.load(s, 32), v128.load(a, 32), i16x8.add(v128.load(r, 32), v128.load(c, 32))),
      32,
    );
    v128.store(
      t,
      moved(v128.load(s, 48), v128.load(a, 48), i16x8.add(v128.load(r, 48), v128.load(c, 48))),
      48,
    );
  }
}

function moved(sum: v128, added: v128, removed: v128): v128 {
  return i16x8.sub(i16x8.add(sum, added), removed);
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
    v128.store(target + at, first, 0);
    v128.store(target + at, second, 16);
    v128.store(target + at, third, 32);
    v128.store(target + at, fourth, 48);
  }
}

/** The sum of clamp(x, 0, ONE)² × weight over both accumulators, divided by ONE. */
export function output(ours: usize, theirs: usize, weights: usize, size: usize): i32 {
  let ourSum = i32x4.splat(0);
  let theirSum = ourSum;
  for (let at: usize = 0; at < size; at += 32) {
    const o = ours + at;
    const t = theirs + at;
    const w = weights + at;
    const v = w + size;
    ourSum = activate(activate(ourSum, v128.load(o, 0), v128.load(w, 0)), v128.load(o, 16), v128.load(w, 16));
    theirSum = activate(
      activate(theirSum, v128.load(t, 0), v128.load(v, 0)),
      v128.load(t, 16),
      v128.load(v, 16),
    );
  }
  // Each lane fits 32 bits, but their total need not.
  const total = i64x2.add(widen(ourSum), widen(theirSum));
  return i32((i64x2.extract_lane(total, 0) + i64x2.extract_lane(total, 1)) / ONE);
}

/** Multiplies as (x × weight) × x: the first product still fits 16 bits, which the square would not. */
function activate(sum: v128, neurons: v128, weights: v128): v128 {
  const clamped = i16x8.min_s(i16x8.max_s(neurons, i16x8.splat(0)), i16x8.splat(ONE));
  return i32x4.add(sum, i32x4.dot_i16x8_s(i16x8.mul(clamped, weights), clamped));
}

function widen(sum: v128): v128 {
  return i64x2.add(i64x2.extend_low_i32x4_s(sum), i64x2.extend_high_i32x4_s(sum));
}

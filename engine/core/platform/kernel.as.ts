/** The network's inner loops in SIMD, four vectors a turn. kernel.ts has the contracts. */
import type { Ints, Shorts } from "./arrays.ts";
import type { Int } from "./numbers.ts";

const ONE: i16 = 255;
/** Loaded before each loop: V8 would build a constant vector anew in every turn. */
const ONES = memory.data<i16>([ONE, ONE, ONE, ONE, ONE, ONE, ONE, ONE], 16);
export const NO_OUTPUT: Int = 0;

export function output(rows: Shorts, size: Int, accumulator: Int, weights: Int): Int {
  let a = rows.addressOf(accumulator, size);
  let w = rows.addressOf(weights, size);
  const one = v128.load(ONES);
  let sum = i32x4.splat(0);
  for (const end = a + 2 * size; a < end; a += 64, w += 64)
    sum = addWeighted(sum, one, w, v128.load(a, 0), v128.load(a, 16), v128.load(a, 32), v128.load(a, 48));
  return total(sum);
}

export function movePiece(
  rows: Shorts,
  size: Int,
  target: Int,
  source: Int,
  added: Int,
  removed: Int,
  weights: Int,
): Int {
  let t = rows.addressOf(target, size);
  let s = rows.addressOf(source, size);
  let a = rows.addressOf(added, size);
  let r = rows.addressOf(removed, size);
  let w = rows.addressOf(weights, size);
  const one = v128.load(ONES);
  let sum = i32x4.splat(0);
  for (const end = t + 2 * size; t < end; t += 64, s += 64, a += 64, r += 64, w += 64) {
    const first = moved(v128.load(s, 0), v128.load(a, 0), v128.load(r, 0));
    const second = moved(v128.load(s, 16), v128.load(a, 16), v128.load(r, 16));
    const third = moved(v128.load(s, 32), v128.load(a, 32), v128.load(r, 32));
    const fourth = moved(v128.load(s, 48), v128.load(a, 48), v128.load(r, 48));
    storeFour(t, first, second, third, fourth);
    if (weights !== NO_OUTPUT) sum = addWeighted(sum, one, w, first, second, third, fourth);
  }
  return total(sum);
}

export function capturePiece(
  rows: Shorts,
  size: Int,
  target: Int,
  source: Int,
  added: Int,
  removed: Int,
  captured: Int,
  weights: Int,
): Int {
  let t = rows.addressOf(target, size);
  let s = rows.addressOf(source, size);
  let a = rows.addressOf(added, size);
  let r = rows.addressOf(removed, size);
  let c = rows.addressOf(captured, size);
  let w = rows.addressOf(weights, size);
  const one = v128.load(ONES);
  let sum = i32x4.splat(0);
  for (const end = t + 2 * size; t < end; t += 64, s += 64, a += 64, r += 64, c += 64, w += 64) {
    const first = moved(v128.load(s, 0), v128.load(a, 0), i16x8.add(v128.load(r, 0), v128.load(c, 0)));
    const second = moved(v128.load(s, 16), v128.load(a, 16), i16x8.add(v128.load(r, 16), v128.load(c, 16)));
    const third = moved(v128.load(s, 32), v128.load(a, 32), i16x8.add(v128.load(r, 32), v128.load(c, 32)));
    const fourth = moved(v128.load(s, 48), v128.load(a, 48), i16x8.add(v128.load(r, 48), v128.load(c, 48)));
    storeFour(t, first, second, third, fourth);
    if (weights !== NO_OUTPUT) sum = addWeighted(sum, one, w, first, second, third, fourth);
  }
  return total(sum);
}

export function sumRows(rows: Shorts, size: Int, target: Int, list: Ints, count: Int): void {
  for (let at = 0; at < size; at += 32) {
    let first = i16x8.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    for (let index = 0; index < count; index++) {
      const row = rows.addressOf(list[index] + at, 32);
      first = i16x8.add(first, v128.load(row, 0));
      second = i16x8.add(second, v128.load(row, 16));
      third = i16x8.add(third, v128.load(row, 32));
      fourth = i16x8.add(fourth, v128.load(row, 48));
    }
    storeFour(rows.addressOf(target + at, 32), first, second, third, fourth);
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

/** @inline */
function addWeighted(
  sum: v128,
  one: v128,
  weights: usize,
  first: v128,
  second: v128,
  third: v128,
  fourth: v128,
): v128 {
  const low = i32x4.add(
    activate(one, first, v128.load(weights, 0)),
    activate(one, second, v128.load(weights, 16)),
  );
  const high = i32x4.add(
    activate(one, third, v128.load(weights, 32)),
    activate(one, fourth, v128.load(weights, 48)),
  );
  return i32x4.add(sum, i32x4.add(low, high));
}

/** Multiplies as (x × weight) × x: the first product still fits 16 bits, which the square would not. */
function activate(one: v128, neurons: v128, weights: v128): v128 {
  const clamped = i16x8.min_s(i16x8.max_s(neurons, i16x8.splat(0)), one);
  return i32x4.dot_i16x8_s(i16x8.mul(clamped, weights), clamped);
}

/** Each lane fits 32 bits, but their total need not. */
function total(sum: v128): i32 {
  const halves = i64x2.add(i64x2.extend_low_i32x4_s(sum), i64x2.extend_high_i32x4_s(sum));
  return i32((i64x2.extract_lane(halves, 0) + i64x2.extract_lane(halves, 1)) / ONE);
}

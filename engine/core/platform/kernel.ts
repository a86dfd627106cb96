/**
 * The network's inner loops, without SIMD. They work on rows of `size` values, a multiple of 32, which are
 * named by where they start in `rows`.
 *
 * An update also returns the new accumulator's output. Most positions are one move from the last, and for
 * them this saves a second pass over the memory.
 */
import type { Ints, Shorts } from "./arrays.ts";
import type { Int } from "./numbers.ts";

const ONE = 255;

/** In place of an update's weights, when only the accumulator is wanted. */
export const NO_OUTPUT: Int = 0;

/** SCReLU and the output layer: the sum of clamp(x, 0, ONE)² × weight over one accumulator, divided by ONE. */
export function output(rows: Shorts, size: Int, accumulator: Int, weights: Int): Int {
  let sum = 0;
  for (let at = 0; at < size; at++) {
    const clamped = Math.max(0, Math.min(rows[accumulator + at], ONE));
    sum += clamped * clamped * rows[weights + at];
  }
  return Math.trunc(sum / ONE);
}

/** target = source + added − removed */
export function movePiece(
  rows: Shorts,
  size: Int,
  target: Int,
  source: Int,
  added: Int,
  removed: Int,
  weights: Int,
): Int {
  for (let at = 0; at < size; at++)
    rows[target + at] = rows[source + at] + rows[added + at] - rows[removed + at];
  return weights === NO_OUTPUT ? 0 : output(rows, size, target, weights);
}

/** target = source + added − removed − captured */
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
  for (let at = 0; at < size; at++)
    rows[target + at] = rows[source + at] + rows[added + at] - rows[removed + at] - rows[captured + at];
  return weights === NO_OUTPUT ? 0 : output(rows, size, target, weights);
}

/** target = the sum of the first `count` rows of the list */
export function sumRows(rows: Shorts, size: Int, target: Int, list: Ints, count: Int): void {
  rows.fill(0, target, target + size);
  for (let index = 0; index < count; index++) {
    for (let at = 0; at < size; at++) rows[target + at] += rows[list[index] + at];
  }
}

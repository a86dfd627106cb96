/** Binomial indexing. Like pieces (of one type and colour) are interchangeable, so a table numbers sets of squares. */
import { MOST_PIECES } from "./material.ts";

/** Pascal's triangle, in rows of 64 for each k up to the most like pieces there can be. */
const BINOMIALS = new Int32Array(64 * (MOST_PIECES - 1)).fill(1, 0, 64);
for (let at = 64; at < BINOMIALS.length; at++) {
  if (at % 64 > 0) BINOMIALS[at] = BINOMIALS[at - 1] + BINOMIALS[at - 65];
}

/** The number of ways to choose k things out of n. */
export const binomial = (n: number, k: number): number => BINOMIALS[64 * k + n];

/** How many of `values[start … end − 1]` are less than `limit`. */
export function countBelow(values: Int32Array, start: number, end: number, limit: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if (values[at] < limit) count++;
  return count;
}

/** The combinatorial number system: the set a < b < c … has the number C(a, 1) + C(b, 2) + C(c, 3) … */
export function numberOfSet(values: Int32Array, start: number, end: number): number {
  let number = 0;
  for (let at = start; at < end; at++) {
    number += binomial(values[at], 1 + countBelow(values, start, end, values[at]));
  }
  return number;
}

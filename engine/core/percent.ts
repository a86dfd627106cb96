import { divide, type Int } from "./platform/numbers.ts";

/** Rounds towards zero. */
export function percentOf(value: Int, percent: Int): Int {
  return divide(value * percent, 100);
}

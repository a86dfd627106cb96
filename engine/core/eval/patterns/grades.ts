/** Buckets counts into a few grades, since a feature for every count would be seen too rarely to be learnt. */
import { type Bytes, newBytes } from "../../platform/arrays.ts";
import type { Int } from "../../platform/numbers.ts";

/** More than any count on a board. */
const COUNTS = 160;

/** A table of the grade of each count. Bit n of `starts` is set if a new grade starts at the count n. */
export function gradesFrom(starts: Int): Bytes {
  const grades = newBytes(COUNTS);
  for (let count = 1; count < COUNTS; count++)
    grades[count] = grades[count - 1] + (count < 31 ? (starts >> count) & 1 : 0);
  return grades;
}

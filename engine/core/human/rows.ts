/**
 * The human model's inputs are lists of rows, one row for each fact that holds: first a list for the position,
 * then one for each legal move. A change of any fact or of their order needs a new version of the model's file.
 */
import { MAX_MOVES } from "../board/move.ts";
import { type List, newBytes, newInts, newShorts } from "../platform/arrays.ts";
import { abs, type Int, min } from "../platform/numbers.ts";

export const LONGEST_LIST = 128;
export const ROWS = newShorts((1 + MAX_MOVES) * LONGEST_LIST);
/** List `n` runs from `LIST_STARTS[n]` to `LIST_STARTS[n + 1]`. */
export const LIST_STARTS = newInts(MAX_MOVES + 2);

let rowCount: Int = 0;
let listCount: Int = 0;

export function clearLists(): void {
  rowCount = 0;
  listCount = 0;
}

export function addRow(row: Int): void {
  ROWS[rowCount++] = row;
}

export function endList(): void {
  LIST_STARTS[++listCount] = rowCount;
}

/** Hands out the rows of a table, block by block. */
export class RowTable {
  size: Int = 0;

  /** Returns the block's first row. */
  block(rows: Int): Int {
    this.size += rows;
    return this.size - rows;
  }
}

export function flag(holds: boolean): Int {
  return holds ? 1 : 0;
}

/** Differences of score are graded finely near 0 and coarsely far from it. */
const GRADE_STARTS: List<Int> = [
  1, 9, 17, 25, 37, 49, 65, 85, 109, 137, 177, 225, 289, 369, 469, 601, 801, 1101, 1601, 2401,
];
export const SCORE_GRADES = 21;
export const SIGNED_GRADES = SCORE_GRADES;

/** By quarters of the difference, rounded up. */
const GRADES = newBytes(602);
for (let at = 1; at < GRADES.length; at++) {
  const grade = GRADES[at - 1];
  GRADES[at] = grade + flag(grade < GRADE_STARTS.length && 4 * at >= GRADE_STARTS[grade]);
}

/** The difference must not be negative. */
export function scoreGrade(difference: Int): Int {
  return GRADES[min((difference + 3) >> 2, GRADES.length - 1)];
}

/** Half as fine, for a difference of either sign. */
export function signedGrade(difference: Int): Int {
  const size = scoreGrade(abs(difference)) >> 1;
  return (SIGNED_GRADES >> 1) + (difference < 0 ? -size : size);
}

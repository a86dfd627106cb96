/**
 * The network that gives each move a logit. The position's rows and the rating are summed into a trunk, which
 * scales and shifts the sum of each move's rows (FiLM). A hidden layer then makes one number of that sum.
 */
import type { Facts } from "../../bridge/human-inputs.ts";

/** The three widths are multiples of 32. */
export interface RankerShape {
  readonly positionRows: number;
  readonly moveRows: number;
  readonly trunk: number;
  readonly width: number;
  readonly hidden: number;
}

export interface Ranker {
  readonly shape: RankerShape;
  /** The tables, one after another. */
  readonly weights: Float32Array;
}

/** In weights. The extra rows belong to the rating, in the first two tables, and to the biases. */
function tableSizes({ positionRows, moveRows, trunk, width, hidden }: RankerShape) {
  return {
    position: (positionRows + 1) * trunk,
    context: (trunk + 2) * 2 * width,
    move: moveRows * width,
    hidden: (width + 1) * hidden,
    output: hidden,
  };
}

export type Tables = Record<keyof ReturnType<typeof tableSizes>, Float32Array>;

export const weightCount = (shape: RankerShape): number =>
  Object.values(tableSizes(shape)).reduce((sum, size) => sum + size);

export function tablesOf({ shape, weights }: Ranker): Tables {
  let end = 0;
  const tables = Object.entries(tableSizes(shape)).map(([name, size]) => {
    end += size;
    return [name, weights.subarray(end - size, end)];
  });
  return Object.fromEntries(tables);
}

export const ratingInput = (rating: number): number => (rating - 1600) / 400;

export function rank(ranker: Ranker, { rows, starts, moveCount }: Facts, rating: number): number[] {
  const { positionRows, trunk, width, hidden } = ranker.shape;
  const tables = tablesOf(ranker);
  const sumList = (sums: Float32Array, table: Float32Array, list: number): void => {
    sums.fill(0);
    for (let at = starts[list]; at < starts[list + 1]; at++) addRow(sums, table, rows[at], 1);
  };

  const trunkSums = new Float32Array(trunk);
  sumList(trunkSums, tables.position, 0);
  addRow(trunkSums, tables.position, positionRows, ratingInput(rating));
  const context = new Float32Array(2 * width);
  feed(context, tables.context, trunkSums);
  addRow(context, tables.context, trunk + 1, ratingInput(rating));

  const sums = new Float32Array(width);
  const units = new Float32Array(hidden);
  return Array.from({ length: moveCount }, (_, move) => {
    sumList(sums, tables.move, 1 + move);
    for (let at = 0; at < width; at++) sums[at] = sums[at] * (1 + context[at]) + context[width + at];
    feed(units, tables.hidden, sums);
    return units.reduce((logit, unit, at) => logit + Math.max(unit, 0) * tables.output[at], 0);
  });
}

/** A dense layer over the inputs' ReLU. Its biases are the row after those of the inputs. */
function feed(outputs: Float32Array, table: Float32Array, inputs: Float32Array): void {
  outputs.fill(0);
  addRow(outputs, table, inputs.length, 1);
  for (let input = 0; input < inputs.length; input++) {
    if (inputs[input] > 0) addRow(outputs, table, input, inputs[input]);
  }
}

function addRow(sums: Float32Array, table: Float32Array, row: number, factor: number): void {
  const { length } = sums;
  for (let at = 0, start = row * length; at < length; at++) sums[at] += factor * table[start + at];
}

export function softmax(logits: readonly number[]): number[] {
  const largest = Math.max(...logits);
  const weights = logits.map((logit) => Math.exp(logit - largest));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}

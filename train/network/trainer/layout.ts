/**
 * Where the trainer keeps each weight. Most form a matrix with a column per neuron, which is stored in slices
 * of 16 columns, each about as large as a first-level cache. The few that follow it are the tail,
 * and the pattern network comes last. kernel.as.ts has the same constants in bytes.
 */
import { BUCKETS, FIRST_DENSE, INPUTS, SECOND_DENSE } from "../../../engine/core/eval/nnue/shape.ts";
import type { Shape } from "../../../engine/formats/network-shape.ts";
import { PATTERN_FLOATS } from "./pattern-weights.ts";

export const SLICE_WIDTH = 16;
export const ROW_BYTES = 4 * SLICE_WIDTH;

/** With dense layers, a bucket's part of the tail. */
export const TAIL = {
  firstBiases: 0,
  secondWeights: FIRST_DENSE,
  secondBiases: FIRST_DENSE + FIRST_DENSE * SECOND_DENSE,
  lastWeights: FIRST_DENSE + (FIRST_DENSE + 1) * SECOND_DENSE,
  lastBias: FIRST_DENSE + (FIRST_DENSE + 2) * SECOND_DENSE,
};

/**
 * Rows that exist once per bucket, and once more to learn what all the buckets have in common. Each step of
 * the common rows is added to every copy, so that a rare bucket profits from the others' positions.
 */
export interface RowFamily {
  readonly first: number;
  readonly rowsPerCopy: number;
  readonly copies: number;
  readonly common: number;
}

const wholeRows = (floats: number): number => Math.ceil(floats / SLICE_WIDTH) * SLICE_WIDTH;

export class Layout {
  readonly slices: number;
  /** It follows the rows of the inputs. */
  readonly biasRow: number;
  readonly families: RowFamily[] = [];
  readonly rows: number;
  readonly sliceBytes: number;
  readonly tailAt: number;
  readonly patternsAt: number;
  /** The number of floats in all. */
  readonly size: number;
  /** One for each side; with dense layers, one for each side's neuron in the slice, with a column per unit. */
  private readonly rowsPerBucket: number;
  private readonly tailPerBucket: number;

  constructor(readonly shape: Shape) {
    this.slices = shape.hidden / SLICE_WIDTH;
    this.biasRow = shape.kingBuckets * INPUTS;
    this.rowsPerBucket = shape.dense ? 2 * SLICE_WIDTH : 2;
    this.tailPerBucket = shape.dense ? wholeRows(TAIL.lastBias + 1) : 1;
    let rows = this.outputRow(BUCKETS);
    const addFamily = (first: number, rowsPerCopy: number, copies: number): void => {
      this.families.push({ first, rowsPerCopy, copies, common: rows });
      rows += rowsPerCopy;
    };
    if (shape.kingBuckets > 1) addFamily(0, INPUTS, shape.kingBuckets);
    if (shape.dense) addFamily(this.outputRow(0), this.rowsPerBucket, BUCKETS);
    this.rows = rows;
    this.sliceBytes = rows * ROW_BYTES;
    this.tailAt = rows * shape.hidden;
    this.patternsAt = wholeRows(this.tail(BUCKETS));
    this.size = this.patternsAt + (shape.patterns ? PATTERN_FLOATS : 0);
  }

  outputRow(bucket: number): number {
    return this.biasRow + 1 + bucket * this.rowsPerBucket;
  }

  weight(row: number, neuron: number): number {
    return (Math.floor(neuron / SLICE_WIDTH) * this.rows + row) * SLICE_WIDTH + (neuron % SLICE_WIDTH);
  }

  /** The two neurons whose product is the activation. A pair lies within one slice. */
  factorsOf(activation: number): [number, number] {
    if (!this.shape.pairwise) return [activation, activation];
    const half = SLICE_WIDTH / 2;
    const first = 2 * activation - (activation % half);
    return [first, first + half];
  }

  /** The weight from an activation to a unit of the first dense layer. Unit 0 is the output, if there is none. */
  outputWeight(bucket: number, side: number, activation: number, unit: number): number {
    const [neuron] = this.factorsOf(activation);
    if (!this.shape.dense) return this.weight(this.outputRow(bucket) + side, neuron);
    const column = neuron % SLICE_WIDTH;
    return this.weight(this.outputRow(bucket) + side * SLICE_WIDTH + column, neuron - column + unit);
  }

  /** A bucket's part of the tail begins with the bias of unit 0. */
  tail(bucket: number): number {
    return this.tailAt + bucket * this.tailPerBucket;
  }
}

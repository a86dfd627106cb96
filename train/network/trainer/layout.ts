/**
 * Where the trainer keeps each weight. Most form a matrix with a column per neuron, which is stored in slices
 * of 16 columns, each about as large as a first-level cache. The few that follow it are the tail,
 * and the pattern network comes last. kernel.as.ts has the same constants in bytes.
 */
import { BUCKETS, INPUTS } from "../../../engine/core/eval/nnue/shape.ts";
import type { Network, Shape } from "../../../engine/formats/network-shape.ts";
import type { Random } from "../../../engine/play/random.ts";
import { PATTERN_FLOATS, type Visitor } from "./pattern-weights.ts";

export const SLICE_WIDTH = 16;
export const ROW_BYTES = 4 * SLICE_WIDTH;

/**
 * Factorisation: rows that exist once per bucket have one more copy, which learns what the buckets have in common.
 * Each step of the common rows is added to every copy, so that a rare bucket profits from the others' positions.
 */
export interface RowFamily {
  readonly first: number;
  readonly rowsPerCopy: number;
  readonly copies: number;
  readonly common: number;
}

/** The layers after the accumulators: one output layer (linear-head.ts), or dense ones (dense-head.ts). */
export interface Head {
  /** Names its functions in the kernel. */
  readonly name: "Linear" | "Dense";
  /** Of its first layer. Unit 0 leads straight to the output. */
  readonly units: number;
  /** The rows of a bucket's first layer, and the floats of all the rest. */
  readonly rows: number;
  readonly tail: number;
  readonly hasCommonRows: boolean;
  /** The row within the bucket, and the column, of the weight from a neuron to a unit. */
  cellOf(side: number, neuron: number, unit: number): [number, number];
  visitWeights(network: Network, layout: Layout, bucket: number, visit: Visitor): void;
  randomiseTail?(tail: Float32Array, random: Random): void;
  /** Called after every step near the end of a run. */
  roundWeights?(layout: Layout, weights: Float32Array): void;
}

export const wholeRows = (floats: number): number => Math.ceil(floats / SLICE_WIDTH) * SLICE_WIDTH;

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

  constructor(
    readonly shape: Shape,
    readonly head: Head,
  ) {
    this.slices = shape.hidden / SLICE_WIDTH;
    this.biasRow = shape.kingBuckets * INPUTS;
    let rows = this.outputRow(BUCKETS);
    const addFamily = (first: number, rowsPerCopy: number, copies: number): void => {
      this.families.push({ first, rowsPerCopy, copies, common: rows });
      rows += rowsPerCopy;
    };
    if (shape.kingBuckets > 1) addFamily(0, INPUTS, shape.kingBuckets);
    if (head.hasCommonRows) addFamily(this.outputRow(0), head.rows, BUCKETS);
    this.rows = rows;
    this.sliceBytes = rows * ROW_BYTES;
    this.tailAt = rows * shape.hidden;
    this.patternsAt = wholeRows(this.tail(BUCKETS));
    this.size = this.patternsAt + (shape.patterns ? PATTERN_FLOATS : 0);
  }

  outputRow(bucket: number): number {
    return this.biasRow + 1 + bucket * this.head.rows;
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

  /** The weight from an activation to a unit of the head's first layer. */
  outputWeight(bucket: number, side: number, activation: number, unit: number): number {
    const [row, column] = this.head.cellOf(side, this.factorsOf(activation)[0], unit);
    return this.weight(this.outputRow(bucket) + row, column);
  }

  /** A bucket's part of the tail begins with the bias of unit 0. */
  tail(bucket: number): number {
    return this.tailAt + bucket * this.head.tail;
  }
}

import {
  BUCKETS,
  INPUT_ONE,
  INPUTS,
  LARGEST_OUTPUT_WEIGHT,
  type Network,
  OUTPUT_ONE,
} from "../../engine/formats/network.ts";
import { Random } from "../../engine/random.ts";

export interface Shape {
  readonly hidden: number;
  readonly mirrored: boolean;
}

/** A score of this many centipawns is one unit of output, and an expected result of 73%. */
export const SCORE_SCALE = 200;

/** Every weight is clipped to what the quantised output layer can hold. */
export const WEIGHT_LIMIT = LARGEST_OUTPUT_WEIGHT / OUTPUT_ONE;

/** The weights form a matrix with a column per neuron: a row per input, the biases, and two rows per bucket. */
export const BIAS_ROW = INPUTS;
export const FIRST_OUTPUT_ROW = BIAS_ROW + 1;
export const ROWS = FIRST_OUTPUT_ROW + 2 * BUCKETS;

/** The matrix is stored in slices of this many columns, each about as large as a first-level cache. */
const SLICE_WIDTH = 16;
export const ROW_BYTES = 4 * SLICE_WIDTH;
export const SLICE_BYTES = ROWS * ROW_BYTES;

/** So many samples pass through a slice before the next slice takes its place in the cache. */
export const GROUP_SIZE = 256;
export const SAMPLE_BYTES = 160;
export const NEURON_BYTES_PER_SLICE = GROUP_SIZE * 2 * ROW_BYTES;

const PAGE_BYTES = 65536;

export const weightIndex = (row: number, neuron: number): number =>
  (Math.floor(neuron / SLICE_WIDTH) * ROWS + row) * SLICE_WIDTH + (neuron % SLICE_WIDTH);

/**
 * The float network and its training state, in one memory that all threads share: equal blocks for the
 * weights, Adam's two moments and each thread's gradient, then some scratch space per thread.
 * A block is the matrix and then the output biases.
 */
export class Model {
  readonly slices: number;
  /** Indices within a block. */
  readonly outputBiasesAt: number;
  readonly size: number;
  readonly memory: WebAssembly.Memory;

  constructor(
    readonly shape: Shape,
    readonly threads: number,
    memory?: WebAssembly.Memory,
  ) {
    this.slices = shape.hidden / SLICE_WIDTH;
    this.outputBiasesAt = ROWS * shape.hidden;
    // Padded to whole cache lines.
    this.size = this.outputBiasesAt + 2 * BUCKETS;
    const pages = Math.ceil(this.samplesAddress(threads) / PAGE_BYTES);
    this.memory = memory ?? new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  }

  get weights(): Float32Array {
    return new Float32Array(this.memory.buffer, 0, this.size);
  }

  /** Weights and moments: all that a checkpoint needs. */
  get state(): Uint8Array {
    return new Uint8Array(this.memory.buffer, 0, 3 * 4 * this.size);
  }

  gradient(thread: number): Float32Array {
    return new Float32Array(this.memory.buffer, 4 * (3 + thread) * this.size, this.size);
  }

  /** A thread's scratch space holds a group of samples, then their neurons slice by slice. */
  samplesAddress(thread: number): number {
    const scratchBytes = GROUP_SIZE * SAMPLE_BYTES + this.slices * NEURON_BYTES_PER_SLICE;
    return 4 * (3 + this.threads) * this.size + thread * scratchBytes;
  }

  neuronsAddress(thread: number): number {
    return this.samplesAddress(thread) + GROUP_SIZE * SAMPLE_BYTES;
  }

  randomise(seed: number): void {
    const random = new Random(seed);
    const { weights } = this;
    // About 32 inputs are on at a time, and that is the fan-in that counts.
    const inputSpread = 0.5 / Math.sqrt(32);
    const outputSpread = 1 / Math.sqrt(2 * this.shape.hidden);
    for (let row = 0; row < ROWS; row++) {
      const spread = row < FIRST_OUTPUT_ROW ? inputSpread : outputSpread;
      for (let neuron = 0; neuron < this.shape.hidden; neuron++)
        weights[weightIndex(row, neuron)] = (2 * random.fraction() - 1) * spread;
    }
  }

  quantise(): Network {
    const { weights, outputBiasesAt } = this;
    const { hidden } = this.shape;
    const scaledRows = (from: number, to: number, one: number): Int16Array =>
      new Int16Array((to - from) * hidden).map((_, index) =>
        Math.round(one * weights[weightIndex(from + Math.floor(index / hidden), index % hidden)]),
      );
    return {
      ...this.shape,
      scale: SCORE_SCALE,
      inputWeights: scaledRows(0, FIRST_OUTPUT_ROW, INPUT_ONE),
      outputWeights: scaledRows(FIRST_OUTPUT_ROW, ROWS, OUTPUT_ONE),
      outputBiases: Int32Array.from(weights.subarray(outputBiasesAt, outputBiasesAt + BUCKETS), (bias) =>
        Math.round(bias * INPUT_ONE * OUTPUT_ONE),
      ),
    };
  }
}

import {
  BUCKETS,
  INPUT_ONE,
  INPUTS,
  LARGEST_OUTPUT_WEIGHT,
  type Network,
  OUTPUT_ONE,
} from "../../engine/eval/nnue/network.ts";
import { Random } from "../../engine/random.ts";

export interface Shape {
  readonly hidden: number;
  readonly mirrored: boolean;
}

/** A score of this many centipawns is one unit of output, and an expected result of 73%. */
export const SCORE_SCALE = 200;

/** Every weight is clipped to what the quantised output layer can hold. */
export const WEIGHT_LIMIT = LARGEST_OUTPUT_WEIGHT / OUTPUT_ONE;

const PAGE_BYTES = 65536;
const LIST_BYTES = 512;

/**
 * The float network and its training state, in one memory that all threads share: equal blocks for the
 * weights, Adam's two moments and each thread's gradient, then some scratch space per thread.
 * Within a block the order is that of the network file.
 */
export class Model {
  /** Indices within a block. */
  readonly outputWeightsAt: number;
  readonly outputBiasesAt: number;
  readonly size: number;
  readonly memory: WebAssembly.Memory;

  constructor(
    readonly shape: Shape,
    readonly threads: number,
    memory?: WebAssembly.Memory,
  ) {
    this.outputWeightsAt = (INPUTS + 1) * shape.hidden;
    this.outputBiasesAt = this.outputWeightsAt + BUCKETS * 2 * shape.hidden;
    // Padded to whole cache lines.
    this.size = this.outputBiasesAt + 2 * BUCKETS;
    const pages = Math.ceil(this.scratchAddress(threads) / PAGE_BYTES);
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

  /** Room for two lists of rows, then two rows of neurons. */
  scratchAddress(thread: number): number {
    return 4 * (3 + this.threads) * this.size + thread * (LIST_BYTES + 8 * this.shape.hidden);
  }

  neuronsAddress(thread: number): number {
    return this.scratchAddress(thread) + LIST_BYTES;
  }

  randomise(seed: number): void {
    const random = new Random(seed);
    const { weights } = this;
    // About 32 inputs are on at a time, and that is the fan-in that counts.
    const inputSpread = 0.5 / Math.sqrt(32);
    const outputSpread = 1 / Math.sqrt(2 * this.shape.hidden);
    for (let index = 0; index < this.outputBiasesAt; index++) {
      weights[index] =
        (2 * random.fraction() - 1) * (index < this.outputWeightsAt ? inputSpread : outputSpread);
    }
  }

  quantise(): Network {
    const { weights, outputWeightsAt, outputBiasesAt } = this;
    const scaled = (from: number, to: number, one: number): Float32Array =>
      weights.slice(from, to).map((weight) => Math.round(weight * one));
    return {
      ...this.shape,
      scale: SCORE_SCALE,
      inputWeights: Int16Array.from(scaled(0, outputWeightsAt, INPUT_ONE)),
      outputWeights: Int16Array.from(scaled(outputWeightsAt, outputBiasesAt, OUTPUT_ONE)),
      outputBiases: Int32Array.from(scaled(outputBiasesAt, outputBiasesAt + BUCKETS, INPUT_ONE * OUTPUT_ONE)),
    };
  }
}

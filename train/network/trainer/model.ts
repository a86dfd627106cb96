import { OUTPUT_ONE } from "../../../engine/core/eval/nnue/shape.ts";
import { LARGEST_OUTPUT_WEIGHT, type Shape } from "../../../engine/formats/network-shape.ts";
import { DENSE_HEAD } from "./dense-head.ts";
import { Layout, ROW_BYTES } from "./layout.ts";
import { LINEAR_HEAD } from "./linear-head.ts";

/** A score of this many centipawns is one unit of output, and an expected result of 73%. */
export const SCORE_SCALE = 200;

/** Every weight is clipped to what the quantised output layer can hold. */
export const WEIGHT_LIMIT = LARGEST_OUTPUT_WEIGHT / OUTPUT_ONE;

/** So many samples pass through a slice before the next slice takes its place in the cache. */
export const GROUP_SIZE = 256;
export const SAMPLE_BYTES = 208;
const NEURON_BYTES_PER_SLICE = GROUP_SIZE * 2 * ROW_BYTES;
const PATTERN_SCRATCH_BYTES = 4096;

const PAGE_BYTES = 65536;

/**
 * The float network and its training state, in one memory that all threads share: equal blocks for the
 * weights, Adam's two moments and each thread's gradient, then some scratch space per thread.
 */
export class Model {
  readonly layout: Layout;
  readonly blockBytes: number;
  readonly memory: WebAssembly.Memory;

  constructor(
    readonly shape: Shape,
    readonly threads: number,
    memory?: WebAssembly.Memory,
  ) {
    this.layout = new Layout(shape, shape.dense ? DENSE_HEAD : LINEAR_HEAD);
    this.blockBytes = 4 * this.layout.size;
    const pages = Math.ceil(this.samplesAddress(threads) / PAGE_BYTES);
    this.memory = memory ?? new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  }

  get weights(): Float32Array {
    return new Float32Array(this.memory.buffer, 0, this.layout.size);
  }

  get patternWeights(): Float32Array {
    return this.weights.subarray(this.layout.patternsAt);
  }

  /** Weights and moments: all that a checkpoint needs. */
  get state(): Uint8Array {
    return new Uint8Array(this.memory.buffer, 0, 3 * this.blockBytes);
  }

  gradient(thread: number): Float32Array {
    return new Float32Array(this.memory.buffer, (3 + thread) * this.blockBytes, this.layout.size);
  }

  /** A thread's scratch space holds a group of samples, their neurons slice by slice, and one slice's slopes. */
  samplesAddress(thread: number): number {
    const scratchBytes =
      GROUP_SIZE * SAMPLE_BYTES + (this.layout.slices + 1) * NEURON_BYTES_PER_SLICE + PATTERN_SCRATCH_BYTES;
    return (3 + this.threads) * this.blockBytes + thread * scratchBytes;
  }

  neuronsAddress(thread: number, slice: number): number {
    return this.samplesAddress(thread) + GROUP_SIZE * SAMPLE_BYTES + slice * NEURON_BYTES_PER_SLICE;
  }

  slopesAddress(thread: number): number {
    return this.neuronsAddress(thread, this.layout.slices);
  }

  patternScratchAddress(thread: number): number {
    return this.slopesAddress(thread) + NEURON_BYTES_PER_SLICE;
  }
}

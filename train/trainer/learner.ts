import { RECORD_BYTES, resultAt, scoreAt, WIN } from "../data/record.ts";
import {
  GROUP_SIZE,
  Model,
  NEURON_BYTES_PER_SLICE,
  SCORE_SCALE,
  type Shape,
  SLICE_BYTES,
  WEIGHT_LIMIT,
} from "./model.ts";
import { Samples } from "./samples.ts";

/** The exports of kernel.as.ts. */
interface Kernel {
  forward(slice: number, neurons: number, samples: number, count: number): void;
  backward(slice: number, gradient: number, neurons: number, samples: number, count: number): void;
  adamW(
    start: number,
    end: number,
    stride: number,
    threads: number,
    rate: number,
    keep: number,
    limit: number,
  ): void;
}

export interface LearnerSetup {
  readonly kernel: Uint8Array<ArrayBuffer>;
  readonly memory: WebAssembly.Memory;
  readonly shape: Shape;
  readonly thread: number;
  readonly threads: number;
  /** The share of the game's result in the target; the rest is the score. */
  readonly resultWeight: number;
  /** The records in memory, and their numbers in the order in which to learn them. */
  readonly records: Uint8Array;
  readonly order: Int32Array;
}

/** Every thread gets the same task, and does its own share. */
export type LearnerTask =
  | { readonly kind: "learn" | "measure"; readonly from: number; readonly to: number }
  | { readonly kind: "step"; readonly rate: number; readonly keep: number };

const sigmoid = (value: number): number => 1 / (1 + Math.exp(-value));

/** One thread's part of the training. The loss is the squared error of the expected result. */
export class Learner {
  private readonly kernel: Kernel;
  private readonly model: Model;
  private readonly weights: Float32Array;
  private readonly gradient: Float32Array;
  private readonly samples: Samples;
  private readonly targets = new Float64Array(GROUP_SIZE);

  constructor(private readonly setup: LearnerSetup) {
    const { memory, shape, thread, threads } = setup;
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(setup.kernel), { env: { memory } });
    this.kernel = { ...exports } as unknown as Kernel;
    this.model = new Model(shape, threads, memory);
    this.weights = this.model.weights;
    this.gradient = this.model.gradient(thread);
    this.samples = new Samples(memory, this.model.samplesAddress(thread), shape.mirrored);
  }

  /** Returns the summed loss of this thread's records. */
  handle(task: LearnerTask): number {
    const { thread, threads } = this.setup;
    const share = (length: number, part: number): number => Math.floor((length * part) / threads);
    if (task.kind === "step") {
      const vectors = this.model.size / 4;
      this.kernel.adamW(
        16 * share(vectors, thread),
        16 * share(vectors, thread + 1),
        4 * this.model.size,
        threads,
        task.rate,
        task.keep,
        WEIGHT_LIMIT,
      );
      return 0;
    }
    const length = task.to - task.from;
    const end = task.from + share(length, thread + 1);
    let loss = 0;
    for (let first = task.from + share(length, thread); first < end; first += GROUP_SIZE) {
      const count = Math.min(GROUP_SIZE, end - first);
      this.forward(first, count);
      loss += this.compare(count, length, task.kind === "learn");
      if (task.kind === "learn") this.backward(count);
    }
    return loss;
  }

  /** The network's output for a sample of the last group. */
  output(sample: number): number {
    return this.samples.sum(sample) + this.weights[this.model.outputBiasesAt + this.samples.buckets[sample]];
  }

  private forward(first: number, count: number): void {
    const { records, order, resultWeight } = this.setup;
    // A loop of its own, so that the cache misses on the shuffled records overlap.
    for (let sample = 0; sample < count; sample++)
      this.targets[sample] = scoreAt(records, order[first + sample] * RECORD_BYTES);
    for (let sample = 0; sample < count; sample++) {
      const at = order[first + sample] * RECORD_BYTES;
      this.samples.unpack(sample, records, at);
      this.targets[sample] =
        (1 - resultWeight) * sigmoid(this.targets[sample] / SCORE_SCALE) +
        (resultWeight * resultAt(records, at)) / WIN;
    }
    for (let slice = 0; slice < this.model.slices; slice++)
      this.kernel.forward(slice * SLICE_BYTES, this.neurons(slice), this.samples.address, count);
  }

  /** Returns the group's summed loss, and gives each sample the slope of the batch's mean loss. */
  private compare(count: number, batchSize: number, learns: boolean): number {
    let loss = 0;
    for (let sample = 0; sample < count; sample++) {
      const expected = sigmoid(this.output(sample));
      const error = expected - this.targets[sample];
      const slope = (2 * error * expected * (1 - expected)) / batchSize;
      loss += error * error;
      this.samples.setSlope(sample, slope);
      if (learns) this.gradient[this.model.outputBiasesAt + this.samples.buckets[sample]] += slope;
    }
    return loss;
  }

  private backward(count: number): void {
    // The last slice first, as it is still in the cache.
    for (let slice = this.model.slices - 1; slice >= 0; slice--) {
      const at = slice * SLICE_BYTES;
      this.kernel.backward(
        at,
        this.gradient.byteOffset + at,
        this.neurons(slice),
        this.samples.address,
        count,
      );
    }
  }

  private neurons(slice: number): number {
    return this.model.neuronsAddress(this.setup.thread) + slice * NEURON_BYTES_PER_SLICE;
  }
}

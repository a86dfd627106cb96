import type { Shape } from "../../engine/formats/network-shape.ts";
import { NO_RESULT, RECORD_BYTES, resultAt, scoreAt, WIN } from "../data/record.ts";
import { type Kernel, startKernel } from "./kernel.ts";
import { ROW_BYTES } from "./layout.ts";
import { GROUP_SIZE, Model, SCORE_SCALE } from "./model.ts";
import { type Step, takeStep } from "./optimiser.ts";
import type { Objective } from "./recipe.ts";
import { Samples } from "./samples.ts";

export interface LearnerSetup {
  readonly kernel: Uint8Array<ArrayBuffer>;
  readonly memory: WebAssembly.Memory;
  readonly shape: Shape;
  readonly objective: Objective;
  readonly thread: number;
  readonly threads: number;
  /** The records in memory, and their numbers in the order in which to learn them. */
  readonly records: Uint8Array;
  readonly order: Int32Array;
}

/** Every thread gets the same task, and does its own share. */
export type LearnerTask =
  | { readonly kind: "learn" | "measure"; readonly from: number; readonly to: number }
  | ({ readonly kind: "step" } & Step);

const sigmoid = (value: number): number => 1 / (1 + Math.exp(-value));

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
/** From 0 to 1. As good as a random number here, since the records are shuffled. */
const evenlySpread = (index: number): number => (index * GOLDEN_RATIO) % 1;

/** One thread's part of the training. */
export class Learner {
  /** The network's outputs for the last group of samples. */
  readonly outputs = new Float64Array(GROUP_SIZE);
  private readonly targets = new Float64Array(GROUP_SIZE);
  private readonly kernel: Kernel;
  private readonly model: Model;
  private readonly samples: Samples;
  private readonly gradient: number;
  private readonly slopes: number;
  /** How far apart the two factors of an activation lie. */
  private readonly partner: number;

  constructor(private readonly setup: LearnerSetup) {
    const { memory, shape, thread, threads } = setup;
    this.kernel = startKernel(setup.kernel, memory);
    this.model = new Model(shape, threads, memory);
    this.samples = new Samples(memory, this.model.samplesAddress(thread), this.model.layout);
    this.gradient = this.model.gradient(thread).byteOffset;
    this.slopes = this.model.slopesAddress(thread);
    this.partner = shape.pairwise ? ROW_BYTES / 2 : 0;
  }

  /** Returns the summed loss of this thread's records. */
  handle(task: LearnerTask): number {
    const { thread, threads } = this.setup;
    if (task.kind === "step") {
      takeStep(this.kernel, this.model, thread, task);
      return 0;
    }
    const batchSize = task.to - task.from;
    const shareAt = (part: number): number => task.from + Math.floor((batchSize * part) / threads);
    const end = shareAt(thread + 1);
    let loss = 0;
    for (let first = shareAt(thread); first < end; first += GROUP_SIZE) {
      const count = Math.min(GROUP_SIZE, end - first);
      this.unpack(first, count);
      this.forward(count);
      loss += this.compare(first, count, batchSize, task.kind === "learn");
      if (task.kind === "learn") this.backward(count, batchSize);
    }
    return loss;
  }

  private unpack(first: number, count: number): void {
    const { records, order, objective } = this.setup;
    // A loop of its own, so that the cache misses on the shuffled records overlap.
    for (let sample = 0; sample < count; sample++)
      this.targets[sample] = scoreAt(records, order[first + sample] * RECORD_BYTES);
    for (let sample = 0; sample < count; sample++) {
      const at = order[first + sample] * RECORD_BYTES;
      this.samples.unpack(sample, records, at);
      const result = resultAt(records, at);
      const resultWeight = result === NO_RESULT ? 0 : objective.resultWeight;
      this.targets[sample] =
        (1 - resultWeight) * sigmoid(this.targets[sample] / objective.lossScale) +
        (resultWeight * result) / WIN;
    }
  }

  private forward(count: number): void {
    const { kernel, model, samples } = this;
    for (let slice = 0; slice < model.layout.slices; slice++) {
      const weights = slice * model.layout.sliceBytes;
      const neurons = model.neuronsAddress(this.setup.thread, slice);
      kernel.accumulate(weights, neurons, samples.address, count);
      if (model.shape.dense) kernel.forwardDense(weights, neurons, samples.address, count, this.partner);
      else kernel.forwardLinear(weights, neurons, samples.address, count);
    }
  }

  /** Returns the group's summed loss. To learn, it takes the slope of the batch's mean loss back through the tail. */
  private compare(first: number, count: number, batchSize: number, learns: boolean): number {
    const { kernel, gradient, slopes: scratch } = this;
    const { dense } = this.model.shape;
    const { lossPower, lossScale, smallError } = this.setup.objective;
    const stretch = SCORE_SCALE / lossScale;
    const leastSteepness = smallError ** (lossPower - 1);
    let loss = 0;
    for (let sample = 0; sample < count; sample++) {
      const address = this.samples.addressOf(sample);
      this.outputs[sample] = dense
        ? kernel.forwardDenseTail(address, scratch)
        : kernel.forwardLinearTail(address);
      const expected = sigmoid(stretch * this.outputs[sample]);
      const error = expected - this.targets[sample];
      const steepness = Math.sign(error) * Math.abs(error) ** (lossPower - 1);
      loss += steepness * error;
      if (!learns) continue;
      // Most errors are small and add little to the gradient. A draw keeps its mean and saves their backward pass.
      const chance = Math.abs(steepness) < leastSteepness ? Math.abs(steepness) / leastSteepness : 1;
      if (evenlySpread(first + sample) >= chance) {
        this.samples.skip(sample);
        continue;
      }
      const slope = (stretch * lossPower * steepness * expected * (1 - expected)) / (chance * batchSize);
      if (dense) kernel.backwardDenseTail(address, gradient, slope, scratch);
      else kernel.backwardLinearTail(address, gradient, slope);
    }
    return loss;
  }

  private backward(count: number, batchSize: number): void {
    const { kernel, model, slopes, partner } = this;
    const samples = this.samples.address;
    const penalty = this.setup.objective.sparsity / batchSize;
    // The last slice first, as it is still in the cache.
    for (let slice = model.layout.slices - 1; slice >= 0; slice--) {
      const weights = slice * model.layout.sliceBytes;
      const gradient = this.gradient + weights;
      const neurons = model.neuronsAddress(this.setup.thread, slice);
      if (model.shape.dense)
        kernel.backwardDense(weights, gradient, neurons, slopes, samples, count, partner, penalty);
      else kernel.backwardLinear(weights, gradient, neurons, slopes, samples, count);
      kernel.scatter(gradient, slopes, samples, count);
    }
  }
}

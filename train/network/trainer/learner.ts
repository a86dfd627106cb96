import type { Shape } from "../../../engine/formats/network-shape.ts";
import { RECORD_BYTES } from "../data/record.ts";
import { type Kernel, startKernel } from "./kernel.ts";
import { ROW_BYTES } from "./layout.ts";
import { Loss } from "./loss.ts";
import { GROUP_SIZE, Model } from "./model.ts";
import { type Step, takeStep } from "./optimiser.ts";
import { PatternLearner, type PatternSetup } from "./pattern-learner.ts";
import type { Objective } from "./recipe.ts";
import { Samples } from "./samples.ts";

export interface LearnerSetup extends PatternSetup {
  readonly kernel: Uint8Array<ArrayBuffer>;
  readonly memory: WebAssembly.Memory;
  readonly shape: Shape;
  readonly objective: Objective;
  readonly threads: number;
  /** The records in memory, and their numbers in the order in which to learn them. */
  readonly records: Uint8Array;
  readonly order: Int32Array;
}

/** Every thread gets the same task, and does its own share. */
export type LearnerTask =
  | { readonly kind: "learn" | "measure"; readonly from: number; readonly to: number }
  | ({ readonly kind: "step" } & Step);

/** One thread's part of the training. */
export class Learner {
  /** The network's outputs for the last group of samples. */
  readonly outputs = new Float64Array(GROUP_SIZE);
  private readonly targets = new Float64Array(GROUP_SIZE);
  private readonly kernel: Kernel;
  private readonly model: Model;
  private readonly samples: Samples;
  private readonly patterns: PatternLearner | undefined;
  private readonly loss: Loss;
  private readonly roughLoss: Loss;
  private readonly gradient: number;
  private readonly slopes: number;
  /** How far apart the two factors of an activation lie. */
  private readonly partner: number;

  constructor(private readonly setup: LearnerSetup) {
    const { memory, shape, thread, threads } = setup;
    this.model = new Model(shape, threads, memory);
    this.kernel = startKernel(setup.kernel, memory, this.model.layout.head);
    this.samples = new Samples(memory, this.model.samplesAddress(thread), this.model.layout);
    this.patterns = shape.patterns ? new PatternLearner(setup, this.kernel, this.model) : undefined;
    this.loss = new Loss(setup.objective);
    this.roughLoss = new Loss(setup.objective);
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
      const share = task.kind === "learn" ? 1 / batchSize : 0;
      this.readTargets(first, count);
      if (this.patterns && this.setup.heldNetwork) {
        loss += this.correctHeldNetwork(this.patterns, first, count, share);
        continue;
      }
      for (let sample = 0; sample < count; sample++)
        this.samples.unpack(sample, this.setup.records, this.placeOf(first + sample));
      this.forward(count);
      loss += this.compare(first, count, share);
      if (share > 0) this.backward(count, share);
    }
    return loss;
  }

  private placeOf(sample: number): number {
    return this.setup.order[sample] * RECORD_BYTES;
  }

  private readTargets(first: number, count: number): void {
    const { records } = this.setup;
    // A loop of its own, so that the cache misses on the shuffled records overlap.
    for (let sample = 0; sample < count; sample++)
      this.targets[sample] = records[this.placeOf(first + sample)];
    for (let sample = 0; sample < count; sample++)
      this.targets[sample] = this.loss.targetOf(records, this.placeOf(first + sample));
  }

  private forward(count: number): void {
    const { kernel, model, samples } = this;
    for (let slice = 0; slice < model.layout.slices; slice++) {
      const weights = slice * model.layout.sliceBytes;
      const neurons = model.neuronsAddress(this.setup.thread, slice);
      kernel.accumulate(weights, neurons, samples.address, count);
      kernel.forwardHead(weights, neurons, samples.address, count, this.partner);
    }
  }

  /** Returns the group's summed loss. If a sample has a share in the gradient, takes its slope back through the tail. */
  private compare(first: number, count: number, share: number): number {
    const { kernel, gradient, patterns, loss, roughLoss, slopes: scratch } = this;
    const { records, objective } = this.setup;
    let sum = 0;
    for (let sample = 0; sample < count; sample++) {
      const address = this.samples.addressOf(sample);
      const rough = kernel.forwardHeadTail(address, scratch);
      patterns?.find(records, this.placeOf(first + sample));
      this.outputs[sample] = patterns ? patterns.forward(rough) : rough;
      loss.judge(this.outputs[sample], this.targets[sample]);
      sum += loss.value;
      if (share === 0) continue;
      if (patterns) roughLoss.judge(rough, this.targets[sample]);
      const steepness = loss.steepness + objective.roughWeight * roughLoss.steepness;
      const weight = share * loss.drawWeight(steepness, first + sample);
      if (weight === 0) {
        this.samples.skip(sample);
        continue;
      }
      const slope = patterns
        ? patterns.backward(weight * loss.slope) + weight * objective.roughWeight * roughLoss.slope
        : weight * loss.slope;
      kernel.backwardHeadTail(address, gradient, slope, scratch);
    }
    return sum;
  }

  /** The same where the patterns alone learn. */
  private correctHeldNetwork(patterns: PatternLearner, first: number, count: number, share: number): number {
    const { loss } = this;
    let sum = 0;
    for (let sample = 0; sample < count; sample++) {
      patterns.find(this.setup.records, this.placeOf(first + sample));
      this.outputs[sample] = patterns.forward(patterns.heldScore());
      loss.judge(this.outputs[sample], this.targets[sample]);
      sum += loss.value;
      const weight = share * loss.drawWeight(loss.steepness, first + sample);
      if (weight > 0) patterns.backward(weight * loss.slope);
    }
    return sum;
  }

  private backward(count: number, share: number): void {
    const { kernel, model, slopes, partner } = this;
    const samples = this.samples.address;
    const penalty = this.setup.objective.sparsity * share;
    // The last slice first, as it is still in the cache.
    for (let slice = model.layout.slices - 1; slice >= 0; slice--) {
      const weights = slice * model.layout.sliceBytes;
      const gradient = this.gradient + weights;
      const neurons = model.neuronsAddress(this.setup.thread, slice);
      kernel.backwardHead(weights, gradient, neurons, slopes, samples, count, partner, penalty);
      kernel.scatter(gradient, slopes, samples, count);
    }
  }
}

import type { Kernel } from "./kernel.ts";
import { ROW_BYTES } from "./layout.ts";
import { type Model, WEIGHT_LIMIT } from "./model.ts";
import type { Recipe } from "./recipe.ts";

export interface Step {
  readonly rate: number;
  /** What weight decay leaves of a weight. */
  readonly keep: number;
}

const WARM_UP_STEPS = 100;
const FINAL_RATE_SHARE = 0.01;
/** As in kernel/optimiser.as.ts. */
const MOMENTUM = 0.9;
const SQUARE_MOMENTUM = 0.999;

/** The learning rate warms up, then falls along half a cosine as `done` goes from 0 to 1. */
export function scheduledStep({ learningRate, weightDecay }: Recipe, step: number, done: number): Step {
  const cosine = FINAL_RATE_SHARE + ((1 - FINAL_RATE_SHARE) * (1 + Math.cos(Math.PI * done))) / 2;
  const rate = learningRate * Math.min(1, step / WARM_UP_STEPS) * cosine;
  const biasCorrection = Math.sqrt(1 - SQUARE_MOMENTUM ** step) / (1 - MOMENTUM ** step);
  return { rate: rate * biasCorrection, keep: 1 - rate * weightDecay };
}

/** One thread's share of an AdamW step, which uses up the gradients of all threads. */
export function takeStep(kernel: Kernel, model: Model, thread: number, { rate, keep }: Step): void {
  const { layout, blockBytes, threads } = model;
  const adamW = (start: number, end: number): void =>
    kernel.adamW(start, end, blockBytes, threads, rate, keep, WEIGHT_LIMIT);
  for (let slice = thread; slice < layout.slices; slice += threads) {
    const start = slice * layout.sliceBytes;
    for (let other = 0; other < threads; other++)
      sumCommonGradients(kernel, model, model.gradient(other).byteOffset + start);
    adamW(start, start + layout.sliceBytes);
    shareOutCommonSteps(kernel, model, start);
  }
  if (thread === threads - 1) adamW(4 * layout.tailAt, blockBytes);
}

function sumCommonGradients(kernel: Kernel, { layout }: Model, gradient: number): void {
  for (const { first, rowsPerCopy, copies, common } of layout.families) {
    for (let row = first; row < first + copies * rowsPerCopy; row += rowsPerCopy)
      kernel.addRows(
        gradient + common * ROW_BYTES,
        gradient + row * ROW_BYTES,
        rowsPerCopy * ROW_BYTES,
        Infinity,
      );
  }
}

function shareOutCommonSteps(kernel: Kernel, { layout, memory }: Model, slice: number): void {
  for (const { first, rowsPerCopy, copies, common } of layout.families) {
    const steps = new Uint8Array(memory.buffer, slice + common * ROW_BYTES, rowsPerCopy * ROW_BYTES);
    for (let row = first; row < first + copies * rowsPerCopy; row += rowsPerCopy)
      kernel.addRows(slice + row * ROW_BYTES, steps.byteOffset, steps.length, WEIGHT_LIMIT);
    steps.fill(0);
  }
}

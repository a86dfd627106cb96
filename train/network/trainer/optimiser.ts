import type { Kernel } from "./kernel.ts";
import { ROW_BYTES } from "./layout.ts";
import { type Model, WEIGHT_LIMIT } from "./model.ts";
import { FIRST_PATTERN_ROW, PATTERN_ROW_LIMIT } from "./pattern-weights.ts";
import type { Recipe } from "./recipe.ts";

interface Pace {
  readonly rate: number;
  /** What weight decay leaves of a weight. */
  readonly keep: number;
}

export interface Step extends Pace {
  readonly patterns: Pace;
}

const WARM_UP_STEPS = 100;
const FINAL_RATE_SHARE = 0.01;
/** As in kernel/optimiser.as.ts. */
const MOMENTUM = 0.9;
const SQUARE_MOMENTUM = 0.999;

/** The learning rate warms up, then falls along half a cosine as `done` goes from 0 to 1. */
export function scheduledStep(recipe: Recipe, step: number, done: number): Step {
  const cosine = FINAL_RATE_SHARE + ((1 - FINAL_RATE_SHARE) * (1 + Math.cos(Math.PI * done))) / 2;
  const biasCorrection = Math.sqrt(1 - SQUARE_MOMENTUM ** step) / (1 - MOMENTUM ** step);
  const pace = (highestRate: number, decay: number): Pace => {
    const rate = highestRate * Math.min(1, step / WARM_UP_STEPS) * cosine;
    return { rate: rate * biasCorrection, keep: 1 - rate * decay };
  };
  return {
    ...pace(recipe.learningRate, recipe.weightDecay),
    patterns: pace(recipe.patternRate, recipe.patternDecay),
  };
}

/** One thread's share of an AdamW step, which uses up the gradients of all threads. */
export function takeStep(kernel: Kernel, model: Model, thread: number, { rate, keep, patterns }: Step): void {
  const { layout, blockBytes, threads } = model;
  const adamW = (start: number, end: number): void =>
    kernel.adamW(start, end, blockBytes, threads, rate, keep, WEIGHT_LIMIT);
  if (model.shape.patterns) stepPatterns(kernel, model, thread, patterns);
  if (rate === 0) return;
  for (let slice = thread; slice < layout.slices; slice += threads) {
    const start = slice * layout.sliceBytes;
    for (let other = 0; other < threads; other++)
      sumCommonGradients(kernel, model, model.gradient(other).byteOffset + start);
    adamW(start, start + layout.sliceBytes);
    shareOutCommonSteps(kernel, model, start);
  }
  if (thread === threads - 1) adamW(4 * layout.tailAt, 4 * layout.patternsAt);
}

/** Only the rows decay: many are seen so seldom that they would overfit. */
function stepPatterns(
  kernel: Kernel,
  { layout, blockBytes, threads }: Model,
  thread: number,
  { rate, keep }: Pace,
): void {
  const rows = 4 * (layout.patternsAt + FIRST_PATTERN_ROW);
  const shareAt = (part: number): number =>
    rows + ROW_BYTES * Math.floor((((blockBytes - rows) / ROW_BYTES) * part) / threads);
  kernel.adamW(shareAt(thread), shareAt(thread + 1), blockBytes, threads, rate, keep, PATTERN_ROW_LIMIT);
  if (thread === 0) kernel.adamW(4 * layout.patternsAt, rows, blockBytes, threads, rate, 1, WEIGHT_LIMIT);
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

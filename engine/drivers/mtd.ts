/** The MTD framework of the paper's section 4. It knows nothing of chess: study/ runs it on plain trees. */
import { INFINITE } from "../core/score.ts";

/** MT(n, γ): a result below γ is an upper bound on the minimax value, any other a lower bound. */
export type MemoryTest = (bound: number) => number;

/** What the passes so far have shown. */
export interface Passes {
  /** f⁻ and f⁺. */
  lower: number;
  upper: number;
  /** The last bound that was tested, and the result g. */
  bound: number;
  g: number;
  count: number;
}

export type Next = (passes: Readonly<Passes>) => number;
export type Done = (passes: Readonly<Passes>) => boolean;

export const boundsMeet: Done = ({ lower, upper }) => lower >= upper;

/**
 * Figure 13. Forward pruning can make two passes contradict each other; the bounds then cross, and the
 * lower one is returned because it comes with a move.
 */
export function mtd(test: MemoryTest, first: number, next: Next, done: Done = boundsMeet): number {
  const passes: Passes = { lower: -INFINITE, upper: INFINITE, bound: first, g: first, count: 0 };
  for (;;) {
    passes.g = test(passes.bound);
    passes.count++;
    if (passes.g < passes.bound) passes.upper = passes.g;
    else passes.lower = passes.g;
    if (done(passes)) return passes.lower;
    passes.bound = next(passes);
  }
}

export interface MtdInstance {
  readonly first: (guess: number) => number;
  readonly next: Next;
}

/** Rounded up, since a test of f⁻ itself would tell nothing new. */
export const bisect: Next = ({ lower, upper }) => (lower + upper + 1) >> 1;

/** AB-SSS*, or MTD(+∞): comes down from above. */
export const SSS: MtdInstance = { first: () => INFINITE, next: ({ g }) => g };

/** AB-DUAL*, or MTD(−∞): comes up from below. */
export const DUAL: MtdInstance = { first: () => 1 - INFINITE, next: ({ g }) => g + 1 };

/** MTD(f): starts at a guess and goes whichever way the test points. */
export const MTD_F: MtdInstance = {
  first: (guess) => guess,
  next: ({ g, bound }) => (g < bound ? g : g + 1),
};

export const MTD_BI: MtdInstance = { first: () => 0, next: bisect };

export const mtdStep = (stepSize: number): MtdInstance => ({
  first: () => INFINITE,
  next: ({ lower, g }) => Math.max(lower + 1, g - stepSize),
});

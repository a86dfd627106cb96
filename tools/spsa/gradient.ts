/**
 * SPSA, simultaneous perturbation stochastic approximation (Spall, 1992). All parameters are shifted at once, each
 * up or down at random. That engine plays the one with the opposite shifts, and the values move towards the winner.
 */
import { Random } from "../../engine/play/random.ts";
import type { Tunable } from "./tunables.ts";

export interface Schedule {
  readonly iterations: number;
  /** In the last iteration, the share of its step that a value moves for each game of lead. */
  readonly rate: number;
  readonly seed: number;
}

export interface Perturbation {
  /** Whole numbers, in the order of the tunables. */
  readonly plus: readonly number[];
  readonly minus: readonly number[];
  /** The next values, given the wins less the losses of `plus` against `minus`. */
  learn(lead: number): number[];
}

// Spall's exponents, and the share of the run by which he delays the rate's decay.
const RATE_DECAY = 0.602;
const STEP_DECAY = 0.101;
const DELAY_SHARE = 0.1;

/** Depends on its arguments alone, so a resumed run tries what an unbroken one would have. Counts from 1. */
export function perturb(
  tunables: readonly Tunable[],
  values: readonly number[],
  { iterations, rate, seed }: Schedule,
  iteration: number,
): Perturbation {
  const random = new Random(seed, iteration);
  const delay = DELAY_SHARE * iterations;
  const widening = (iterations / iteration) ** STEP_DECAY;
  const gain = (rate * ((delay + iterations) / (delay + iteration)) ** RATE_DECAY) / widening ** 2;
  const shifts = tunables.map(({ step }) => (random.below(2) ? widening : -widening) * step);
  // Rounding at random keeps the mean of the whole numbers at the real value.
  const dithers = tunables.map(() => random.fraction());
  const shifted = (times: number): number[] =>
    tunables.map(({ min, max }, index) =>
      Math.max(min, Math.min(values[index] + times * shifts[index], max)),
    );
  const whole = (reals: number[]): number[] => reals.map((real, index) => Math.floor(real + dithers[index]));
  return { plus: whole(shifted(1)), minus: whole(shifted(-1)), learn: (lead) => shifted(gain * lead) };
}

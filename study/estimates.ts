import { Random } from "../engine/play/random.ts";
import type { Series } from "./experiments.ts";
import type { DepthCounts } from "./trial.ts";

/** A figure with its 95% bootstrap interval over the positions. */
export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

const RESAMPLES = 2000;

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: readonly number[]): number => sum(values) / values.length;

/** For ratios: twice as large and half as large cancel, and one huge tree does not drown the others. */
export const geometricMean = (values: readonly number[]): number => Math.exp(mean(values.map(Math.log)));

export function bootstrap(
  values: readonly number[],
  statistic: (sample: readonly number[]) => number,
): Estimate {
  const random = new Random(1995);
  const resampled = Array.from({ length: RESAMPLES }, () =>
    statistic(values.map(() => random.pick(values))),
  ).sort((a, b) => a - b);
  return { value: statistic(values), low: resampled[RESAMPLES * 0.025], high: resampled[RESAMPLES * 0.975] };
}

export const deepest = (series: Series): number => series[0].depths.length;

/** Per position, one series' count against another's. */
export function ratios(
  series: Series,
  baseline: Series,
  count: keyof DepthCounts,
  depth = deepest(series),
): number[] {
  // A position whose every move ends the game has no leaves.
  const at = (outcomes: Series, index: number): number => outcomes[index].depths[depth - 1][count] || 1;
  return series.map((_, index) => at(series, index) / at(baseline, index));
}

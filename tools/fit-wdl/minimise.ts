const LEAST_STEP = 1 / 512;
/** With few games a loss can go on falling for ever. */
const MOST_ROUNDS = 200;

/** Compass search over positive numbers, by ever smaller factors. That is plenty for a handful of them. */
export function minimise(start: readonly number[], loss: (values: readonly number[]) => number): number[] {
  let best = [...start];
  let least = loss(best);
  for (let step = 0.5, round = 0; step >= LEAST_STEP && round < MOST_ROUNDS; round++) {
    const before = least;
    for (let trial = 0; trial < 2 * best.length; trial++) {
      const candidate = best.with(trial >> 1, best[trial >> 1] * Math.exp(trial & 1 ? step : -step));
      const value = loss(candidate);
      if (value < least) [best, least] = [candidate, value];
    }
    if (least === before) step /= 2;
  }
  return best;
}

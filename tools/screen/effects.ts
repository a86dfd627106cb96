import { describeElo } from "./elo.ts";
import type { Outcome } from "./games-file.ts";

const WHITE_HALF_POINTS = { "1-0": 2, "1/2-1/2": 1, "0-1": 0, "*": 1 };

/** The two games of each start. A lone one, left by a run that was cut off, is dropped. */
export function pairsIn(outcomes: readonly Outcome[]): Outcome[][] {
  const pairs = new Map<string, Outcome[]>();
  for (const game of outcomes) {
    const key = `${game.run} ${game.pair}`;
    pairs.set(key, [...(pairs.get(key) ?? []), game].slice(-2));
  }
  return [...pairs.values()].filter((games) => games.length === 2);
}

/** A line for each factor and limit: the Elo of the side that had the factor, over all pairs that tried it. */
export function describeEffects(outcomes: readonly Outcome[]): string[] {
  const samples = new Map<string, number[]>();
  for (const [first, second] of pairsIn(outcomes)) {
    const halfPoints = WHITE_HALF_POINTS[first.result] + 2 - WHITE_HALF_POINTS[second.result];
    for (const [side, names] of first.names.entries()) {
      for (const name of names) {
        const key = `at ${first.limit}: ${name}`;
        if (!samples.has(key)) samples.set(key, []);
        samples.get(key)?.push(side === 0 ? halfPoints : 4 - halfPoints);
      }
    }
  }
  return [...samples.keys()].sort().map((key) => `${describeElo(samples.get(key) ?? [])} ${key}`);
}

const HALF_POINTS_PER_PAIR = 4;
const DEVIATIONS_FOR_95_PERCENT = 1.96;

export interface EloEstimate {
  readonly elo: number;
  /** Half the width of the 95% interval. Not finite while that reaches a score of 0 or 100%. */
  readonly error: number;
}

function eloOf(share: number): number {
  const possible = Math.max(0, Math.min(share, 1));
  return 400 * Math.log10(possible / (1 - possible));
}

/** From each pair's half points. The two games of a start are not independent, so the pair is the sample. */
export function estimateElo(pairs: readonly number[]): EloEstimate {
  const shares = pairs.map((halfPoints) => halfPoints / HALF_POINTS_PER_PAIR);
  const mean = shares.reduce((sum, share) => sum + share, 0) / shares.length;
  const variance = shares.reduce((sum, share) => sum + (share - mean) ** 2, 0) / (shares.length - 1);
  const margin = DEVIATIONS_FOR_95_PERCENT * Math.sqrt(variance / shares.length);
  return { elo: eloOf(mean), error: (eloOf(mean + margin) - eloOf(mean - margin)) / 2 };
}

export function describeElo(pairs: readonly number[]): string {
  const { elo, error } = estimateElo(pairs);
  const games = `${2 * pairs.length} games`;
  if (Number.isFinite(error))
    return `${elo >= 0 ? "+" : ""}${elo.toFixed(1)} ± ${error.toFixed(1)} Elo in ${games}`;
  return `${pairs.reduce((sum, halfPoints) => sum + halfPoints, 0) / 2} points, too few or too one-sided for an Elo, in ${games}`;
}

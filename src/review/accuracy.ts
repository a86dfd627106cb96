/** Lichess's accuracy. Expected results are from 0 to 100; docs/review.md has the formulas. */
import { toTenths } from "./judgement.ts";
import type { ReviewedMove } from "./types.ts";

/** Added to every move, since no analysis is perfect. */
const BENEFIT_OF_DOUBT = 1;
const WINDOW = { shortest: 2, longest: 8, shareOfGame: 0.1 };
const WEIGHT = { least: 0.5, most: 12 };

const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));
const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const mean = (values: readonly number[]): number => sum(values) / values.length;

/** From 100 for a move that gives nothing away, to 0. */
export const moveAccuracy = (drop: number): number =>
  clamp(103.1668 * Math.exp(-0.04354415 * drop) - 3.1669 + BENEFIT_OF_DOUBT, 0, 100);

/** For each move, the standard deviation of the expected results up to it. `expected` begins before the first. */
export function moveWeights(expected: readonly number[]): number[] {
  const plies = expected.length - 1;
  const size = clamp(Math.floor(WINDOW.shareOfGame * plies), WINDOW.shortest, WINDOW.longest);
  return Array.from({ length: plies }, (_, ply) => {
    const start = Math.max(0, ply + 2 - size);
    const window = expected.slice(start, start + size);
    const middle = mean(window);
    return clamp(Math.sqrt(mean(window.map((value) => (value - middle) ** 2))), WEIGHT.least, WEIGHT.most);
  });
}

/** Of one side's moves in one game. A mean hides one blunder among many easy moves; a harmonic mean sees little else. */
export function accuracyOf(moves: readonly Pick<ReviewedMove, "accuracy" | "weight">[]): number | null {
  if (moves.length === 0) return null;
  const weighted =
    sum(moves.map(({ accuracy, weight }) => accuracy * weight)) / sum(moves.map(({ weight }) => weight));
  const harmonic = 1 / mean(moves.map(({ accuracy }) => 1 / Math.max(1, accuracy)));
  return toTenths((weighted + harmonic) / 2);
}

/** How bad a move is. The curves and the thresholds follow Lichess; docs/review.md has them. */
import type { Score } from "../library/types.ts";

export type Judgement = "inaccuracy" | "mistake" | "blunder";

/** The least drop in expected result that earns each judgement, worst first. */
export const JUDGEMENTS: Readonly<Record<Judgement, { drop: number; nag: number; glyph: string }>> = {
  blunder: { drop: 15, nag: 4, glyph: "??" },
  mistake: { drop: 10, nag: 2, glyph: "?" },
  inaccuracy: { drop: 5, nag: 6, glyph: "?!" },
};

/**
 * Lichess's slope, fitted to games between people, times 1.2 as our centipawns are larger than Stockfish's.
 * The engine's own win model is far steeper, since engines rarely let a lead slip.
 */
const SLOPE_PER_CENTIPAWN = 0.0044;

/** From 0 to 100, for the side whose score it is. */
export function expectedResult({ unit, value }: Score): number {
  if (unit === "mate") return value > 0 ? 100 : 0;
  return 100 / (1 + Math.exp(-SLOPE_PER_CENTIPAWN * value));
}

/** Turns the score of the side to move into White's. */
export const forWhite = ({ unit, value }: Score, isWhitesTurn: boolean): Score => ({
  unit,
  value: isWhitesTurn ? value : 0 - value,
});

/** What a move gave away. Each score is for the side to move: the mover before, the opponent after. */
export function dropBetween(before: Score, after: Score): number {
  return Math.max(0, expectedResult(before) - (100 - expectedResult(after)));
}

export function judge(drop: number): Judgement | undefined {
  return (Object.keys(JUDGEMENTS) as Judgement[]).find((judgement) => drop >= JUDGEMENTS[judgement].drop);
}

/** From 100 for a move that gives nothing away, to 0. */
export function moveAccuracy(drop: number): number {
  return Math.max(0, 103.1668 * Math.exp(-0.04354 * drop) - 3.1668);
}

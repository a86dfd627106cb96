/** How bad a move is, by Lichess's rules. docs/review.md has the formulas. */
import type { Score } from "../library/types.ts";
import type { Judgement } from "./types.ts";

export type { Judgement };

/** The least drop in expected result that earns each judgement, worst first. */
export const JUDGEMENTS: Readonly<Record<Judgement, { drop: number; nag: number; glyph: string }>> = {
  blunder: { drop: 15, nag: 4, glyph: "??" },
  mistake: { drop: 10, nag: 2, glyph: "?" },
  inaccuracy: { drop: 5, nag: 6, glyph: "?!" },
};

/** Lichess's, fitted to games between people. The engine's win model is far steeper: engines rarely let a lead slip. */
const SLOPE_PER_CENTIPAWN = 0.00368208;
/** A larger lead, and a mate, count as this many centipawns. */
const DECIDED = 1000;
/** Beyond this lead, a mate that is missed or allowed is only a mistake. */
const NEARLY_DECIDED = 700;

/**
 * In centipawns. Lichess's site asks for no such loss, and its database for 300. This is fitted to the database's
 * marks, as docs/review.md describes.
 */
const LEAST_BLUNDER = 230;

export function cappedCentipawns({ unit, value }: Score): number {
  if (unit === "mate") return value > 0 ? DECIDED : -DECIDED;
  return Math.max(-DECIDED, Math.min(DECIDED, value));
}

/** From 2.5 to 97.5, for the side whose score it is. */
export const expectedResult = (score: Score): number =>
  100 / (1 + Math.exp(-SLOPE_PER_CENTIPAWN * cappedCentipawns(score)));

/** Turns the score of the side to move into White's, and back. */
export const forWhite = ({ unit, value }: Score, isWhitesTurn: boolean): Score => ({
  unit,
  value: isWhitesTurn ? value : 0 - value,
});

export const isMating = ({ unit, value }: Score): boolean => unit === "mate" && value > 0;
export const isMated = ({ unit, value }: Score): boolean => unit === "mate" && value <= 0;

export const toTenths = (value: number): number => Math.round(10 * value) / 10;

/** What a move gave away. Each score is for the side to move: the mover before, the opponent after. */
export const dropBetween = (before: Score, after: Score): number =>
  Math.max(0, expectedResult(before) - (100 - expectedResult(after)));

/** The scores are as for `dropBetween`. */
export function judge(before: Score, after: Score): Judgement | undefined {
  if (isMating(before) && !isMated(after)) return judgeMate(-cappedCentipawns(after));
  if (isMating(after) && !isMated(before)) return judgeMate(-cappedCentipawns(before));
  const drop = toTenths(dropBetween(before, after));
  if (drop >= JUDGEMENTS.blunder.drop && cappedCentipawns(before) + cappedCentipawns(after) < LEAST_BLUNDER)
    return "mistake";
  return (Object.keys(JUDGEMENTS) as Judgement[]).find((judgement) => drop >= JUDGEMENTS[judgement].drop);
}

/** A mate that is missed or allowed counts for less, the larger the winner's lead is without it. */
function judgeMate(lead: number): Judgement {
  if (lead >= DECIDED) return "inaccuracy";
  return lead > NEARLY_DECIDED ? "mistake" : "blunder";
}

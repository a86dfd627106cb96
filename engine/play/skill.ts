/** What a level means: a rating, and how the human model is bent to play at it. docs/human.md has the measurements. */

import type { Position } from "../core/board/position.ts";
import { nonPawnMaterial } from "../core/eval/drawn-material.ts";
import { isMopUp } from "../core/eval/mop-up.ts";
import { FULL_SKILL, type Settings } from "../settings.ts";

/** Lichess rapid ratings. */
export const RATING_RANGE = { min: 350, max: 2800 } as const;

/** Undefined at full strength. The skill levels below it divide the range evenly. */
export function ratingOf({ limitStrength, elo, skillLevel }: Settings): number | undefined {
  if (limitStrength) return elo;
  const { min, max } = RATING_RANGE;
  return skillLevel < FULL_SKILL
    ? min + Math.round(((max - min) * skillLevel) / (FULL_SKILL - 1))
    : undefined;
}

export interface Style {
  /** What the model is told, which stays where it has seen games. */
  readonly modelRating: number;
  /** Divides the logits: above 1, unlikely moves are played more often. */
  readonly temperature: number;
  /** Taken off a move's logit for each pawn that it loses. */
  readonly care: number;
  /** For a deeper search than the model's own, which then tells what the moves lose. */
  readonly nodes: number;
}

type StyleRow = readonly [
  rating: number,
  modelRating: number,
  temperature: number,
  care: number,
  nodes: number,
];

/**
 * Ratings in between are interpolated. Left alone, the model errs more than strong players do, as it cannot tell
 * which tactics they see: so its care rises until its errors are as frequent as theirs.
 */
const STYLES: readonly StyleRow[] = [
  [350, 600, 1.7, 0, 0],
  [800, 800, 1.04, 0, 0],
  [1200, 1200, 0.95, 0.02, 0],
  [1600, 1600, 0.93, 0.05, 0],
  [2000, 2000, 0.87, 0.3, 0],
  [2400, 2400, 0.85, 1.2, 9000],
  [2800, 2500, 0.85, 10, 30_000],
];

export function styleAt(rating: number): Style {
  const above = STYLES.findIndex(([from], index) => index > 0 && from >= rating);
  const [low, high] = [STYLES[above - 1], STYLES[above]];
  const share = (rating - low[0]) / (high[0] - low[0]);
  const [, modelRating, temperature, care, nodes] = low.map(
    (value, at) => value + share * (high[at] - value),
  );
  return { modelRating, temperature, care, nodes: Math.round(nodes) };
}

/** A club player knows how to finish off a game, however much else he overlooks. */
export const TECHNIQUE = { fromRating: 1200, nodes: 15_000, materialLead: 4, stalledPlies: 30 };

/** Against a bare king, or with a winning lead and no progress for a long time. */
export function needsTechnique(position: Position): boolean {
  const us = position.sideToMove;
  const lead = nonPawnMaterial(position, us) - nonPawnMaterial(position, us ^ 1);
  return (
    isMopUp(position, us) ||
    (lead >= TECHNIQUE.materialLead && position.halfmoveClock >= TECHNIQUE.stalledPlies)
  );
}

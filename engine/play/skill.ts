/**
 * Weaker play. A handicapped engine looks less far ahead and chooses among its best few moves with a noisy
 * judgement, so it errs as people do: it overlooks deep tactics, and takes a slightly worse move far more
 * often than a much worse one. Depth and not time sets the strength, so a level is the same on any machine.
 */

import type { Position } from "../core/board/position.ts";
import { nonPawnMaterial } from "../core/eval/drawn-material.ts";
import { isMopUp } from "../core/eval/mop-up.ts";
import type { Line } from "../drivers/variation.ts";
import { type Game, replay } from "../formats/game.ts";
import { FULL_SKILL, type Settings } from "../settings.ts";
import type { Random } from "./random.ts";

/** The levels that play evenly with Stockfish's ratings; docs/options.md has the method. The rest are interpolated. */
const RATINGS: readonly (readonly [level: number, elo: number])[] = [
  [0, 350],
  [2, 800],
  [4, 1350],
  [4.2, 1500],
  [4.6, 1600],
  [5.3, 1750],
  [6.5, 1850],
  [7.8, 1900],
  [10.7, 2000],
  [12.6, 2100],
  [15.2, 2200],
  [18, 2300],
  [19, 2350],
];

export const RATING_RANGE = { min: 350, max: 2800 } as const;

const DEPTH_PER_LEVEL = 0.5;
const CANDIDATES = { atLevelZero: 16, fewest: 3, lessPerLevel: 1.5 };
/** Centipawns. A move that is worse by this much is played e times less often. */
const NOISE = { atLevelZero: 180, factorPerLevel: 0.8 };

/** A club player knows how to finish off a game, however much else he overlooks. */
const TECHNIQUE = { fromElo: 1200, depth: 10, materialLead: 4, stalledPlies: 30 };

export interface Handicap {
  readonly depth: number;
  readonly candidates: number;
  readonly noise: number;
}

export function levelForElo(elo: number): number {
  const above = RATINGS.findIndex(
    ([, rating], index) => index > 0 && (rating >= elo || index === RATINGS.length - 1),
  );
  const [[lowLevel, lowElo], [highLevel, highElo]] = [RATINGS[above - 1], RATINGS[above]];
  return lowLevel + ((highLevel - lowLevel) * (elo - lowElo)) / (highElo - lowElo);
}

/** Undefined at full strength. A depth between two whole numbers is drawn by lot. */
export function handicapFor(
  { limitStrength, elo, skillLevel }: Settings,
  game: Game,
  random: Random,
): Handicap | undefined {
  const level = limitStrength ? Math.min(levelForElo(elo), FULL_SKILL - 0.1) : skillLevel;
  if (level >= FULL_SKILL) return undefined;
  const depth = 1 + Math.floor(level * DEPTH_PER_LEVEL + random.fraction());
  if (level >= levelForElo(TECHNIQUE.fromElo) && needsTechnique(replay(game)))
    return { depth: Math.max(depth, TECHNIQUE.depth), candidates: 1, noise: 1 };
  return {
    depth,
    candidates: Math.max(
      CANDIDATES.fewest,
      Math.round(CANDIDATES.atLevelZero - CANDIDATES.lessPerLevel * level),
    ),
    noise: NOISE.atLevelZero * NOISE.factorPerLevel ** level,
  };
}

/** Against a bare king, or with a winning lead and no progress for a long time. */
function needsTechnique(position: Position): boolean {
  const us = position.sideToMove;
  const lead = nonPawnMaterial(position, us) - nonPawnMaterial(position, us ^ 1);
  return (
    isMopUp(position, us) ||
    (lead >= TECHNIQUE.materialLead && position.halfmoveClock >= TECHNIQUE.stalledPlies)
  );
}

/** The lines come best first. One that the tablebases rank lower is never taken. */
export function chooseLine(lines: readonly Line[], { noise }: Handicap, random: Random): Line {
  const weights = lines.map(({ score, isOutranked }) =>
    isOutranked ? 0 : Math.exp((score - lines[0].score) / noise),
  );
  let lot = random.fraction() * weights.reduce((total, weight) => total + weight);
  for (const [index, weight] of weights.entries()) {
    lot -= weight;
    if (lot < 0) return lines[index];
  }
  return lines[0];
}

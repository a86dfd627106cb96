/** Turns a score into the chances of a win, a draw and a loss. */
import type { Position } from "../core/board/position.ts";
import { BLACK, PAWN, QUEEN, WHITE } from "../core/board/types.ts";

/** The chance of a win is a logistic curve in the shown score. The lists run evenly from no material to all. */
export interface WinModel {
  /** The score that wins half the games. */
  readonly midpoint: readonly number[];
  /** How gently the chance rises. */
  readonly spread: readonly number[];
  /** The lead at which one more centipawn counts half as much as in a level position. */
  readonly halfWorthAt: number;
}

/** Fitted to Pincer's own games by `npm run fit-wdl`. */
export const WIN_MODEL: WinModel = { midpoint: [185, 109, 94], spread: [18, 35], halfWorthAt: 178 };

const PAWNS_WORTH = [0, 1, 3, 3, 5, 9];
const STARTING_MATERIAL = 78;

/** From 0 to 1. */
export function materialShare(position: Position): number {
  let material = 0;
  for (let type = PAWN; type <= QUEEN; type++)
    material += PAWNS_WORTH[type] * (position.count(WHITE, type) + position.count(BLACK, type));
  return Math.min(1, material / STARTING_MATERIAL);
}

export function atMaterial(values: readonly number[], material: number): number {
  const place = material * (values.length - 1);
  const below = Math.floor(place);
  return values[below] + (values[Math.ceil(place)] - values[below]) * (place - below);
}

export function winChance(
  { midpoint, spread, halfWorthAt }: WinModel,
  score: number,
  material: number,
): number {
  const worth = (lead: number): number =>
    Math.sign(lead) * halfWorthAt * Math.log1p(Math.abs(lead) / halfWorthAt);
  const shortfall = worth(atMaterial(midpoint, material)) - worth(score);
  return 1 / (1 + Math.exp(shortfall / atMaterial(spread, material)));
}

/** Per mille, adding up to 1000. */
export function winDrawLoss(score: number, material: number): [number, number, number] {
  const [win, loss] = [score, -score].map((side) => Math.round(1000 * winChance(WIN_MODEL, side, material)));
  return [win, 1000 - win - loss, loss];
}

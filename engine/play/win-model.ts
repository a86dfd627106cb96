/** Turns a score into the chances of a win, a draw and a loss. */
import type { Position } from "../core/board/position.ts";
import { BLACK, PAWN, QUEEN, WHITE } from "../core/board/types.ts";

/**
 * The chance of a win is a logistic curve in the shown score: `midpoint` is where it reaches a half, and `spread`
 * how gently it rises. Each runs linearly from its first value, with no material, to its second, with all.
 */
export interface WinModel {
  readonly midpoint: readonly [number, number];
  readonly spread: readonly [number, number];
}

/** Fitted to Pincer's own games by `npm run fit-wdl`. */
export const WIN_MODEL: WinModel = { midpoint: [150, 95], spread: [30, 72] };

const PAWNS_WORTH = [0, 1, 3, 3, 5, 9];
const STARTING_MATERIAL = 78;

/** From 0 to 1. */
export function materialShare(position: Position): number {
  let material = 0;
  for (let type = PAWN; type <= QUEEN; type++)
    material += PAWNS_WORTH[type] * (position.count(WHITE, type) + position.count(BLACK, type));
  return Math.min(1, material / STARTING_MATERIAL);
}

export function winChance({ midpoint, spread }: WinModel, score: number, material: number): number {
  const between = ([bare, full]: readonly [number, number]): number => bare + (full - bare) * material;
  return 1 / (1 + Math.exp((between(midpoint) - score) / between(spread)));
}

/** Per mille, adding up to 1000. */
export function winDrawLoss(score: number, material: number): [number, number, number] {
  const [win, loss] = [score, -score].map((side) => Math.round(1000 * winChance(WIN_MODEL, side, material)));
  return [win, 1000 - win - loss, loss];
}

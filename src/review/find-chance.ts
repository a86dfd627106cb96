import { RATING_RANGE } from "../../engine/play/skill.ts";
import type { ChessEngine, GamePosition } from "../library/types.ts";

/** How likely a player of this rating is to play the move, by the human model: from 0 to 1. */
export async function findChance(
  engine: ChessEngine,
  position: GamePosition,
  san: string,
  rating: number,
): Promise<number> {
  const modelled = Math.max(RATING_RANGE.min, Math.min(RATING_RANGE.max, rating));
  const likelihoods = await engine.moveLikelihoods({ ...position, rating: modelled });
  return Math.round(1000 * (likelihoods.find((move) => move.san === san)?.likelihood ?? 0)) / 1000;
}

import { RATING_RANGE } from "../../engine/play/skill.ts";
import type { ChessEngine, GamePosition } from "../library/types.ts";

interface HumanModel {
  moveLikelihoods?(
    request: GamePosition & { rating: number },
  ): Promise<{ san: string; likelihood: number }[]>;
}

/** How likely a player of this rating is to play the move, from 0 to 1. It needs an engine with the human model. */
export async function findChance(
  engine: ChessEngine,
  position: GamePosition,
  san: string,
  rating: number,
): Promise<number | undefined> {
  const modelled = Math.max(RATING_RANGE.min, Math.min(RATING_RANGE.max, rating));
  const likelihoods = await (engine as HumanModel).moveLikelihoods?.({ ...position, rating: modelled });
  return (
    likelihoods && Math.round(1000 * (likelihoods.find((move) => move.san === san)?.likelihood ?? 0)) / 1000
  );
}

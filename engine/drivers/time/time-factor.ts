import { PARAMETERS } from "../../core/search/parameters.ts";

export interface RootOutlook {
  /** For how many depths the best move has stayed the same. */
  readonly stableDepths: number;
  /** Centipawns lost over the last two depths; negative if the score has risen. */
  readonly scoreFall: number;
  /** The share of all nodes that went into the best move, from 0 to 1. */
  readonly bestMoveShare: number;
}

const TREND_RANGE = [0.85, 1.5];

/** The factor on a move's time allowance: an obvious move gets less, a doubtful one more. */
export function allowanceFactor({ stableDepths, scoreFall, bestMoveShare }: RootOutlook): number {
  const confirmations = Math.min(stableDepths, PARAMETERS.clockMostStableDepths);
  const stability =
    (PARAMETERS.clockNewMovePercent - PARAMETERS.clockPerStableDepthPercent * confirmations) / 100;
  const trend = Math.max(
    TREND_RANGE[0],
    Math.min(1 + scoreFall / PARAMETERS.clockFallingScore, TREND_RANGE[1]),
  );
  return stability * trend * (PARAMETERS.clockNodeSharePercent / 100 - bestMoveShare);
}

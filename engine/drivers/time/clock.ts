import type { Color } from "../../core/board/types.ts";
import { WHITE } from "../../core/board/types.ts";
import { PARAMETERS } from "../../core/search/parameters.ts";
import type { SearchLimits } from "../limits.ts";

/** Milliseconds on a scale that all threads share. */
export const now = (): number => performance.timeOrigin + performance.now();

/** Never more than this share of the clock goes into one move. */
const LARGEST_SHARE = 0.6;
const CUSHION_IN_OVERHEADS = 25;

/** One move's time, in milliseconds from the start of the search. Infinity where no limit applies. */
export interface TimeBudget {
  /** What an ordinary move should take. */
  readonly allowance: number;
  /** Never exceeded. */
  readonly maximum: number;
}

export function timeBudget(limits: SearchLimits, side: Color, overhead: number): TimeBudget {
  const { movetime = Infinity, movestogo } = limits;
  // The overhead may not eat a short movetime whole.
  const fixed = movetime - Math.min(overhead, movetime / 2);
  // With only the opponent's clock given, it is the best guess at ours.
  const time = side === WHITE ? (limits.wtime ?? limits.btime) : (limits.btime ?? limits.wtime);
  if (time === undefined) return { allowance: Infinity, maximum: fixed };

  const increment = Math.max(0, (side === WHITE ? limits.winc : limits.binc) ?? 0);
  const moves = Math.min(movestogo || Infinity, PARAMETERS.clockMovesAhead);
  const usable = Math.max(0, time - overhead);
  // A low clock is left to recover, so that a hiccup of the system cannot lose the game.
  const health = Math.min(1, usable / (CUSHION_IN_OVERHEADS * overhead + 1));
  const allowance = health * (usable / moves + (increment * PARAMETERS.clockIncrementPercent) / 100);
  const maximum = Math.min(usable * LARGEST_SHARE, (allowance * PARAMETERS.clockTroublePercent) / 100, fixed);
  return { allowance: Math.min(allowance, maximum), maximum };
}

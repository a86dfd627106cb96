/** How long a move may take. */
import { type Color, WHITE } from "../../core/board/types.ts";
import { PARAMETERS } from "../../core/parameters.ts";
import type { SearchLimits } from "../limits.ts";

/** Never more than this share of the clock goes into one move, unless the clock is refilled after it. */
const LARGEST_SHARE = 0.6;
const LAST_MOVE_SHARE = 0.9;
const CUSHION_IN_OVERHEADS = 25;
const TREND_RANGE = [0.85, 1.5] as const;
/** Centipawns. */
const MOVE_FALL_RANGE = [-15, 30] as const;
const USUAL_CHANGES = 0.3;

const within = ([least, most]: readonly [number, number], value: number): number =>
  Math.max(least, Math.min(value, most));

/** How clear the choice is, after a depth. */
export interface RootOutlook {
  /** For how many depths the best move has stayed the same. */
  readonly stableDepths: number;
  /** How many passes have changed it, with those of each earlier depth counted half as much. */
  readonly changes: number;
  /** Centipawns lost over the last two depths; negative if the score has risen. */
  readonly scoreFall: number;
  /** The same since this side's last move. */
  readonly moveFall: number;
  /** The share of all nodes that went into the best move, from 0 to 1. */
  readonly bestMoveShare: number;
}

/** A game has more moves ahead in the opening than later, but is never about to end. */
const movesAhead = (moveNumber: number): number =>
  PARAMETERS.clockMovesAhead +
  PARAMETERS.clockExtraMovesAhead / 2 ** ((moveNumber - 1) / PARAMETERS.clockExtraHalfLife);

/** One move's time, in milliseconds from the start of the search. Infinity where no limit applies. */
export class TimeBudget {
  /** What an ordinary move should take. */
  readonly allowance: number = Infinity;
  /** Never exceeded. */
  readonly maximum: number;
  private factor = 1;

  constructor(limits: SearchLimits, side: Color, overhead: number, moveNumber: number) {
    const { movetime = Infinity, movestogo } = limits;
    // The overhead may not eat a short movetime whole.
    this.maximum = movetime - Math.min(overhead, movetime / 2);
    // With only the opponent's clock given, it is the best guess at ours.
    const time = side === WHITE ? (limits.wtime ?? limits.btime) : (limits.btime ?? limits.wtime);
    if (time === undefined) return;

    const increment = Math.max(0, (side === WHITE ? limits.winc : limits.binc) ?? 0);
    const moves = Math.min(movestogo || Infinity, movesAhead(moveNumber));
    const usable = Math.max(0, time - overhead);
    // A low clock is left to recover, so that a hiccup of the system cannot lose the game.
    const health = Math.min(1, usable / (CUSHION_IN_OVERHEADS * overhead + 1));
    const allowance = health * (usable / moves + (increment * PARAMETERS.clockIncrementPercent) / 100);
    this.maximum = Math.min(
      usable * (movestogo === 1 ? LAST_MOVE_SHARE : LARGEST_SHARE),
      (allowance * PARAMETERS.clockTroublePercent) / 100,
      this.maximum,
    );
    this.allowance = Math.min(allowance, this.maximum);
  }

  /** No new depth begins after this. */
  get lastStart(): number {
    return (this.allowance * this.factor * PARAMETERS.clockNewDepthPercent) / 100;
  }

  /** A depth is given up after this, unless the root is in trouble. */
  get giveUp(): number {
    return (this.allowance * this.factor * PARAMETERS.clockGiveUpPercent) / 100;
  }

  /** An obvious move gets less time, a doubtful one more. */
  adaptTo({ stableDepths, changes, scoreFall, moveFall, bestMoveShare }: RootOutlook): void {
    const confirmations = Math.min(stableDepths, PARAMETERS.clockMostStableDepths);
    const stability =
      (PARAMETERS.clockNewMovePercent - PARAMETERS.clockPerStableDepthPercent * confirmations) / 100;
    const wavering = 1 + ((changes - USUAL_CHANGES) * PARAMETERS.clockPerChangePercent) / 100;
    const trend = within(TREND_RANGE, 1 + scoreFall / PARAMETERS.clockFallingScore);
    const setback = 1 + (within(MOVE_FALL_RANGE, moveFall) * PARAMETERS.clockPerMoveFallPermille) / 1000;
    this.factor =
      stability * wavering * trend * setback * (PARAMETERS.clockNodeSharePercent / 100 - bestMoveShare);
  }
}

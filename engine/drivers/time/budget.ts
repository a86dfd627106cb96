/** How long a move may take. */
import { type Color, WHITE } from "../../core/board/types.ts";
import { PARAMETERS } from "../../core/parameters.ts";
import type { SearchLimits } from "../limits.ts";

/** Never more than this share of the clock goes into one move, unless the clock is refilled after it. */
const LARGEST_SHARE = 0.6;
const LAST_MOVE_SHARE = 0.9;
const CUSHION_IN_OVERHEADS = 25;

/** What an ordinary move has of the signals below, and how far each counts. */
const RIVALS_SHARE = { usual: 0.25, added: 0.03 };
const TENURE = { usual: 30, most: 300 };
const MOST_CHANGES = 3;
const FALL_RANGE = [-20, 30] as const;

const within = ([least, most]: readonly [number, number], value: number): number =>
  Math.max(least, Math.min(value, most));

/** How clear the choice is, after a depth. */
export interface RootOutlook {
  /** The nodes so far, over those at which the best move took the lead. */
  readonly tenure: number;
  /** How many passes have changed it, with those of each earlier depth counted half as much. */
  readonly changes: number;
  /** Centipawns lost over the last two depths; negative if the score has risen. */
  readonly scoreFall: number;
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
  adaptTo({ tenure, changes, scoreFall, bestMoveShare }: RootOutlook): void {
    // A rival that is dear to refute is nearly as good.
    const rivalsShare = Math.max(0, 1 - bestMoveShare) + RIVALS_SHARE.added;
    const rivalry = (rivalsShare / RIVALS_SHARE.usual) ** (PARAMETERS.clockRivalsPowerPercent / 100);
    const novelty =
      (TENURE.usual / Math.min(tenure, TENURE.most)) ** (PARAMETERS.clockTenurePowerPercent / 100);
    const wavering = (1 + PARAMETERS.clockPerChangePercent / 100) ** Math.min(changes, MOST_CHANGES);
    const trend = (1 + PARAMETERS.clockPerFallPermille / 1000) ** within(FALL_RANGE, scoreFall);
    this.factor = rivalry * novelty * wavering * trend;
  }
}

import type { Move } from "../core/board/move.ts";
import { MAX_DEPTH } from "../core/score.ts";

/** When a search ends, with the names of UCI's `go`. Times are milliseconds. The first limit reached counts. */
export interface SearchLimits {
  readonly wtime?: number;
  readonly btime?: number;
  readonly winc?: number;
  readonly binc?: number;
  readonly movestogo?: number;
  readonly movetime?: number;
  readonly depth?: number;
  readonly nodes?: number;
  /** Stop at a mate in this many moves. */
  readonly mate?: number;
  /** Give no result before being stopped. */
  readonly infinite?: boolean;
  /** Give no result, and keep no time, before a ponder hit or a stop. */
  readonly ponder?: boolean;
  readonly searchmoves?: readonly Move[];
}

/** Whether the search comes to an end without being told to. */
export function endsByItself(limits: SearchLimits): boolean {
  const { wtime, btime, movetime, nodes, mate, depth = MAX_DEPTH } = limits;
  const hasLimit =
    depth < MAX_DEPTH || [wtime, btime, movetime, nodes, mate].some((limit) => limit !== undefined);
  return hasLimit && !limits.infinite && !limits.ponder;
}

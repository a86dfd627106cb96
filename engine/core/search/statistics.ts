/** What the paper counts. Kept only for a search that asks for it. */
import { type Doubles, newDoubles } from "../platform/arrays.ts";
import type { Int } from "../platform/numbers.ts";
import { MAX_PLY } from "../score.ts";

/** Calls of the node function: interior nodes, leaves, and nodes that the transposition table answers. */
export const NODES = 0;
/** Positions at depth 0 that the transposition table did not answer. */
export const LEAVES = 1;
/** Moves made below the leaves. */
export const QUIESCENCE_NODES = 2;
/** One count per ply from each of these on: nodes that cut off, those where the first move did it, and the moves they tried. */
export const CUT_NODES = 3;
export const FIRST_MOVE_CUTS = CUT_NODES + MAX_PLY;
export const MOVES_AT_CUT_NODES = FIRST_MOVE_CUTS + MAX_PLY;

export class Statistics {
  isOn: boolean = false;
  readonly counts: Doubles = newDoubles(MOVES_AT_CUT_NODES + MAX_PLY);

  count(counter: Int): void {
    if (this.isOn) this.counts[counter] += 1;
  }

  countCutoff(ply: Int, movesTried: Int): void {
    if (!this.isOn) return;
    this.counts[CUT_NODES + ply] += 1;
    this.counts[MOVES_AT_CUT_NODES + ply] += movesTried;
    if (movesTried === 1) this.counts[FIRST_MOVE_CUTS + ply] += 1;
  }
}

export const statistics = new Statistics();

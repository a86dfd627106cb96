import { MAX_PLY } from "./score.ts";

/** What the paper counts. Kept only for a search that is given one of these. */
export class Statistics {
  /** Calls of the node function: interior nodes, leaves, and nodes that the table answers. */
  nodes = 0;
  /** Positions at depth 0 that the table did not answer. */
  leaves = 0;
  /** Moves made below the leaves. */
  quiescenceNodes = 0;
  /** By ply: nodes that ended in a cutoff, those where the first move did it, and the moves they tried. */
  readonly cutNodes = new Float64Array(MAX_PLY);
  readonly firstMoveCuts = new Float64Array(MAX_PLY);
  readonly movesAtCutNodes = new Float64Array(MAX_PLY);

  countCutoff(ply: number, movesTried: number): void {
    this.cutNodes[ply]++;
    this.movesAtCutNodes[ply] += movesTried;
    if (movesTried === 1) this.firstMoveCuts[ply]++;
  }
}

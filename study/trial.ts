/** One measured run of the engine's own search. */

import { ClassicalEvaluator } from "../engine/core/eval/classical/classical.ts";
import { SearchContext } from "../engine/core/search/context.ts";
import { INFINITE } from "../engine/core/search/score.ts";
import { Statistics } from "../engine/core/search/statistics.ts";
import { TranspositionTable } from "../engine/core/search/table.ts";
import { ALGORITHMS, type Algorithm, type AlgorithmName } from "../engine/drivers/algorithms.ts";
import { deepen, plainTask } from "../engine/drivers/deepening.ts";
import type { SearchReport } from "../engine/drivers/reports.ts";
import { parseFen } from "../engine/formats/fen.ts";

export const TABLE_BITS = 21;

export interface Trial {
  readonly fen: string;
  readonly algorithm: AlgorithmName;
  readonly depth: number;
  readonly selective?: boolean;
  /** The table has 2^tableBits entries. */
  readonly tableBits?: number;
  /** False leaves the table only its moves. */
  readonly transpositions?: boolean;
  /** A first guess for each depth, in place of the earlier scores. */
  readonly guesses?: readonly number[];
}

/** The counts and the time include all shallower depths; the passes are this depth's alone. */
export interface DepthCounts {
  readonly leaves: number;
  readonly nodes: number;
  readonly quiescenceNodes: number;
  readonly milliseconds: number;
  readonly passes: number;
  readonly score: number;
}

export interface Outcome {
  /** Depth 1 comes first. */
  readonly depths: DepthCounts[];
  /** By ply, over all depths. */
  readonly cutNodes: number[];
  readonly firstMoveCuts: number[];
  readonly movesAtCutNodes: number[];
  /** The bounds after each pass of the last depth. */
  readonly bounds: { lower: number; upper: number }[];
}

export class Laboratory {
  private readonly fullTable = TranspositionTable.withEntries(2 ** TABLE_BITS);
  private readonly context = new SearchContext(this.fullTable, new ClassicalEvaluator());

  run(trial: Trial): Outcome {
    const { context } = this;
    const { fen, depth, selective = false, tableBits = TABLE_BITS } = trial;
    const statistics = new Statistics();
    context.table =
      tableBits === TABLE_BITS ? this.fullTable : TranspositionTable.withEntries(2 ** tableBits);
    context.table.clear();
    context.forget();
    context.statistics = statistics;
    context.usesTableBounds = trial.transpositions ?? true;

    const depths: DepthCounts[] = [];
    const bounds: Outcome["bounds"] = [];
    let passes = 0;
    const report = (event: SearchReport): void => {
      if (event.kind === "lines") {
        const { leaves, nodes, quiescenceNodes } = statistics;
        depths.push({
          leaves,
          nodes,
          quiescenceNodes,
          milliseconds: event.time,
          passes,
          score: event.lines[0].score,
        });
        passes = 0;
      }
      if (event.kind !== "pass") return;
      passes++;
      if (event.depth < depth) return;
      const { lower, upper } = bounds.at(-1) ?? { lower: -INFINITE, upper: INFINITE };
      const { score } = event;
      bounds.push({ lower: score > event.alpha ? score : lower, upper: score < event.beta ? score : upper });
    };
    deepen(context, {
      ...plainTask(parseFen(fen), { depth }, algorithmOf(trial)),
      selective,
      reportsPasses: true,
      report,
    });

    const byPly = (counts: Float64Array): number[] => [...counts.subarray(0, depth)];
    return {
      depths,
      cutNodes: byPly(statistics.cutNodes),
      firstMoveCuts: byPly(statistics.firstMoveCuts),
      movesAtCutNodes: byPly(statistics.movesAtCutNodes),
      bounds,
    };
  }
}

function algorithmOf({ algorithm, guesses }: Trial): Algorithm {
  const original = ALGORITHMS[algorithm];
  if (!guesses) return original;
  let finished = 0;
  return { ...original, driver: (root) => original.driver(root, guesses[finished++]) };
}

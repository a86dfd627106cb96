/** One measured run of the engine's own search. */

import { Core } from "../engine/bridge/core.ts";
import type { Target } from "../engine/bridge/targets.ts";
import { TranspositionTable } from "../engine/bridge/transposition-table.ts";
import { PARAMETERS, type Parameters } from "../engine/core/parameters.ts";
import { INFINITE } from "../engine/core/score.ts";
import {
  CUT_NODES,
  FIRST_MOVE_CUTS,
  LEAVES,
  MOVES_AT_CUT_NODES,
  NODES,
  QUIESCENCE_NODES,
} from "../engine/core/search/statistics.ts";
import { ALGORITHMS, type Algorithm, type AlgorithmName } from "../engine/drivers/algorithms.ts";
import { deepen, plainTask } from "../engine/drivers/deepening.ts";
import type { SearchReport } from "../engine/drivers/reports.ts";
import { parseFen } from "../engine/formats/fen.ts";

export const TABLE_BITS = 21;
const OWN_PARAMETERS = { ...PARAMETERS };

export interface Trial {
  readonly fen: string;
  readonly algorithm: AlgorithmName;
  readonly depth: number;
  /** The transposition table has 2^tableBits entries. */
  readonly tableBits?: number;
  /** False leaves the transposition table only its moves. */
  readonly transpositions?: boolean;
  /** A first guess for each depth, in place of the earlier scores. */
  readonly guesses?: readonly number[];
  /** In place of the engine's own. A compiled core follows them only if it is the tuning build's. */
  readonly parameters?: Partial<Parameters>;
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
  private readonly core: Core;

  constructor(target: Target) {
    this.core = new Core(target);
  }

  run(trial: Trial): Outcome {
    const { core } = this;
    const { fen, depth, tableBits = TABLE_BITS } = trial;
    core.tune({ ...OWN_PARAMETERS, ...trial.parameters });
    const statistics = core.startStatistics();
    core.transpositions =
      tableBits === TABLE_BITS ? this.fullTable : TranspositionTable.withEntries(2 ** tableBits);
    core.transpositions.clear();
    core.forget();

    const depths: DepthCounts[] = [];
    const bounds: Outcome["bounds"] = [];
    let passes = 0;
    const report = (event: SearchReport): void => {
      if (event.kind === "lines" && !event.isUnfinished) {
        depths.push({
          leaves: statistics[LEAVES],
          nodes: statistics[NODES],
          quiescenceNodes: statistics[QUIESCENCE_NODES],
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
    deepen(core, {
      ...plainTask(parseFen(fen), { depth }, algorithmOf(trial)),
      selective: false,
      usesStoredBounds: trial.transpositions,
      reportsPasses: true,
      report,
    });

    const byPly = (first: number): number[] => [...statistics.subarray(first, first + depth)];
    return {
      depths,
      cutNodes: byPly(CUT_NODES),
      firstMoveCuts: byPly(FIRST_MOVE_CUTS),
      movesAtCutNodes: byPly(MOVES_AT_CUT_NODES),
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

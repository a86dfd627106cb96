import { Core } from "../../engine/bridge/core.ts";
import type { Target } from "../../engine/bridge/targets.ts";
import { TranspositionTable } from "../../engine/bridge/transposition-table.ts";
import type { Move } from "../../engine/core/board/move.ts";
import type { Position } from "../../engine/core/board/position.ts";
import { PARAMETERS } from "../../engine/core/parameters.ts";
import { ALGORITHMS } from "../../engine/drivers/algorithms.ts";
import { deepen, plainTask } from "../../engine/drivers/deepening.ts";
import type { Network } from "../../engine/formats/network-shape.ts";
import type { Changes } from "./factors.ts";

/** Nodes for each move, or on the clock for the whole game, with `increment` more after each move. */
export interface Limit {
  readonly nodes: number;
  readonly increment?: number;
}

export interface Choice {
  readonly move: Move;
  readonly score: number;
  readonly depth: number;
  readonly nodes: number;
}

const DEFAULTS = { ...PARAMETERS };
const NODES_PER_MILLISECOND = 1000;
/** In milliseconds of that clock: a little more than the nodes between two polls. */
const MOVE_OVERHEAD = 2;
/** Up to those of Hash 16. Clearing more than a game can fill would take longer than the shortest games. */
const HASH_ENTRIES = { perNode: 8, most: 2 ** 20 };
const MOVES_PER_CLOCK = 30;

/** One side of a screen's games: the engine's own search and time management, in this thread. */
export class Player {
  private readonly core: Core;
  private changes: Changes = {};
  private nodesLeft = 0;
  private searches = 0;

  constructor(
    target: Target,
    network: Network,
    private readonly limit: Limit,
  ) {
    const { nodes, increment } = limit;
    const perMove = increment === undefined ? nodes : Math.ceil(nodes / MOVES_PER_CLOCK) + increment;
    this.core = new Core(target);
    this.core.useNetwork(network);
    this.core.transpositions = TranspositionTable.withEntries(
      Math.min(HASH_ENTRIES.perNode * perMove, HASH_ENTRIES.most),
    );
  }

  newGame(changes: Changes): void {
    this.changes = changes;
    this.nodesLeft = this.limit.nodes;
    this.searches = 0;
    this.core.forget();
    this.core.transpositions.clear();
  }

  search(position: Position): Choice {
    const { core, limit } = this;
    const { algorithm = "MTDf", ...parameters } = this.changes;
    // The drivers of both players read the same PARAMETERS.
    core.tune({ ...DEFAULTS, ...parameters });
    core.transpositions.setGeneration(++this.searches);
    const time = this.nodesLeft / NODES_PER_MILLISECOND;
    const increment = (limit.increment ?? 0) / NODES_PER_MILLISECOND;
    const clock = { wtime: time, btime: time, winc: increment, binc: increment };
    let depth = 0;
    const [{ moves, score }] = deepen(core, {
      ...plainTask(
        position,
        limit.increment === undefined ? { nodes: limit.nodes } : clock,
        ALGORITHMS[algorithm],
      ),
      clock: () => core.nodes / NODES_PER_MILLISECOND,
      moveOverhead: MOVE_OVERHEAD,
      report: (report) => {
        depth = report.depth;
      },
    });
    this.nodesLeft += (limit.increment ?? 0) - core.nodes;
    return { move: moves[0], score, depth, nodes: core.nodes };
  }
}

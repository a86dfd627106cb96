import { Core, type Sampler } from "../engine/bridge/core.ts";
import type { CoreBoard } from "../engine/bridge/core-board.ts";
import type { Target } from "../engine/bridge/targets.ts";
import { TranspositionTable } from "../engine/bridge/transposition-table.ts";
import { type Move, NO_MOVE } from "../engine/core/board/move.ts";
import type { Position } from "../engine/core/board/position.ts";
import { INFINITE } from "../engine/core/score.ts";
import { ALGORITHMS } from "../engine/drivers/algorithms.ts";
import { deepen, plainTask } from "../engine/drivers/deepening.ts";
import type { Network } from "../engine/formats/network-shape.ts";

export interface Choice {
  readonly move: Move;
  readonly score: number;
}

const MANY_NODES = 2 ** 30;
const NEVER_STOPS = { poll: (): number => MANY_NODES };

/** The engine's search with a given network, in this thread. No other file of train/ knows how it is driven. */
export class Searcher {
  readonly board: CoreBoard;
  private readonly core: Core;
  private searches = 0;

  constructor(target: Target, network: Network, hashEntries: number) {
    this.core = new Core(target);
    this.core.useNetwork(network);
    this.core.transpositions = TranspositionTable.withEntries(hashEntries);
    this.board = this.core.board;
  }

  /** Afterwards no earlier search has any bearing on the next. */
  forget(): void {
    this.core.forget();
    this.core.transpositions.clear();
    this.searches = 0;
  }

  evaluate(): number {
    return this.core.evaluate();
  }

  sampleWith(sampler: Sampler): void {
    this.core.sampleWith(sampler, 1);
  }

  /** Searches the position on the board. At the smallest depths, drivers and lines would cost more than the search. */
  searchToDepth(depth: number): Choice {
    const { core } = this;
    let choice = { move: NO_MOVE, score: 0 };
    core.transpositions.setGeneration(++this.searches);
    core.setRules({ selective: true, scouts: true, usesStoredBounds: true });
    core.beginSearch(NEVER_STOPS, MANY_NODES);
    for (let draft = 1; draft <= depth; draft++) {
      core.beginDepth(draft);
      choice = core.searchRoot(-INFINITE, INFINITE, draft, choice.move);
    }
    return choice;
  }

  /** Searches as the engine does for `go nodes`. */
  searchNodes(position: Position, nodes: number): Choice {
    this.core.transpositions.setGeneration(++this.searches);
    const [{ moves, score }] = deepen(this.core, plainTask(position, { nodes }, ALGORITHMS.MTDf));
    return { move: moves[0], score };
  }
}

import { Core, type Sampler } from "../../engine/bridge/core.ts";
import type { CoreBoard } from "../../engine/bridge/core-board.ts";
import type { Target } from "../../engine/bridge/targets.ts";
import { TranspositionTable } from "../../engine/bridge/transposition-table.ts";
import { type Move, NO_MOVE } from "../../engine/core/board/move.ts";
import type { Position } from "../../engine/core/board/position.ts";
import { INFINITE } from "../../engine/core/score.ts";
import { ALGORITHMS } from "../../engine/drivers/algorithms.ts";
import { deepen, plainTask } from "../../engine/drivers/deepening.ts";
import type { Network } from "../../engine/formats/network-shape.ts";

export interface Choice {
  readonly move: Move;
  readonly score: number;
}

/** In centipawns: what a good move may give away at first, and how much more after that has failed. */
const CONCESSION = { first: 4, second: 15 };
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

  /**
   * Settles for the first move on the board that comes near `guess`, and lowers its sights until one does. That
   * takes a quarter of the nodes that the best move would. The score is a lower bound.
   */
  findGoodMove(depth: number, guess: number): Choice {
    const { core } = this;
    core.transpositions.setGeneration(++this.searches);
    core.setRules({ selective: true, scouts: true, usesStoredBounds: true });
    core.beginSearch(NEVER_STOPS, MANY_NODES);
    core.beginDepth(depth);
    let beta = guess - CONCESSION.first;
    for (let step = CONCESSION.second; ; step *= 2) {
      beta = Math.max(beta, 1 - INFINITE);
      const choice = core.searchRoot(beta - 1, beta, depth, NO_MOVE);
      if (choice.score >= beta) return choice;
      beta = choice.score - step;
    }
  }

  /** Searches as the engine does for `go nodes`. */
  searchNodes(position: Position, nodes: number): Choice {
    this.core.transpositions.setGeneration(++this.searches);
    const [{ moves, score }] = deepen(this.core, plainTask(position, { nodes }, ALGORITHMS.MTDf));
    return { move: moves[0], score };
  }
}

import { Core, type PassResult, type Sampler } from "../../engine/bridge/core.ts";
import type { CoreBoard } from "../../engine/bridge/core-board.ts";
import type { Target } from "../../engine/bridge/targets.ts";
import { TranspositionTable } from "../../engine/bridge/transposition-table.ts";
import { NO_MOVE } from "../../engine/core/board/move.ts";
import { INFINITE } from "../../engine/core/score.ts";
import type { Network } from "../../engine/formats/network-shape.ts";

/** How far below the guess the first beta lies, and the first step down from there. */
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
   * Null-window searches just below `guess`, with a falling beta, until a move fails high. That
   * takes a quarter of the nodes that the best move would. The score is a lower bound.
   */
  findGoodMove(depth: number, guess: number): PassResult {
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
}

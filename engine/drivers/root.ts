import type { Core, PassResult } from "../bridge/core.ts";
import { type Move, NO_MOVE } from "../core/board/move.ts";
import { DRAW, INFINITE } from "../core/score.ts";
import type { Root } from "./algorithms.ts";
import { toleranceAt } from "./mtd-in-play.ts";

/** Unwinds a driver, so that the drivers can read like the paper's. Thrown once per search at most. */
export const STOPPED = Symbol("stopped");

export interface Pass extends PassResult {
  readonly alpha: number;
  readonly beta: number;
  /** Whether it left out the best move. */
  readonly isOfRivals: boolean;
}

export interface RootSetup {
  readonly selective: boolean;
  readonly depth: number;
  /** The moves to choose from. */
  readonly moves: readonly Move[];
  readonly legalMoveCount: number;
  /** The move to search first. */
  readonly favourite: Move;
  readonly onPass: (pass: Pass) => void;
}

/** The core's root for one line at one depth, with what the passes have shown so far. */
export class CoreRoot implements Root {
  readonly selective: boolean;
  /** Only a move that beats alpha replaces it, as a fail-low proves nothing about moves. */
  best: PassResult;
  private upper = INFINITE;

  constructor(
    private readonly core: Core,
    private readonly setup: RootSetup,
  ) {
    this.selective = setup.selective;
    this.best = { move: setup.favourite, score: -INFINITE };
  }

  search(alpha: number, beta: number): number {
    const score = this.pass(alpha, beta, this.setup.moves);
    if (score < beta) this.upper = score;
    return score;
  }

  searchRivals(alpha: number, beta: number): number {
    const rivals = this.setup.moves.filter((move) => move !== this.best.move);
    return rivals.length > 0 ? this.pass(alpha, beta, rivals) : -INFINITE;
  }

  /** Whether the passes have bounded the value from above too, so that the score is more than a lower bound. */
  confirms(score: number): boolean {
    return this.upper - score <= (this.selective ? toleranceAt(score, this.upper) : 0);
  }

  /** Any score between the bounds is as good as another, and a draw should read exactly 0, move after move. */
  preferringDraw(score: number): number {
    return score < DRAW && this.upper >= DRAW ? DRAW : score;
  }

  private pass(alpha: number, beta: number, moves: readonly Move[]): number {
    const { core, setup } = this;
    const restriction = moves.length < setup.legalMoveCount ? moves : undefined;
    const result = core.searchRoot(alpha, beta, setup.depth, this.best.move, restriction);
    if (result.move !== NO_MOVE) this.best = result;
    if (core.isStopped) throw STOPPED;
    // Not by spreading `result`, which V8 makes slow enough to show in very fast games.
    const { move, score } = result;
    setup.onPass({ move, score, alpha, beta, isOfRivals: moves !== setup.moves });
    return score;
  }
}

/**
 * When the mate search runs beside the main one. A problem's solution is often a zugzwang or a quiet sacrifice,
 * which is just what the selective search prunes.
 */
import type { Core, PassResult } from "../bridge/core.ts";
import { type Move, NO_MOVE } from "../core/board/move.ts";
import { LONGEST_MATE, mateIn } from "../core/score.ts";
import type { SearchLimits } from "./limits.ts";
import { STOPPED } from "./root.ts";

/** Its share of all nodes: under `go mate`, and at least and at most in other analysis. */
const SHARE = { whenAsked: 0.8, least: 0.02, most: 0.25 };

/** Between the two, the share follows the checkmates that the main search comes upon. */
const NODES_PER_MATE_SEEN = 50;

/** No move costs the mate search more. */
const LARGEST_MOVE_COST = 27;
const BUDGET_STEP = 3;
/** The most that an entry's draft can hold. */
const LARGEST_BUDGET = 250;

/** `go mate N` gives up at this depth. Up to so many moves, it first proves that there is no such mate. */
const depthForMate = (moves: number): number => 4 * moves + 8;
const LONGEST_DISPROOF = 5;

const mateInMoves = (moves: number): number => mateIn(2 * moves - 1);

/** How far the search for one side's mates has come, and what it has cost. */
interface Progress {
  budget: number;
  nodes: number;
}

export class MateHunt {
  private readonly own: Progress = { budget: 0, nodes: 0 };
  private readonly opponents: Progress = { budget: 0, nodes: 0 };

  /** With no `moves` all are searched. */
  constructor(
    private readonly core: Core,
    private readonly moves: readonly Move[],
    private readonly limits: SearchLimits,
  ) {}

  /** Spends the nodes that are due before this depth, and yields each mate that beats the score. */
  *proofs(score: number, depth: number): Generator<PassResult> {
    const { core, own } = this;
    const { mate } = this.limits;
    const fullBudget = Math.min(LARGEST_MOVE_COST * (mate ?? Infinity), LARGEST_BUDGET);
    const mustFinish = mate !== undefined && mate <= LONGEST_DISPROOF && depth >= depthForMate(mate);
    if (mustFinish) own.budget = Math.max(own.budget, fullBudget);
    let bound = Math.max(score + 1, mate === undefined ? mateIn(LONGEST_MATE) : mateInMoves(mate));
    while (own.budget < fullBudget + BUDGET_STEP && (mustFinish || own.nodes < this.ownAllowance)) {
      const result = this.charge(own, () => core.searchForMate(bound, own.budget, this.moves));
      if (result.move === NO_MOVE) {
        own.budget += BUDGET_STEP;
      } else {
        bound = result.score + 1;
        yield result;
      }
    }
  }

  /** Whether `go mate` has its answer. */
  isOver(score: number, depth: number): boolean {
    const { mate } = this.limits;
    return mate !== undefined && (score >= mateInMoves(mate) || depth >= depthForMate(mate));
  }

  /** The proofs stay in the transposition table, where the main search finds them and picks the longest defence. */
  searchOpponentsMates(score: number): void {
    const { core, opponents } = this;
    if (score > 0 || this.limits.mate !== undefined) return;
    let bound = Math.max(1 - score, mateIn(LONGEST_MATE));
    while (opponents.budget <= LARGEST_BUDGET && opponents.nodes < this.allowanceFor(core.matesSuffered, 0)) {
      const found = this.charge(opponents, () => core.searchForOpponentsMate(bound, opponents.budget));
      if (found < bound) opponents.budget += BUDGET_STEP;
      else bound = found + 1;
    }
  }

  private charge<Result>(hunt: Progress, pass: () => Result): Result {
    const { core } = this;
    const before = core.nodes;
    const result = pass();
    hunt.nodes += core.nodes - before;
    if (core.isStopped) throw STOPPED;
    return result;
  }

  private get ownAllowance(): number {
    const { nodes, matesGiven } = this.core;
    return this.limits.mate === undefined
      ? this.allowanceFor(matesGiven, SHARE.least)
      : SHARE.whenAsked * nodes;
  }

  private allowanceFor(matesSeen: number, leastShare: number): number {
    const { nodes } = this.core;
    const { wtime, btime, depth, movetime, infinite } = this.limits;
    // In a game any win will do. A helper thread has no limit at all.
    const isAnalysis =
      (wtime ?? btime) === undefined && (depth ?? movetime ?? this.limits.nodes ?? infinite) !== undefined;
    return isAnalysis
      ? Math.max(leastShare * nodes, Math.min(NODES_PER_MATE_SEEN * matesSeen, SHARE.most * nodes))
      : 0;
  }
}

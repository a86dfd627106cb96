import type { Core } from "../../bridge/core.ts";
import { TranspositionTable } from "../../bridge/transposition-table.ts";
import type { Move } from "../../core/board/move.ts";
import { ALGORITHMS } from "../../drivers/algorithms.ts";
import { deepen, type SearchTask } from "../../drivers/deepening.ts";
import type { SearchLimits } from "../../drivers/limits.ts";
import type { LinesReport } from "../../drivers/reports.ts";
import type { TablebaseAccess } from "../../drivers/tablebase-access.ts";
import { ALONE, now } from "../../drivers/time/timekeeper.ts";
import { type Game, replay } from "../../formats/game.ts";
import type { Random } from "../random.ts";
import { needsTechnique, styleAt, TECHNIQUE } from "../skill.ts";
import type { HumanModel } from "./model-file.ts";
import { rank, softmax } from "./ranker.ts";
import {
  bounded,
  calculate,
  deepestOf,
  glancedScore,
  likeliest,
  secondFacts,
  TABLE_ENTRIES,
} from "./second-look.ts";

export interface HumanTask {
  readonly game: Game;
  readonly rating: number;
  /** They cut short only the searches of technique and of the top ratings, not the model's own. */
  readonly limits?: SearchLimits;
  readonly clock?: Pick<SearchTask, "moveOverhead" | "startedAt" | "signals">;
  readonly multiPv?: number;
  /** A new access for each search. */
  readonly tablebases?: () => TablebaseAccess | undefined;
}

export interface MoveLikelihood {
  readonly move: Move;
  readonly likelihood: number;
}

const RIVALS = { most: 4, leastLikelihood: 0.03 };
/** A move that was not searched is taken to lose at least this. */
const UNSEARCHED_LOSS = 40;
const LARGEST_LOSS = 600;
/** For the lines that are shown with the move. */
const SHOWN = { depth: 6, nodes: 50_000 };

/**
 * Plays like a person of a given rating. It searches in a transposition table of its own and starts each position
 * afresh, so its likelihoods depend on the game and the rating alone. The core must have the built-in network.
 */
export class HumanPlayer {
  private readonly transpositions = TranspositionTable.withEntries(TABLE_ENTRIES);
  private nodes = 0;

  constructor(
    private readonly core: Core,
    private readonly model: HumanModel,
  ) {}

  /** Of every legal move, likeliest first. */
  likelihoods(task: HumanTask): MoveLikelihood[] {
    return this.withOwnTable(task, (moves) => {
      const likelihoods = softmax(moves.length > 0 ? this.logitsOf(task, moves) : []);
      return moves
        .map((move, index) => ({ move, likelihood: likelihoods[index] }))
        .sort((a, b) => b.likelihood - a.likelihood);
    });
  }

  /** The first line starts with the move to play, and any others are the best of the rest. */
  play(task: HumanTask, random: Random): LinesReport {
    return this.withOwnTable(task, (moves) => {
      const { limits = {}, multiPv = 1 } = task;
      const wanted = moves.filter((move) => limits.searchmoves?.includes(move));
      const offered = wanted.length > 0 ? wanted : moves;
      const show = (searchmoves: readonly Move[], lines: number): LinesReport =>
        this.search(
          { ...task, limits: { depth: limits.depth }, clock: undefined },
          { ...SHOWN, searchmoves },
          lines,
        );
      if (moves.length === 0) return show([], 1);

      const hasTechnique = task.rating >= TECHNIQUE.fromRating && needsTechnique(replay(task.game));
      const report = hasTechnique
        ? this.search(task, { nodes: Math.max(TECHNIQUE.nodes, styleAt(task.rating).nodes) })
        : show([this.draw(task, moves, offered, random)], 1);
      const others = offered.filter((move) => move !== report.lines[0].moves[0]);
      const rest = multiPv > 1 && others.length > 0 ? show(others, multiPv - 1).lines : [];
      const time = now() - (task.clock?.startedAt ?? now());
      return { ...report, lines: [...report.lines, ...rest], nodes: this.nodes, time };
    });
  }

  /** With tablebases, only among the moves that keep the result. */
  private draw(task: HumanTask, moves: readonly Move[], offered: readonly Move[], random: Random): Move {
    const tablebases = task.tablebases?.();
    tablebases?.rankRoot(offered);
    const allowed = tablebases?.bestOf(offered) ?? offered;
    if (allowed.length === 1) return allowed[0];
    const logits = this.logitsOf(task, moves);
    let lot = random.fraction();
    const likelihoods = softmax(allowed.map((move) => logits[moves.indexOf(move)]));
    for (const [index, likelihood] of likelihoods.entries()) {
      lot -= likelihood;
      if (lot < 0) return allowed[index];
    }
    return allowed[0];
  }

  private logitsOf(task: HumanTask, moves: readonly Move[]): number[] {
    const { core } = this;
    const [first, second] = this.model;
    const { modelRating, temperature, care, nodes } = styleAt(task.rating);
    const glances = core.human.glance();
    const facts = core.human.facts(glances);
    let logits = rank(first, facts, modelRating);

    const likelihoods = softmax(logits);
    const calculation = calculate(core, moves, likelihoods);
    this.nodes += core.nodes;
    if (calculation.size > 0) {
      const corrections = rank(
        second,
        secondFacts({ glances, facts, likelihoods }, calculation),
        modelRating,
      );
      logits = logits.map((logit, index) => logit + corrections[index]);
    }

    let losses = lossesOf(
      new Map(Array.from(calculation, ([index, scores]) => [index, bounded(deepestOf(scores))])),
      moves.map((_, index) => -glancedScore(glances, index)),
    );
    if (nodes > core.nodes) losses = lossesOf(this.thinkDeeper(task, moves, softmax(logits), nodes), losses);
    return logits.map(
      (logit, index) => logit / temperature - (care * Math.min(losses[index], LARGEST_LOSS)) / 100,
    );
  }

  /** Half the nodes find the best move, and half score its likeliest rivals. By the moves' places. */
  private thinkDeeper(
    task: HumanTask,
    moves: readonly Move[],
    likelihoods: readonly number[],
    nodes: number,
  ): Map<number, number> {
    const { lines, depth } = this.search(task, { nodes: nodes >> 1 });
    const { searchmoves = [] } = task.limits ?? {};
    const rivals = likeliest(likelihoods, RIVALS)
      .map((index) => moves[index])
      .filter(
        (move) => move !== lines[0].moves[0] && (searchmoves.length === 0 || searchmoves.includes(move)),
      );
    const rest =
      rivals.length > 0
        ? this.search(task, { nodes: nodes >> 1, depth, searchmoves: rivals }, rivals.length).lines
        : [];
    // The rivals' search is shallower, so it does not overrule the first.
    return new Map(
      [...lines, ...rest].map(({ moves: [move], score }) => [
        moves.indexOf(move),
        Math.min(score, lines[0].score),
      ]),
    );
  }

  /** Ends at the task's limits or at its own, whichever come first. */
  private search(task: HumanTask, own: SearchLimits, multiPv = 1): LinesReport {
    const { game, limits = {}, clock = { moveOverhead: 0, startedAt: now(), signals: ALONE } } = task;
    const least = (name: "nodes" | "depth"): number =>
      Math.min(limits[name] ?? Infinity, own[name] ?? Infinity);
    const reports: LinesReport[] = [];
    deepen(this.core, {
      ...clock,
      position: game,
      limits: { ...limits, ...own, nodes: least("nodes"), depth: least("depth") },
      algorithm: ALGORITHMS.MTDf,
      selective: true,
      multiPv,
      tablebases: task.tablebases?.(),
      reportsPasses: false,
      report: (report) => report.kind === "lines" && reports.push(report),
    });
    this.nodes += this.core.nodes;
    return reports[reports.length - 1];
  }

  /** The core's histories are lost, which its next search makes good in a moment. */
  private withOwnTable<T>({ game }: HumanTask, work: (moves: readonly Move[]) => T): T {
    const { core } = this;
    const { transpositions } = core;
    this.nodes = 0;
    core.transpositions = this.transpositions;
    core.transpositions.clear();
    core.forget();
    core.board.loadGame(game);
    try {
      return work(core.board.legalMoves());
    } finally {
      core.transpositions = transpositions;
      core.forget();
    }
  }
}

/** How far each move falls short of the best: by its score if it has one, or else by its earlier shortfall. */
function lossesOf(scores: ReadonlyMap<number, number>, earlier: readonly number[]): number[] {
  const best = Math.max(...scores.values());
  const least = Math.min(...earlier);
  return earlier.map((shortfall, index) => {
    const score = scores.get(index);
    return score === undefined ? Math.max(shortfall - least, UNSEARCHED_LOSS) : best - score;
  });
}

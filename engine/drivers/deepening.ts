/** Iterative deepening: one driver call per depth and line, each starting from what the last one learnt. */
import { type Move, NO_MOVE } from "../core/board/move.ts";
import { legalMoves } from "../core/board/movegen.ts";
import type { Position } from "../core/board/position.ts";
import type { SearchContext } from "../core/search/context.ts";
import type { EndgameTables } from "../core/search/endgame-tables.ts";
import { MAIN_LINE } from "../core/search/frame.ts";
import { searchNode } from "../core/search/node.ts";
import { PARAMETERS } from "../core/search/parameters.ts";
import { DRAW, INFINITE, isDecisive, isMate, MAX_DEPTH, matedIn, pliesToMate } from "../core/search/score.ts";
import type { Algorithm, Root } from "./algorithms.ts";
import type { SearchLimits } from "./limits.ts";
import { depthForMate, huntMate, isMateWithin } from "./mate-hunt.ts";
import type { Effort, SearchReport } from "./reports.ts";
import { now, timeBudget } from "./time/clock.ts";
import { allowanceFactor } from "./time/time-factor.ts";
import { ALONE, NODES_PER_POLL, type SearchSignals, Timekeeper } from "./time/timekeeper.ts";
import { buildLine, type Line } from "./variation.ts";

export interface SearchTask {
  readonly position: Position;
  readonly limits: SearchLimits;
  readonly algorithm: Algorithm;
  readonly selective: boolean;
  readonly multiPv: number;
  readonly endgameTables?: EndgameTables;
  readonly moveOverhead: number;
  /** When the clock started, by `now()`. */
  readonly startedAt: number;
  readonly signals: SearchSignals;
  readonly reportsPasses: boolean;
  readonly report: (report: SearchReport) => void;
}

/** A selective search on one thread that reports nothing: a base to spread other choices over. */
export function plainTask(position: Position, limits: SearchLimits, algorithm: Algorithm): SearchTask {
  return {
    position,
    limits,
    algorithm,
    selective: true,
    multiPv: 1,
    moveOverhead: 0,
    startedAt: now(),
    signals: ALONE,
    reportsPasses: false,
    report: () => {},
  };
}

/** Returns the best lines. */
export function deepen(search: SearchContext, task: SearchTask): readonly Line[] {
  return new Deepening(search, task).run();
}

/** Unwinds a driver, so that the drivers can read like the paper's. Thrown once per search at most. */
const STOPPED = Symbol("stopped");

const DEPTH_FOR_ONLY_MOVE = 4;

class Deepening implements Root {
  readonly selective: boolean;
  private readonly timekeeper: Timekeeper;
  private readonly legalMoves: readonly Move[];
  private readonly rootMoves: readonly Move[];
  private depth = 0;
  private bestMoveSince = 0;
  /** The lines of the last finished depth. */
  private lines: readonly Line[] = [];
  /** For each line, its scores depth by depth. */
  private readonly scores: number[][] = [];

  constructor(
    private readonly context: SearchContext,
    private readonly task: SearchTask,
  ) {
    const { position, limits } = task;
    const budget = timeBudget(limits.infinite ? {} : limits, position.sideToMove, task.moveOverhead);
    this.selective = task.selective;
    this.timekeeper = new Timekeeper(task.signals, task.startedAt, budget, limits.nodes ?? Infinity);
    this.legalMoves = legalMoves(position);
    const wanted = this.legalMoves.filter((move) => limits.searchmoves?.includes(move));
    const allowed = wanted.length > 0 ? wanted : this.legalMoves;
    // Whoever asks for several lines wants to see the worse moves too.
    this.rootMoves = (task.multiPv === 1 && task.endgameTables?.narrowRoot(position, allowed)) || allowed;
    context.endgameTables = task.endgameTables ?? null;
    context.begin(position, this.timekeeper, NODES_PER_POLL);
    context.selective = task.selective;
    context.scouts = task.algorithm.scouts;
    context.selectiveDepth = 0;
    this.timekeeper.onHeartbeat = () => this.reportProgress();
  }

  run(): readonly Line[] {
    if (this.rootMoves.length === 0) {
      this.publish([{ score: this.task.position.inCheck ? matedIn(0) : DRAW, moves: [] }]);
      return this.lines;
    }
    try {
      do {
        this.depth++;
        this.publish(this.searchDepth());
      } while (this.wantsNextDepth());
    } catch (signal) {
      if (signal !== STOPPED) throw signal;
      this.salvageUnfinishedDepth();
    }
    return this.lines;
  }

  search(alpha: number, beta: number, pliesShort = 0): number {
    const { context, depth } = this;
    const score = searchNode(context, alpha, beta, Math.max(1, depth - pliesShort), 0, MAIN_LINE);
    if (context.stopped) throw STOPPED;
    const expected = this.scores[0]?.at(-1) ?? -INFINITE;
    if (score <= alpha && score < expected - PARAMETERS.clockTroubleMargin)
      this.timekeeper.isInTrouble = true;
    if (this.task.reportsPasses)
      this.task.report({ kind: "pass", depth, alpha, beta, score, nodes: context.nodes });
    return score;
  }

  searchRivals(alpha: number, beta: number): number {
    const { context, timekeeper } = this;
    const { rootMoves, rootMove } = context;
    const { isInTrouble } = timekeeper;
    context.rootMoves = (rootMoves ?? this.legalMoves).filter((move) => move !== rootMove);
    const score = context.rootMoves.length > 0 ? this.search(alpha, beta) : -INFINITE;
    context.rootMoves = rootMoves;
    // Rivals that fail low are good news.
    timekeeper.isInTrouble = isInTrouble;
    return score;
  }

  /** Each further line is the best among the moves that no earlier line starts with. */
  private searchDepth(): Line[] {
    const { context } = this;
    const lines: Line[] = [];
    let candidates = this.rootMoves;
    context.rootDepth = this.depth;
    context.selectiveDepth = 0;
    while (lines.length < this.task.multiPv && candidates.length > 0) {
      context.rootMoves = candidates.length < this.legalMoves.length ? candidates : null;
      context.rootMove = this.lines.find((line) => candidates.includes(line.moves[0]))?.moves[0] ?? NO_MOVE;
      this.scores[lines.length] ??= [];
      const scores = this.scores[lines.length];
      const score = this.orWantedMate(this.task.algorithm.driver(this, this.guessFrom(scores)));
      scores.push(score);
      lines.push(buildLine(context, context.rootMove, score, this.depth));
      candidates = candidates.filter((move) => move !== context.rootMove);
    }
    this.timekeeper.isInTrouble = false;
    return lines.sort((a, b) => b.score - a.score);
  }

  private orWantedMate(score: number): number {
    const { mate } = this.task.limits;
    if (mate === undefined || !this.selective || isMateWithin(score, mate)) return score;
    const found = huntMate(this.context, this, mate, this.depth);
    return isMateWithin(found, mate) ? found : score;
  }

  /** A fixed-depth search favours the side that moves last, so its scores swing between odd and even depths. */
  private guessFrom(scores: readonly number[]): number {
    const last = scores.at(-1) ?? this.context.evaluator.evaluate(this.task.position);
    const before = scores.at(-2) ?? last;
    if (isDecisive(last) || isDecisive(before)) return last;
    return this.selective ? last : Math.round((last + before) / 2) | 0;
  }

  private wantsNextDepth(): boolean {
    const { depth, timekeeper } = this;
    const { mate, depth: depthLimit = MAX_DEPTH } = this.task.limits;
    const { score, moves } = this.lines[0];
    if (depth >= Math.min(depthLimit, MAX_DEPTH) || this.context.stopped) return false;
    if (mate !== undefined && (isMateWithin(score, mate) || depth >= depthForMate(mate))) return false;
    if (timekeeper.isOnTheClock) {
      if (this.rootMoves.length === 1 && depth >= DEPTH_FOR_ONLY_MOVE) return false;
      if (isMate(score) && depth >= 2 * pliesToMate(score) + 2) return false;
    }
    timekeeper.factor = allowanceFactor({
      stableDepths: depth - this.bestMoveSince,
      scoreFall: (this.scores[0].at(-3) ?? score) - score,
      bestMoveShare: this.context.shareOfNodes(moves[0]),
    });
    return timekeeper.allowsNewDepth(this.context.nodes);
  }

  /** A new move that has failed high in the unfinished depth is better founded than the old favourite. */
  private salvageUnfinishedDepth(): void {
    const { context, lines, depth } = this;
    const hasNewMove = context.rootMove !== NO_MOVE && context.rootMove !== lines[0]?.moves[0];
    if (hasNewMove && this.task.multiPv === 1) {
      this.publish([buildLine(context, context.rootMove, context.rootMoveScore, depth)]);
    } else if (lines.length === 0) {
      this.publish([{ score: context.evaluator.evaluate(context.position), moves: [this.rootMoves[0]] }]);
    } else {
      // The same lines again, for the sake of the final node count and time.
      this.depth--;
      this.publish(lines);
    }
  }

  private publish(lines: readonly Line[]): void {
    if (lines[0].moves[0] !== this.lines[0]?.moves[0]) this.bestMoveSince = this.depth;
    this.lines = lines;
    this.timekeeper.postponeHeartbeat();
    const shown = lines.map(({ score, moves }) => ({
      score: this.task.endgameTables?.scoreToReport(score) ?? score,
      moves,
    }));
    this.task.report({ kind: "lines", lines: shown, ...this.effort() });
  }

  private reportProgress(): void {
    const { currentMove: move, currentMoveNumber: moveNumber } = this.context;
    if (move !== NO_MOVE) this.task.report({ kind: "progress", move, moveNumber, ...this.effort() });
  }

  private effort(): Effort {
    const { context, depth } = this;
    return {
      depth,
      selectiveDepth: Math.max(context.selectiveDepth, depth),
      nodes: this.task.signals.shareNodes(context.nodes),
      time: this.timekeeper.elapsed,
      hashfull: context.table.hashfull(),
      tableHits: this.task.endgameTables?.hits,
    };
  }
}

/** Iterative deepening: one driver call per depth and line, each starting from what the last one learnt. */
import type { Core, PassResult, SearchRules } from "../bridge/core.ts";
import { type Move, NO_MOVE } from "../core/board/move.ts";
import type { Position } from "../core/board/position.ts";
import { PARAMETERS } from "../core/parameters.ts";
import { DRAW, INFINITE, isDecisive, isMate, MAX_DEPTH, matedIn, pliesToMate } from "../core/score.ts";
import type { Algorithm, Root } from "./algorithms.ts";
import type { SearchLimits } from "./limits.ts";
import { depthForMate, huntMate, isMateWithin } from "./mate-hunt.ts";
import type { Effort, SearchReport } from "./reports.ts";
import type { TablebaseAccess } from "./tablebase-access.ts";
import { TimeBudget } from "./time/budget.ts";
import { ALONE, NODES_PER_POLL, now, type SearchSignals, Timekeeper } from "./time/timekeeper.ts";
import { buildLine, type Line } from "./variation.ts";

export interface SearchTask {
  readonly position: Position;
  readonly limits: SearchLimits;
  readonly algorithm: Algorithm;
  readonly selective: boolean;
  readonly multiPv: number;
  /** False leaves the transposition table only its moves. */
  readonly usesStoredBounds?: boolean;
  readonly tablebases?: TablebaseAccess;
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
export function deepen(core: Core, task: SearchTask): readonly Line[] {
  return new Deepening(core, task).run();
}

/** Unwinds a driver, so that the drivers can read like the paper's. Thrown once per search at most. */
const STOPPED = Symbol("stopped");

const DEPTH_FOR_ONLY_MOVE = 4;

class Deepening implements Root {
  readonly selective: boolean;
  private readonly timekeeper: Timekeeper;
  private readonly legalMoves: readonly Move[];
  private readonly rootMoves: readonly Move[];
  private readonly rules: SearchRules;
  /** The root moves that the line being searched may start with, and the best of them so far. */
  private candidates: readonly Move[];
  private best: PassResult = { move: NO_MOVE, score: DRAW };
  private depth = 0;
  private bestMoveSince = 0;
  /** The lines of the last finished depth. */
  private lines: readonly Line[] = [];
  /** For each line, its scores depth by depth. */
  private readonly scores: number[][] = [];

  constructor(
    private readonly core: Core,
    private readonly task: SearchTask,
  ) {
    const { position, limits } = task;
    const budget = new TimeBudget(limits.infinite ? {} : limits, position.sideToMove, task.moveOverhead);
    core.board.load(position);
    this.selective = task.selective;
    this.rules = {
      selective: task.selective,
      scouts: task.algorithm.scouts,
      usesStoredBounds: task.usesStoredBounds ?? true,
    };
    this.timekeeper = new Timekeeper(task.signals, task.startedAt, budget, limits.nodes ?? Infinity);
    this.legalMoves = core.board.legalMoves();
    const wanted = this.legalMoves.filter((move) => limits.searchmoves?.includes(move));
    const allowed = wanted.length > 0 ? wanted : this.legalMoves;
    // Whoever asks for several lines wants to see the worse moves too.
    this.rootMoves = (task.multiPv === 1 && task.tablebases?.narrowRoot(allowed)) || allowed;
    this.candidates = this.rootMoves;
    core.beginSearch(this.timekeeper, NODES_PER_POLL, task.tablebases);
    core.setRules(this.rules);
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
    const { core, depth, candidates } = this;
    const restriction = candidates.length < this.legalMoves.length ? candidates : undefined;
    const { score, move } = core.searchRoot(
      alpha,
      beta,
      Math.max(1, depth - pliesShort),
      this.best.move,
      restriction,
    );
    // Only a move that beats alpha replaces the favourite, as a fail-low proves nothing about moves.
    if (move !== NO_MOVE) this.best = { move, score };
    if (core.isStopped) throw STOPPED;
    const expected = this.scores[0]?.at(-1) ?? -INFINITE;
    if (score <= alpha && score < expected - PARAMETERS.clockTroubleMargin)
      this.timekeeper.isInTrouble = true;
    if (this.task.reportsPasses)
      this.task.report({ kind: "pass", depth, alpha, beta, score, nodes: core.nodes });
    return score;
  }

  searchRivals(alpha: number, beta: number): number {
    const { candidates, timekeeper } = this;
    const { isInTrouble } = timekeeper;
    this.candidates = candidates.filter((move) => move !== this.best.move);
    const score = this.candidates.length > 0 ? this.search(alpha, beta) : -INFINITE;
    this.candidates = candidates;
    // Rivals that fail low are good news.
    timekeeper.isInTrouble = isInTrouble;
    return score;
  }

  /** Each further line is the best among the moves that no earlier line starts with. */
  private searchDepth(): Line[] {
    const { core } = this;
    const lines: Line[] = [];
    this.candidates = this.rootMoves;
    core.beginDepth(this.depth);
    while (lines.length < this.task.multiPv && this.candidates.length > 0) {
      const earlier = this.lines.find((line) => this.candidates.includes(line.moves[0]));
      this.best = { move: earlier?.moves[0] ?? NO_MOVE, score: earlier?.score ?? DRAW };
      this.scores[lines.length] ??= [];
      const scores = this.scores[lines.length];
      const score = this.orWantedMate(this.task.algorithm.driver(this, this.guessFrom(scores)));
      scores.push(score);
      lines.push(buildLine(core, this.best.move, score, this.depth));
      this.candidates = this.candidates.filter((move) => move !== this.best.move);
    }
    this.timekeeper.isInTrouble = false;
    return lines.sort((a, b) => b.score - a.score);
  }

  private orWantedMate(score: number): number {
    const { mate } = this.task.limits;
    if (mate === undefined || !this.selective || isMateWithin(score, mate)) return score;
    const found = huntMate(this, this.searchExactly.bind(this), mate, this.depth);
    return isMateWithin(found, mate) ? found : score;
  }

  /** The stored bounds are ignored too, since the selective search stored them. */
  private searchExactly(alpha: number, beta: number, pliesShort?: number): number {
    this.core.setRules({ ...this.rules, selective: false, usesStoredBounds: false });
    try {
      return this.search(alpha, beta, pliesShort);
    } finally {
      this.core.setRules(this.rules);
    }
  }

  /** A fixed-depth search favours the side that moves last, so its scores swing between odd and even depths. */
  private guessFrom(scores: readonly number[]): number {
    const last = scores.at(-1) ?? this.core.evaluate();
    const before = scores.at(-2) ?? last;
    if (isDecisive(last) || isDecisive(before)) return last;
    return this.selective ? last : Math.round((last + before) / 2) | 0;
  }

  private wantsNextDepth(): boolean {
    const { depth, timekeeper } = this;
    const { mate, depth: depthLimit = MAX_DEPTH } = this.task.limits;
    const { score, moves } = this.lines[0];
    if (depth >= Math.min(depthLimit, MAX_DEPTH) || this.core.isStopped) return false;
    if (mate !== undefined && (isMateWithin(score, mate) || depth >= depthForMate(mate))) return false;
    if (timekeeper.isOnTheClock) {
      if (this.rootMoves.length === 1 && depth >= DEPTH_FOR_ONLY_MOVE) return false;
      if (isMate(score) && depth >= 2 * pliesToMate(score) + 2) return false;
    }
    timekeeper.budget.adaptTo({
      stableDepths: depth - this.bestMoveSince,
      scoreFall: (this.scores[0].at(-3) ?? score) - score,
      bestMoveShare: this.core.shareOfNodes(moves[0]),
    });
    return timekeeper.allowsNewDepth(this.core.nodes);
  }

  /** A new move that has failed high in the unfinished depth is better founded than the old favourite. */
  private salvageUnfinishedDepth(): void {
    const { core, lines, depth } = this;
    const hasNewMove = this.best.move !== NO_MOVE && this.best.move !== lines[0]?.moves[0];
    if (hasNewMove && this.task.multiPv === 1) {
      this.publish([buildLine(core, this.best.move, this.best.score, depth)]);
    } else if (lines.length === 0) {
      this.publish([{ score: core.evaluate(), moves: [this.rootMoves[0]] }]);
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
      score: this.task.tablebases?.scoreToReport(score) ?? score,
      moves,
    }));
    this.task.report({ kind: "lines", lines: shown, ...this.effort() });
  }

  private reportProgress(): void {
    const { move, moveNumber } = this.core.progress;
    if (move !== NO_MOVE) this.task.report({ kind: "progress", move, moveNumber, ...this.effort() });
  }

  private effort(): Effort {
    const { core, depth } = this;
    return {
      depth,
      selectiveDepth: Math.max(core.selectiveDepth, depth),
      nodes: this.task.signals.shareNodes(core.nodes),
      time: this.timekeeper.elapsed,
      hashfull: core.transpositions.hashfull(),
      tablebaseHits: this.task.tablebases?.hits,
    };
  }
}

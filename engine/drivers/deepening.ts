/** Iterative deepening: one driver call per depth and line, each starting from what the last one learnt. */
import type { Core } from "../bridge/core.ts";
import { type Move, NO_MOVE } from "../core/board/move.ts";
import type { Position } from "../core/board/position.ts";
import {
  DRAW,
  INFINITE,
  isDecisive,
  isLoss,
  isMate,
  MAX_DEPTH,
  matedIn,
  pliesToMate,
} from "../core/score.ts";
import type { Game } from "../formats/game.ts";
import type { Algorithm } from "./algorithms.ts";
import { endsByItself, type SearchLimits } from "./limits.ts";
import { MateHunt } from "./mate-hunt.ts";
import type { Effort, SearchReport } from "./reports.ts";
import { CoreRoot, type Pass, STOPPED } from "./root.ts";
import { type Slices, withoutPauses } from "./slices.ts";
import type { TablebaseAccess } from "./tablebase-access.ts";
import { TimeBudget } from "./time/budget.ts";
import { ALONE, NODES_PER_POLL, now, type SearchSignals, Timekeeper } from "./time/timekeeper.ts";
import { buildLine, type Line } from "./variation.ts";

export interface SearchTask {
  readonly position: Position | Game;
  readonly limits: SearchLimits;
  readonly algorithm: Algorithm;
  readonly selective: boolean;
  readonly multiPv: number;
  /** Centipawns added to each first guess. */
  readonly guessShift?: number;
  /** False leaves the transposition table only its moves. */
  readonly usesStoredBounds?: boolean;
  readonly tablebases?: TablebaseAccess;
  readonly moveOverhead: number;
  /** When the clock started, by `now()`. */
  readonly startedAt: number;
  /** Milliseconds since then. A clock that counts nodes makes games repeat on any machine. */
  readonly clock?: () => number;
  readonly signals: SearchSignals;
  /** Whether the thread has other work, for which `deepenInSlices` pauses. */
  readonly sharesThread?: boolean;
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
  return withoutPauses(deepenInSlices(core, task));
}

export function deepenInSlices(core: Core, task: SearchTask): Slices<readonly Line[]> {
  return new Deepening(core, task).run();
}

const DEPTH_FOR_ONLY_MOVE = 4;
/** Enough to find a near mate, or the most testing of the moves that the tablebases allow. */
const NODES_FOR_KNOWN_RESULT = 200_000;

const isProvenMate = (line: Line | undefined): line is Line =>
  line !== undefined && line.score > 0 && isMate(line.score);

class Deepening {
  private readonly timekeeper: Timekeeper;
  private readonly legalMoveCount: number;
  private readonly rootMoves: readonly Move[];
  private readonly mateHunt: MateHunt;
  private depth = 0;
  /** In nodes. */
  private bestMoveFoundAt = 1;
  /** The move of the last pass that failed high, and how often that has changed of late. */
  private leader: Move = NO_MOVE;
  private changes = 0;
  /** The lines that were reported last. */
  private lines: readonly Line[] = [];
  private depthOfLines = 0;
  /** The lines of this depth so far, and the root of the one being searched. */
  private finished: Line[] = [];
  private root: CoreRoot | undefined;
  /** For each line, its scores depth by depth. */
  private readonly scores: number[][] = [];

  constructor(
    private readonly core: Core,
    private readonly task: SearchTask,
  ) {
    const { position, limits, selective, usesStoredBounds = true } = task;
    if ("fen" in position) core.board.loadGame(position);
    else core.board.load(position);
    const budget = new TimeBudget(
      limits.infinite ? {} : limits,
      core.board.sideToMove,
      task.moveOverhead,
      core.board.loadedMoveNumber,
    );
    const { clock = () => now() - task.startedAt } = task;
    this.timekeeper = new Timekeeper(task.signals, clock, budget, limits.nodes ?? Infinity);
    this.timekeeper.onHeartbeat = () => this.reportProgress();
    const legalMoves = core.board.legalMoves();
    const wanted = legalMoves.filter((move) => limits.searchmoves?.includes(move));
    this.legalMoveCount = legalMoves.length;
    this.rootMoves = wanted.length > 0 ? wanted : legalMoves;
    this.mateHunt = new MateHunt(core, wanted, limits);
    task.tablebases?.rankRoot(this.rootMoves);
    core.ageHistory();
    core.beginSearch(this.timekeeper, NODES_PER_POLL, task.tablebases);
    core.setRules({ selective, scouts: task.algorithm.scouts, usesStoredBounds });
  }

  *run(): Slices<readonly Line[]> {
    if (this.rootMoves.length === 0) {
      this.publish([{ score: this.core.board.ending === "checkmate" ? matedIn(0) : DRAW, moves: [] }]);
      return this.lines;
    }
    if (this.task.sharesThread) this.beginSlice();
    try {
      do {
        this.depth++;
        this.changes /= 2;
        while (!this.finishesDepth()) yield* this.pause();
        if (this.timekeeper.isSliceOver) yield* this.pause();
      } while (this.wantsNextDepth());
    } catch (signal) {
      if (signal !== STOPPED) throw signal;
      this.salvageUnfinishedDepth();
    }
    return this.lines;
  }

  /** A depth that is interrupted begins again, and finds most of its work in the transposition table. */
  private finishesDepth(): boolean {
    try {
      this.searchDepth();
      return true;
    } catch (signal) {
      if (signal === STOPPED && this.timekeeper.hasInterrupted) return false;
      throw signal;
    }
  }

  private *pause(): Slices<void> {
    yield;
    this.core.resumeSearch();
    this.beginSlice();
  }

  /** An interruption changes the tree, so a search with a limit pauses only between depths, and repeats on any machine. */
  private beginSlice(): void {
    this.timekeeper.beginSlice(!endsByItself(this.task.limits));
  }

  /** Each further line is the best among the moves that no earlier line starts with. */
  private searchDepth(): void {
    const { core, task } = this;
    this.finished = [];
    this.root = undefined;
    core.beginDepth(this.depth);
    if (task.selective && this.lines.length > 0) {
      for (const { move, score } of this.mateHunt.proofs(this.lines[0].score, this.depth))
        this.publishBound(move, score);
      this.mateHunt.searchOpponentsMates(this.lines[0].score);
    }
    for (let left = this.rootMoves; this.finished.length < task.multiPv && left.length > 0; ) {
      const line = this.searchLine(left);
      this.finished.push(line);
      this.root = undefined;
      left = left.filter((move) => move !== line.moves[0]);
    }
    this.publish(this.finished);
  }

  private searchLine(left: readonly Move[]): Line {
    const { core, task, depth } = this;
    const known = (): Line | undefined => this.lines.find((line) => left.includes(line.moves[0]));
    const earlier = known();
    // A proven mate is better still than what the tablebases prefer.
    const moves = isProvenMate(earlier) ? left : (task.tablebases?.bestOf(left) ?? left);
    const favourite = earlier && moves.includes(earlier.moves[0]) ? earlier.moves[0] : NO_MOVE;
    const root = new CoreRoot(core, {
      selective: task.selective,
      depth,
      moves,
      legalMoveCount: this.legalMoveCount,
      favourite,
      onPass: (pass) => this.notePass(pass),
    });
    this.root = root;
    this.scores[this.finished.length] ??= [];
    const scores = this.scores[this.finished.length];
    const score = task.algorithm.driver(root, isProvenMate(earlier) ? earlier.score : this.guessFrom(scores));
    scores[depth - 1] = score;

    // A proof stands, even if this depth's passes did not find it again.
    const proof = known();
    const line =
      isProvenMate(proof) && proof.score > score ? proof : buildLine(core, root.best.move, score, depth);
    const best = isProvenMate(proof) && proof.score > line.score ? proof : line;
    if (isMate(best.score) && best.moves.length < pliesToMate(best.score)) return best;
    const isExact =
      root.confirms(Math.max(score, best.score)) && (!task.algorithm.givesLowerBound || isMate(best.score));
    const shown = isExact ? root.preferringDraw(best.score) : best.score;
    return { score: shown, moves: best.moves, ...(isExact ? {} : { bound: "lower" }) };
  }

  private notePass({ alpha, beta, score, move, isOfRivals }: Pass): void {
    const { depth, core, timekeeper } = this;
    // Rivals that fail low are good news, and so are the worse lines of MultiPV.
    if (!isOfRivals && this.finished.length === 0)
      timekeeper.notePass((this.scores[0].at(-1) ?? score) - score, score <= alpha);
    if (move !== NO_MOVE && this.finished.length === 0) {
      if (this.leader !== NO_MOVE && move !== this.leader) this.changes++;
      this.leader = move;
    }
    if (this.task.reportsPasses)
      this.task.report({ kind: "pass", depth, alpha, beta, score, nodes: core.nodes });
    if (!isMate(score) || isOfRivals) return;
    const shown = this.lines[this.finished.length];
    if (score >= beta && score > 0 && (!isProvenMate(shown) || score > shown.score))
      this.publishBound(move, score);
    if (score <= alpha && score < 0 && shown && !isMate(shown.score) && this.task.multiPv === 1)
      this.publishBound(shown.moves[0], score, "upper");
  }

  /** A fixed-depth search favours the side that moves last, so its scores swing between odd and even depths. */
  private guessFrom(scores: readonly number[]): number {
    const last = scores.at(-1) ?? this.core.evaluate();
    const before = scores.at(-2) ?? last;
    if (isDecisive(last) || isDecisive(before)) return last;
    const { selective, guessShift = 0 } = this.task;
    return guessShift + (selective ? last : Math.round((last + before) / 2) | 0);
  }

  private wantsNextDepth(): boolean {
    const { depth, timekeeper, core } = this;
    const { score, moves } = this.lines[0];
    if (depth >= Math.min(this.task.limits.depth ?? MAX_DEPTH, MAX_DEPTH) || core.isStopped) return false;
    if (this.mateHunt.isOver(score, depth)) return false;
    if (timekeeper.isOnTheClock) {
      const choices = this.task.tablebases?.bestOf(this.rootMoves) ?? this.rootMoves;
      if (choices.length === 1 && depth >= DEPTH_FOR_ONLY_MOVE) return false;
      if (this.task.tablebases?.settlesRoot && core.nodes >= NODES_FOR_KNOWN_RESULT) return false;
      if (isMate(score) && depth >= 2 * pliesToMate(score) + 2) return false;
    }
    const [scores] = this.scores;
    timekeeper.budget.adaptTo({
      tenure: core.nodes / this.bestMoveFoundAt,
      changes: this.changes,
      scoreFall: (scores.at(-3) ?? scores[depth - 1]) - scores[depth - 1],
      bestMoveShare: core.shareOfNodes(moves[0]),
    });
    return timekeeper.allowsNewDepth(core.nodes);
  }

  /** A new move that has failed high in the unfinished depth is better founded than the old favourite. */
  private salvageUnfinishedDepth(): void {
    const { core, lines, task } = this;
    const { move = NO_MOVE, score = DRAW } = this.root?.best ?? {};
    const isNew = move !== NO_MOVE && move !== lines[0]?.moves[0] && score > -INFINITE;
    if (isNew && task.multiPv === 1 && !isLoss(score) && !isProvenMate(lines[0])) {
      this.publishBound(move, score);
    } else if (lines.length === 0) {
      const [first] = task.tablebases?.bestOf(this.rootMoves) ?? this.rootMoves;
      this.publish(
        this.finished.length > 0 ? this.finished : [{ score: core.evaluate(), moves: [first] }],
        true,
      );
    } else {
      // The same lines again, for the sake of the final node count and time.
      this.depth = this.depthOfLines;
      this.publish(lines, true);
    }
  }

  /** Shows what a single pass has proved, among the lines of this depth and the last. */
  private publishBound(move: Move, score: number, bound: Line["bound"] = "lower"): void {
    const line = { ...buildLine(this.core, move, score, this.depth), bound };
    // A shorter mate whose line cannot be rebuilt yet must not take the place of one that can.
    if (isMate(score) && !isMate(line.score) && isProvenMate(this.lines[this.finished.length])) return;
    const all = [...this.finished, line, ...this.lines];
    const distinct = all.filter(
      (one, index) => all.findIndex((other) => other.moves[0] === one.moves[0]) === index,
    );
    this.publish(distinct.slice(0, this.task.multiPv), true);
  }

  private publish(lines: readonly Line[], isUnfinished = false): void {
    const judged = lines.map((line) => this.task.tablebases?.judge(line) ?? line);
    judged.sort(
      (a, b) => Number(a.isOutranked ?? false) - Number(b.isOutranked ?? false) || b.score - a.score,
    );
    if (judged[0].moves[0] !== this.lines[0]?.moves[0]) this.bestMoveFoundAt = Math.max(1, this.core.nodes);
    this.lines = judged;
    this.depthOfLines = this.depth;
    this.timekeeper.postponeHeartbeat();
    this.task.report({
      kind: "lines",
      lines: judged,
      ...(isUnfinished && { isUnfinished }),
      ...this.effort(),
    });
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

import { parseFen, START_FEN } from "../board/fen.ts";
import { type Move, NO_MOVE } from "../board/move.ts";
import type { Position } from "../board/position.ts";
import type { Evaluator } from "../eval/evaluator.ts";
import { History } from "./history.ts";
import { MovePicker } from "./move-picker.ts";
import { MAX_PLY, NO_SCORE } from "./score.ts";
import type { Statistics } from "./statistics.ts";
import type { TranspositionTable } from "./table.ts";

/** Decides when a search must end. */
export interface Supervisor {
  /** Returns how many more nodes may be searched before it is asked again; 0 stops the search. */
  poll(nodes: number): number;
}

/** What the search keeps per ply, allocated once. */
export class Frame {
  readonly picker: MovePicker;
  /** The quiet moves that failed to cut off here. */
  readonly failedQuiets = new Int32Array(64);
  failedQuietCount = 0;
  /** NO_SCORE in check and with Selective off. */
  staticEval = NO_SCORE;
  /** Whether the moves from the root to here are those of the previous depth's best line. */
  followsExpectedLine = false;
  /** Whether this node is on the main line, now or by the table's memory. */
  wasMainLine = false;
  /** The move that raised alpha last. */
  bestMove: Move = NO_MOVE;

  constructor(history: History, ply: number) {
    this.picker = new MovePicker(history, ply);
  }
}

/** One thread's search state. Nothing in the search is global, so any number of these can coexist. */
export class SearchContext {
  position: Position = parseFen(START_FEN);
  /** The position's ply at the root. */
  rootPly = 0;
  /** Extensions, reductions and forward pruning. Without them the search returns the minimax value. */
  selective = true;
  /** NegaScout: try the moves after the first with a null window. */
  scouts = true;
  /** The study switches this off, to leave the table nothing but move ordering. */
  usesTableBounds = true;
  /** The root moves to search, or null for all. */
  rootMoves: readonly Move[] | null = null;
  /** Searched first at the root. Only a move that beats alpha replaces it, as a fail-low proves nothing about moves. */
  rootMove: Move = NO_MOVE;
  rootMoveScore = NO_SCORE;
  readonly expectedLine = new Int32Array(MAX_PLY);
  readonly history = new History();
  readonly frames: readonly Frame[] = Array.from(
    { length: MAX_PLY },
    (_, ply) => new Frame(this.history, ply),
  );
  statistics: Statistics | null = null;
  onRootMove: ((move: Move, moveNumber: number) => void) | null = null;
  selectiveDepth = 0;
  /** Once set, every node returns at once with a meaningless score and stores nothing. */
  stopped = false;

  private supervisor: Supervisor | null = null;
  // The hot counter stays a small integer; the total may outgrow one.
  private nodesUntilPoll = 0;
  private nodesAtNextPoll = 0;

  constructor(
    public table: TranspositionTable,
    public evaluator: Evaluator,
  ) {}

  /** Moves made, in the main search and in quiescence. */
  get nodes(): number {
    return this.nodesAtNextPoll - this.nodesUntilPoll;
  }

  begin(position: Position, supervisor: Supervisor, nodesBeforeFirstPoll: number): void {
    this.position = position;
    this.rootPly = position.ply;
    this.supervisor = supervisor;
    this.nodesUntilPoll = nodesBeforeFirstPoll;
    this.nodesAtNextPoll = nodesBeforeFirstPoll;
    this.stopped = false;
    this.rootMoves = null;
    this.rootMove = NO_MOVE;
    this.expectedLine.fill(NO_MOVE);
  }

  makeMove(move: Move): void {
    this.position.makeMove(move);
    if (--this.nodesUntilPoll === 0) this.poll();
  }

  private poll(): void {
    const allowance = (this.supervisor?.poll(this.nodes) ?? 0) | 0;
    this.nodesUntilPoll = allowance;
    this.nodesAtNextPoll += allowance;
    if (allowance === 0) this.stopped = true;
  }
}

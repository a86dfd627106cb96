import { parseFen, START_FEN } from "../../formats/fen.ts";
import { type Move, NO_MOVE } from "../board/move.ts";
import type { Position } from "../board/position.ts";
import type { Evaluator } from "../eval/evaluator.ts";
import { Correction } from "./correction.ts";
import type { EndgameTables } from "./endgame-tables.ts";
import { Frame } from "./frame.ts";
import { History } from "./ordering/history.ts";
import { MAX_PLY, NO_SCORE } from "./score.ts";
import type { Statistics } from "./statistics.ts";
import type { TranspositionTable } from "./table.ts";

/** Decides when a search must end. */
export interface Supervisor {
  /** Returns how many more nodes may be searched before it is asked again; 0 stops the search. */
  poll(nodes: number): number;
}

/** One thread's search state. Nothing in the search is global, so any number of these can coexist. */
export class SearchContext {
  position: Position = parseFen(START_FEN);
  /** The position's ply at the root. */
  rootPly = 0;
  rootDepth = 0;
  /** Extensions, reductions and forward pruning. Without them the search returns the minimax value. */
  selective = true;
  /** NegaScout: try the moves after the first with a null window. */
  scouts = true;
  /** Off, the table does nothing but order the moves. */
  usesTableBounds = true;
  /** The root moves to search, or null for all. */
  rootMoves: readonly Move[] | null = null;
  /** Searched first at the root. Only a move that beats alpha replaces it, as a fail-low proves nothing about moves. */
  rootMove: Move = NO_MOVE;
  rootMoveScore = NO_SCORE;
  readonly history = new History();
  readonly correction = new Correction();
  readonly frames: readonly Frame[] = Array.from(
    { length: MAX_PLY + 1 },
    (_, ply) => new Frame(this.history, ply),
  );
  endgameTables: EndgameTables | null = null;
  statistics: Statistics | null = null;
  /** The root move being searched, and its place in the order. */
  currentMove: Move = NO_MOVE;
  currentMoveNumber = 0;
  selectiveDepth = 0;
  /** Once set, every node returns at once with a meaningless score and stores nothing. */
  stopped = false;

  /** By the move's from and to. */
  private readonly nodesByRootMove = new Float64Array(64 * 64);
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
    this.currentMove = NO_MOVE;
    this.nodesByRootMove.fill(0);
    for (const frame of this.frames) frame.reset();
  }

  /** Forgets what earlier searches have taught this thread. The table is shared, and cleared apart. */
  forget(): void {
    this.history.clear();
    this.correction.clear();
  }

  /** Whether the move is to be searched; if so, the nodes from now to `noteRootScore` count as its own. */
  admitRootMove(move: Move, moveNumber: number): boolean {
    if (this.rootMoves !== null && !this.rootMoves.includes(move)) return false;
    this.currentMove = move;
    this.currentMoveNumber = moveNumber;
    this.nodesByRootMove[move & 0xfff] -= this.nodes;
    return true;
  }

  noteRootScore(move: Move, score: number, beatsAlpha: boolean): void {
    this.nodesByRootMove[move & 0xfff] += this.nodes;
    if (!beatsAlpha) return;
    this.rootMove = move;
    this.rootMoveScore = score;
  }

  shareOfNodes(move: Move): number {
    return this.nodesByRootMove[move & 0xfff] / this.nodes;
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

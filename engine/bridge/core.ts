import type { Move } from "../core/board/move.ts";
import { PARAMETERS, type Parameters } from "../core/parameters.ts";
import { viewOf } from "../core/platform/views.ts";
import { NO_SCORE } from "../core/score.ts";
import type { Network } from "../formats/network.ts";
import { CoreBoard } from "./core-board.ts";
import { HumanInputs } from "./human-inputs.ts";
import { loadNetwork } from "./network.ts";
import type { CoreExports, CoreInstance, Target } from "./targets.ts";
import { TranspositionTable } from "./transposition-table.ts";

/** Decides when a search must end. */
export interface Supervisor {
  /** Returns how many more nodes may be searched before it is asked again; 0 stops the search. */
  poll(nodes: number): number;
}

export interface TablebaseProber {
  /** Positions with more pieces are not probed. */
  readonly mostPieces: number;
  /** The score of the position on the core's board, or NO_SCORE. */
  probe(ply: number): number;
}

/** Sees a position that the search has just evaluated. Returns how many evaluations later the next is due, or 0. */
export type Sampler = (evaluation: number) => number;

export interface SearchRules {
  /** Extensions, reductions and forward pruning. Without them the search returns the minimax value. */
  readonly selective: boolean;
  /** Whether a node with a wide window tries its later moves with a null window first. */
  readonly scouts: boolean;
  /** Off, the transposition table does nothing but order the moves. */
  readonly usesStoredBounds: boolean;
}

export interface PassResult {
  readonly score: number;
  /** NO_MOVE unless a move beat alpha. That move and its score hold even if the pass was stopped. */
  readonly move: Move;
}

const unpack = (result: number): PassResult => ({ score: result >> 16, move: result & 0xffff });

/** One thread's core, with all that it learns between searches. It starts with the classical evaluator. */
export class Core {
  readonly board: CoreBoard;
  readonly human: HumanInputs;
  transpositions = TranspositionTable.withEntries(2);
  private readonly instance: CoreInstance;
  private readonly exports: CoreExports;
  private readonly found: Int32Array;
  private readonly allowedMoves: Int32Array;
  private supervisor: Supervisor | undefined;
  private tablebases: TablebaseProber | undefined;
  private sampler: Sampler | undefined;

  constructor(target: Target) {
    this.instance = target({
      probe: (lowKey, highKey) => this.transpositions.probe(lowKey, highKey, this.found),
      store: (lowKey, highKey, draft, kind, score, hints) =>
        this.transpositions.store(lowKey, highKey, draft, kind, score, hints),
      poll: (nodes) => this.supervisor?.poll(nodes) ?? 0,
      probeTablebase: (ply) => this.tablebases?.probe(ply) ?? NO_SCORE,
      sample: (evaluation) => this.sampler?.(evaluation) ?? 0,
    });
    const { exports, memory } = this.instance;
    this.exports = exports;
    this.board = new CoreBoard(this.instance);
    this.human = new HumanInputs(this.instance);
    this.found = viewOf(Int32Array, exports.foundArray(), memory);
    this.allowedMoves = viewOf(Int32Array, exports.allowedMovesArray(), memory);
    this.useNetwork(undefined);
  }

  /** Without a network the classical evaluator judges. */
  useNetwork(network: Network | undefined): void {
    loadNetwork(this.instance, network);
  }

  /** The change holds for the whole thread. */
  tune(parameters: Partial<Parameters>): void {
    Object.assign(PARAMETERS, parameters);
    this.instance.readParameters();
  }

  /** Shows the sampler the evaluation of that number, counted from now. */
  sampleWith(sampler: Sampler, firstAfter: number): void {
    this.sampler = sampler;
    this.exports.sampleAfter(firstAfter);
  }

  /** Counts from zero from now on. core/search/statistics.ts names the places in the array. */
  startStatistics(): Float64Array {
    return viewOf(Float64Array, this.exports.startStatistics(), this.instance.memory);
  }

  /** Of the position on the board, for the side to move. */
  evaluate(): number {
    return this.exports.staticEvaluation() | 0;
  }

  /** Forgets what earlier searches have taught this thread. The transposition table is shared, and cleared apart. */
  forget(): void {
    this.exports.forget();
  }

  /** Makes the position on the board the root of a new search. */
  beginSearch(supervisor: Supervisor, nodesBeforeFirstPoll: number, tablebases?: TablebaseProber): void {
    this.supervisor = supervisor;
    this.tablebases = tablebases;
    this.exports.beginSearch(nodesBeforeFirstPoll, tablebases?.mostPieces ?? 0);
  }

  /** Lets a search that was stopped go on. */
  resumeSearch(): void {
    this.exports.resumeSearch();
  }

  /** Not part of `beginSearch`, since it takes longer than one of the tiny searches that make training data. */
  ageHistory(): void {
    this.exports.ageHistory();
  }

  setRules({ selective, scouts, usesStoredBounds }: SearchRules): void {
    this.exports.setRules(selective, scouts, usesStoredBounds);
  }

  beginDepth(depth: number): void {
    this.exports.beginDepth(depth);
  }

  /** One pass. The favourite is searched first, and with no `moves` given all are searched. */
  searchRoot(
    alpha: number,
    beta: number,
    depth: number,
    favourite: Move,
    moves: readonly Move[] = [],
  ): PassResult {
    this.allowedMoves.set(moves);
    return unpack(this.exports.searchRoot(alpha, beta, depth, favourite, moves.length));
  }

  /** One pass of the mate search. It has a move only if that proves a mate score of at least the bound. */
  searchForMate(bound: number, budget: number, moves: readonly Move[] = []): PassResult {
    this.allowedMoves.set(moves);
    return unpack(this.exports.searchForMate(bound, budget, moves.length));
  }

  /** The opponent's mate score, if every move runs into one of at least the bound, or else DRAW. */
  searchForOpponentsMate(bound: number, budget: number): number {
    return this.exports.searchForOpponentsMate(bound, budget);
  }

  // The next three serve to rebuild a line, while the board stands some moves below the root.

  /** A legal move or not. */
  get hashMove(): Move {
    return this.exports.hashMove();
  }

  /** NO_SCORE if there is none. */
  get storedLowerBound(): number {
    return this.exports.storedLowerBound();
  }

  /** Whether a null-window search finds the move worth at least the bound. */
  testMove(move: Move, bound: number, depth: number): boolean {
    return Boolean(this.exports.testMove(move, bound, depth));
  }

  /** Moves made, in the main search and in quiescence. */
  get nodes(): number {
    return this.exports.nodes();
  }

  /** How often the search has come upon a checkmate by the side to move at the root. */
  get matesGiven(): number {
    return this.exports.matesGiven();
  }

  /** And upon one by the opponent. */
  get matesSuffered(): number {
    return this.exports.matesSuffered();
  }

  get isStopped(): boolean {
    return Boolean(this.exports.isStopped());
  }

  get selectiveDepth(): number {
    return this.exports.selectiveDepth();
  }

  /** The root move being searched, and its place in the order. */
  get progress(): { move: Move; moveNumber: number } {
    return { move: this.exports.currentMove(), moveNumber: this.exports.currentMoveNumber() };
  }

  shareOfNodes(rootMove: Move): number {
    return this.exports.shareOfNodes(rootMove);
  }
}

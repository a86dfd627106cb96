import { type Move, NO_MOVE } from "../board/move.ts";
import { Threats } from "../board/threats.ts";
import { NO_DRAFT } from "../entry.ts";
import { type Ints, newInts, newList } from "../platform/arrays.ts";
import { abs, type Int } from "../platform/numbers.ts";
import { MAX_PLY, NO_SCORE } from "../score.ts";
import { MovePicker } from "./ordering/move-picker.ts";

/**
 * What a node is expected to be: on the principal variation, refuted by its first move, or failing with all
 * its moves. MTD has no wide windows to tell it where the PV runs, so the type is handed down by itself.
 */
export type NodeType = Int;
export const PV_NODE = 0;
export const CUT_NODE = 1;
export const ALL_NODE = -1;

const MOST_FAILED_MOVES = 48;

/** What the search knows about the node at one ply. Allocated once. */
export class StackEntry {
  readonly ply: Int;
  /** At the two ends of the stack, the entry itself. */
  parent!: StackEntry;
  child!: StackEntry;
  readonly threats: Threats;
  readonly picker: MovePicker;
  /** For the singular search, which runs at the same ply while `picker` is in the middle of its list. */
  readonly singularPicker: MovePicker;

  type: NodeType = PV_NODE;
  /** Along the path, to keep extensions from feeding on each other. */
  doubleExtensions: Int = 0;
  /** While one of its moves is being searched at a reduced depth, by how many plies (negative if extended); otherwise 0. */
  reduction: Int = 0;
  /** Of the move being searched. */
  moveNumber: Int = 0;
  /** How many nodes at this ply have cut off since the grandparent began. */
  cutoffs: Int = 0;

  // What the transposition table holds: the paper's f⁻ and f⁺, each with its draft.
  hashMove: Move = NO_MOVE;
  lower: Int = 0;
  lowerDraft: Int = NO_DRAFT;
  upper: Int = 0;
  upperDraft: Int = NO_DRAFT;
  /** Now or in an earlier search. Such a node may well return to the principal variation. */
  wasPvNode: boolean = false;

  /** A win or a loss by the tablebases that has not settled the node, or NO_SCORE. */
  tablebaseScore: Int = NO_SCORE;

  /** The evaluator's own number; with the corrections; and brought within the stored bounds. NO_SCORE in check. */
  rawEval: Int = NO_SCORE;
  staticEval: Int = NO_SCORE;
  estimate: Int = NO_SCORE;
  /** Whether `rawEval` lacks the network's second stage, and whether the transposition table lacks `rawEval`. */
  isRoughEval: boolean = false;
  hasNewEval: boolean = false;
  /** `staticEval`, or in check the last one that this side had. */
  latestEval: Int = NO_SCORE;
  /** Whether the evaluation has risen since this side's last turn. Once the moves are searched, reaching beta counts too. */
  isImproving: boolean = false;

  /** The move that raised alpha last, and those that were searched without a cutoff. */
  bestMove: Move = NO_MOVE;
  readonly failedMoves: Ints = newInts(MOST_FAILED_MOVES);
  failedCount: Int = 0;
  /** Whether its cutoff rests on a search of half the depth, and so is not to be stored. */
  isMultiCut: boolean = false;

  constructor(ply: Int) {
    const threats = new Threats();
    this.ply = ply;
    this.threats = threats;
    this.picker = new MovePicker(threats, ply);
    this.singularPicker = new MovePicker(threats, ply);
  }

  /** Such a node is searched with more care. */
  get isPvNode(): boolean {
    return this.type === PV_NODE;
  }

  get expectsCutoff(): boolean {
    return this.type === CUT_NODE;
  }

  get firstChildType(): NodeType {
    return -this.type;
  }

  /** Known once the node is evaluated, and still true of it while one of its moves is on the board. */
  get isInCheck(): boolean {
    return this.staticEval === NO_SCORE;
  }

  /** The size of the evaluation's correction. Where the evaluator has lately been wrong, it is trusted less. */
  get correctionSize(): Int {
    return this.isInCheck ? 0 : abs(this.staticEval - this.rawEval);
  }

  forgetMoves(): void {
    this.bestMove = NO_MOVE;
    this.failedCount = 0;
    this.isMultiCut = false;
  }

  noteFailure(move: Move): void {
    if (this.failedCount === MOST_FAILED_MOVES) return;
    this.failedMoves[this.failedCount] = move;
    this.failedCount++;
  }
}

export const STACK = newList<StackEntry>(MAX_PLY + 1, (ply: Int): StackEntry => new StackEntry(ply));
for (let ply = 0; ply <= MAX_PLY; ply++) {
  STACK[ply].parent = STACK[ply > 0 ? ply - 1 : ply];
  STACK[ply].child = STACK[ply < MAX_PLY ? ply + 1 : ply];
}

/** Clears what other plies read, so that no search depends on what the last one left here. */
export function resetStack(): void {
  for (let ply = 0; ply <= MAX_PLY; ply++) {
    STACK[ply].staticEval = NO_SCORE;
    STACK[ply].latestEval = NO_SCORE;
    STACK[ply].cutoffs = 0;
  }
}

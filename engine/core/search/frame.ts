import { type Move, NO_MOVE } from "../board/move.ts";
import { Threats } from "../board/threats.ts";
import type { History } from "./ordering/history.ts";
import { MovePicker } from "./ordering/move-picker.ts";
import { NO_SCORE } from "./score.ts";
import { NO_DRAFT, type TranspositionTable } from "./table.ts";

/**
 * What a node is expected to be: on the best line, refuted by its first move, or failing with all its moves.
 * MTD has no wide windows to tell it where the main line runs, so the type is handed down by itself.
 */
export const MAIN_LINE = 0;
export const CUT_NODE = 1;
export const ALL_NODE = -1;
export type NodeType = number;

/** The type of a node's first child. */
export const firstChildOf = (type: NodeType): NodeType => 0 - type;

/** What the search knows about the node at one ply. Allocated once. */
export class Frame {
  readonly threats = new Threats();
  readonly picker: MovePicker;
  /** The same ply searches all moves but one while `picker` is in the middle of its list. */
  readonly rivalPicker: MovePicker;

  type: NodeType = MAIN_LINE;
  /** Along the path, to keep extensions from feeding on each other. */
  doubleExtensions = 0;
  /** How many nodes at this ply have cut off since the grandparent began. */
  cutoffs = 0;

  // The table's entry, copied because deeper probes overwrite it.
  tableMove: Move = NO_MOVE;
  tableLower = 0;
  tableLowerDraft = NO_DRAFT;
  tableUpper = 0;
  tableUpperDraft = NO_DRAFT;

  /** The evaluator's own number; with the corrections; and brought within the table's bounds. NO_SCORE in check. */
  rawEval = NO_SCORE;
  staticEval = NO_SCORE;
  estimate = NO_SCORE;
  /** Whether the evaluation has risen since this side's last turn. */
  isImproving = false;

  /** The move that raised alpha last, and those that were searched without a cutoff. */
  bestMove: Move = NO_MOVE;
  readonly failedMoves = new Int32Array(48);
  failedCount = 0;

  constructor(
    history: History,
    readonly ply: number,
  ) {
    this.picker = new MovePicker(history, this.threats, ply);
    this.rivalPicker = new MovePicker(history, this.threats, ply);
  }

  /** Such a node is searched with more care. */
  get isMainLine(): boolean {
    return this.type === MAIN_LINE;
  }

  get expectsCutoff(): boolean {
    return this.type === CUT_NODE;
  }

  /** Known once the node is appraised, and still true of it while one of its moves is on the board. */
  get isInCheck(): boolean {
    return this.staticEval === NO_SCORE;
  }

  /** Clears what other plies read, so that no search depends on what the last one left here. */
  reset(): void {
    this.staticEval = NO_SCORE;
    this.cutoffs = 0;
  }

  copyEntry(table: TranspositionTable): void {
    this.tableMove = table.move;
    this.tableLower = table.lower;
    this.tableLowerDraft = table.lowerDraft;
    this.tableUpper = table.upper;
    this.tableUpperDraft = table.upperDraft;
    this.rawEval = table.staticEval;
  }

  forgetMoves(): void {
    this.bestMove = NO_MOVE;
    this.failedCount = 0;
  }

  noteFailure(move: Move): void {
    if (this.failedCount < this.failedMoves.length) this.failedMoves[this.failedCount++] = move;
  }
}

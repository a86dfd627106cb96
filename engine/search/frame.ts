import { type Move, NO_MOVE } from "../board/move.ts";
import type { History } from "./history.ts";
import { MovePicker } from "./move-picker.ts";
import { NO_SCORE } from "./score.ts";
import { NO_DRAFT, type TranspositionTable } from "./table.ts";

/** What the search knows about the node at one ply. Allocated once. */
export class Frame {
  readonly picker: MovePicker;
  /** The same ply searches all moves but one while `picker` is in the middle of its list. */
  readonly rivalPicker: MovePicker;

  /** Whether the moves from the root to here are those of the previous depth's best line. */
  followsExpectedLine = false;
  /** Such a node, or one with a wide window, is searched with more care. */
  isMainLine = false;
  /** Main line now, or by the table's memory. */
  wasMainLine = false;
  /** A guess at the node's type, set by its parent. */
  expectsCutoff = false;
  /** Along the path, to keep extensions from feeding on each other. */
  doubleExtensions = 0;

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
    this.picker = new MovePicker(history, ply);
    this.rivalPicker = new MovePicker(history, ply);
  }

  copyEntry(table: TranspositionTable): void {
    this.tableMove = table.move;
    this.tableLower = table.lower;
    this.tableLowerDraft = table.lowerDraft;
    this.tableUpper = table.upper;
    this.tableUpperDraft = table.upperDraft;
    this.rawEval = table.staticEval;
    this.wasMainLine = this.isMainLine || table.wasMainLine;
  }

  noteFailure(move: Move): void {
    if (this.failedCount < this.failedMoves.length) this.failedMoves[this.failedCount++] = move;
  }
}

import { exchangeAtLeast, materialGain } from "../../board/exchange.ts";
import { isLegal } from "../../board/legality.ts";
import { fromOf, isPromotion, MAX_MOVES, type Move, NO_MOVE, promotedType, toOf } from "../../board/move.ts";
import { generateNoisy, generateQuiet } from "../../board/movegen.ts";
import type { Position } from "../../board/position.ts";
import type { Threats } from "../../board/threats.ts";
import { QUEEN, typeOf } from "../../board/types.ts";
import { PARAMETERS } from "../parameters.ts";
import { continuationRow, type History } from "./history.ts";

const TABLE_MOVE = 0;
const GENERATE_NOISY = 1;
const GOOD_NOISY = 2;
const KILLER = 3;
const GENERATE_QUIET = 4;
const QUIET = 5;
const BAD_NOISY = 6;
const DONE = 7;

const MOVE_BITS = 0xffff;
/** The best history is worth a little more than a pawn. */
const CAPTURE_HISTORY_SHIFT = 6;

/**
 * Hands out a node's legal moves, likeliest cutoff first: the table's move, captures that do not lose
 * material, the killer, quiet moves by history, and the losing captures. Most nodes end after a move or
 * two, so each group is generated only when its turn comes.
 */
export class MovePicker {
  /** Each move carries its rank in the upper 16 bits. Losing captures are put back at the front. */
  private readonly moves = new Int32Array(MAX_MOVES);
  private stage = DONE;
  private cursor = 0;
  private end = 0;
  private badEnd = 0;
  private tableMove: Move = NO_MOVE;
  private killer: Move = NO_MOVE;
  private skipsQuiets = false;
  private quietChecksOnly = false;
  private goodNoisyOnly = false;

  constructor(
    private readonly history: History,
    private readonly threats: Threats,
    private readonly ply: number,
  ) {}

  /** The threats must be up to date. */
  start(tableMove: Move): void {
    this.stage = TABLE_MOVE;
    this.tableMove = tableMove;
    this.goodNoisyOnly = false;
    this.skipsQuiets = false;
    this.quietChecksOnly = false;
  }

  /** For quiescence. The table's move is left out, so that the set of moves depends on the position alone. */
  startGoodNoisy(): void {
    this.stage = GENERATE_NOISY;
    this.tableMove = NO_MOVE;
    this.goodNoisyOnly = true;
  }

  skipQuiets(): void {
    this.skipsQuiets = true;
    if (this.stage >= KILLER && this.stage <= QUIET) this.goToBadNoisy();
  }

  /** A check that offers a man is ranked late, and is the very move that a lost-looking position needs. */
  skipQuietsButChecks(position: Position): void {
    if (this.stage === QUIET && !this.quietChecksOnly) this.end = this.keepChecks(position, this.end);
    this.quietChecksOnly = true;
  }

  /** Returns NO_MOVE at the end. */
  next(position: Position): Move {
    while (this.stage !== DONE) {
      const move = this.step(position);
      if (move !== NO_MOVE) return move;
    }
    return NO_MOVE;
  }

  /** Returns a move of the current stage, or moves on. */
  private step(position: Position): Move {
    switch (this.stage) {
      case TABLE_MOVE:
        this.stage = GENERATE_NOISY;
        return this.tableMove !== NO_MOVE && isLegal(position, this.tableMove) ? this.tableMove : NO_MOVE;
      case GENERATE_NOISY:
        this.rankNoisy(position);
        this.stage = GOOD_NOISY;
        return NO_MOVE;
      case GOOD_NOISY:
        return this.nextGoodNoisy(position);
      case KILLER:
        this.stage = GENERATE_QUIET;
        this.killer = this.history.killers[this.ply];
        return this.killer !== NO_MOVE && this.killer !== this.tableMove && isLegal(position, this.killer)
          ? this.killer
          : NO_MOVE;
      case GENERATE_QUIET:
        this.rankQuiet(position);
        this.stage = QUIET;
        return NO_MOVE;
      case QUIET:
        return this.nextQuiet();
      default:
        if (this.cursor < this.badEnd) return this.moves[this.cursor++];
        this.stage = DONE;
        return NO_MOVE;
    }
  }

  /** Most valuable victim first, shifted by how the capture has fared before. */
  private rankNoisy(position: Position): void {
    const moves = this.moves;
    const end = generateNoisy(position, moves, 0);
    for (let index = 0; index < end; index++) {
      const move = moves[index];
      moves[index] =
        move |
        ((materialGain(position, move) +
          (this.history.noisyScore(position, move) >> CAPTURE_HISTORY_SHIFT)) <<
          16);
    }
    this.cursor = 0;
    this.badEnd = 0;
    this.end = end;
  }

  private nextGoodNoisy(position: Position): Move {
    while (this.cursor < this.end) {
      const move = this.takeBest();
      if (move === this.tableMove) continue;
      const isUnderpromotion = isPromotion(move) && promotedType(move) !== QUEEN;
      if (!isUnderpromotion && exchangeAtLeast(position, move, 0)) return move;
      this.moves[this.badEnd++] = move;
    }
    if (this.goodNoisyOnly) this.stage = DONE;
    else if (this.skipsQuiets) this.goToBadNoisy();
    else this.stage = KILLER;
    return NO_MOVE;
  }

  private rankQuiet(position: Position): void {
    const moves = this.moves;
    const generated = generateQuiet(position, moves, this.cursor);
    const end = this.quietChecksOnly ? this.keepChecks(position, generated) : generated;
    const answerRow = continuationRow(position, 1);
    const followUpRow = continuationRow(position, 2);
    for (let index = this.cursor; index < end; index++) {
      const move = moves[index];
      const rank =
        this.history.quietScore(position, this.threats, move, answerRow, followUpRow) +
        this.urgency(position, move);
      // Halved, to fit 16 bits.
      moves[index] = move | ((rank >> 1) << 16);
    }
    this.end = end;
  }

  /** Filters the moves from the cursor to `end`, and returns their new end. */
  private keepChecks(position: Position, end: number): number {
    const { moves } = this;
    let kept = this.cursor;
    for (let index = kept; index < end; index++) {
      if (this.threats.givesCheck(position, moves[index] & MOVE_BITS)) moves[kept++] = moves[index];
    }
    return kept;
  }

  /** Safe checks and escapes from a cheaper man come sooner, and steps into such an attack later. */
  private urgency(position: Position, move: Move): number {
    const { threats } = this;
    const type = typeOf(position.pieceAt(fromOf(move)));
    const to = toOf(move);
    return (
      Math.imul(threats.checksFrom(type, to) & ~threats.attacks(to), PARAMETERS.orderingCheck) +
      Math.imul(
        threats.endangers(type, fromOf(move)) - threats.endangers(type, to),
        PARAMETERS.orderingEscape,
      )
    );
  }

  private nextQuiet(): Move {
    while (this.cursor < this.end) {
      const move = this.takeBest();
      if (move !== this.tableMove && move !== this.killer) return move;
    }
    this.goToBadNoisy();
    return NO_MOVE;
  }

  private goToBadNoisy(): void {
    this.stage = BAD_NOISY;
    this.cursor = 0;
  }

  /** One round of a selection sort, with a masked swap in place of a branch that would be mispredicted. */
  private takeBest(): Move {
    const moves = this.moves;
    const end = this.end;
    let best = moves[this.cursor++];
    for (let index = this.cursor; index < end; index++) {
      const other = moves[index];
      const swap = (best ^ other) & (((best >> 1) - (other >> 1)) >> 31);
      moves[index] = other ^ swap;
      best ^= swap;
    }
    return best & MOVE_BITS;
  }
}

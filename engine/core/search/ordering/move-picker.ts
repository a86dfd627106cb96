import { exchangeAtLeast, materialGain } from "../../board/exchange.ts";
import { isLegal } from "../../board/legality.ts";
import {
  fromOf,
  isNoisy,
  isPromotion,
  MAX_MOVES,
  type Move,
  NO_MOVE,
  promotedType,
  toOf,
} from "../../board/move.ts";
import { generateNoisy, generateQuiet } from "../../board/movegen.ts";
import type { Position } from "../../board/position.ts";
import type { Threats } from "../../board/threats.ts";
import { type PieceType, QUEEN, typeOf } from "../../board/types.ts";
import { PARAMETERS } from "../../parameters.ts";
import { type Ints, newInts } from "../../platform/arrays.ts";
import { divide, type Int, max, min } from "../../platform/numbers.ts";
import { continuationRow, killerAt, noisyHistory, pawnRow, quietHistory } from "./history.ts";

const HASH_MOVE = 0;
const GENERATE_NOISY = 1;
const GOOD_NOISY = 2;
const KILLER = 3;
const GENERATE_QUIET = 4;
const QUIET = 5;
const BAD_NOISY = 6;
const DONE = 7;

const MOVE_BITS = 0xffff;
/** Outside quiescence, a capture still counts as sound if it loses this share of its victim. */
const SOUND_LOSS_SHIFT = 3;

/**
 * Hands out a node's legal moves, likeliest cutoff first: the hash move, captures that do not lose
 * material, the killer, quiet moves by history, and the losing captures. Most nodes end after a move or
 * two, so each group is generated only when its turn comes.
 */
export class MovePicker {
  /** Each move carries its rank in the upper 16 bits. Losing captures are put back at the front. */
  private readonly moves: Ints = newInts(MAX_MOVES);
  private stage: Int = DONE;
  private cursor: Int = 0;
  private end: Int = 0;
  private badEnd: Int = 0;
  private hashMove: Move = NO_MOVE;
  private killer: Move = NO_MOVE;
  private skipsQuiets: boolean = false;
  private quietChecksOnly: boolean = false;
  private goodNoisyOnly: boolean = false;

  constructor(
    private readonly threats: Threats,
    private readonly ply: Int,
  ) {}

  /** The threats must be up to date. */
  start(hashMove: Move): void {
    this.stage = HASH_MOVE;
    this.hashMove = hashMove;
    this.goodNoisyOnly = false;
    this.skipsQuiets = false;
    this.quietChecksOnly = false;
  }

  /** For quiescence and ProbCut. A quiet hash move is left out. */
  startGoodNoisy(hashMove: Move): void {
    this.hashMove = isNoisy(hashMove) ? hashMove : NO_MOVE;
    this.stage = isNoisy(hashMove) ? HASH_MOVE : GENERATE_NOISY;
    this.goodNoisyOnly = true;
  }

  skipQuiets(): void {
    this.skipsQuiets = true;
    if (this.stage >= KILLER && this.stage <= QUIET) this.goToBadNoisy();
  }

  /** A check that offers a piece is ranked late, and is the very move that a lost-looking position needs. */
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
      case HASH_MOVE:
        this.stage = GENERATE_NOISY;
        return this.hashMove !== NO_MOVE && isLegal(position, this.hashMove) ? this.hashMove : NO_MOVE;
      case GENERATE_NOISY:
        this.rankNoisy(position);
        this.stage = GOOD_NOISY;
        return NO_MOVE;
      case GOOD_NOISY:
        return this.nextGoodNoisy(position);
      case KILLER:
        this.stage = GENERATE_QUIET;
        this.killer = killerAt(this.ply);
        return this.killer !== NO_MOVE && this.killer !== this.hashMove && isLegal(position, this.killer)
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
      const credit = divide(noisyHistory(position, move), PARAMETERS.orderingCaptureDivisor);
      moves[index] = move | ((materialGain(position, move) + credit) << 16);
    }
    this.cursor = 0;
    this.badEnd = 0;
    this.end = end;
  }

  private nextGoodNoisy(position: Position): Move {
    while (this.cursor < this.end) {
      const move = this.takeBest();
      if (move === this.hashMove) continue;
      const isUnderpromotion = isPromotion(move) && promotedType(move) !== QUEEN;
      if (
        !isUnderpromotion &&
        exchangeAtLeast(position, move, this.goodNoisyOnly ? 0 : -soundLoss(position, move))
      )
        return move;
      this.moves[this.badEnd++] = move;
    }
    if (this.goodNoisyOnly) this.stage = DONE;
    else if (this.skipsQuiets) this.goToBadNoisy();
    else this.stage = KILLER;
    return NO_MOVE;
  }

  private rankQuiet(position: Position): void {
    const moves = this.moves;
    const threats = this.threats;
    const generated = generateQuiet(position, moves, this.cursor);
    const end = this.quietChecksOnly ? this.keepChecks(position, generated) : generated;
    const answerRow = continuationRow(position.state);
    const followUpRow = continuationRow(position.state.previous);
    const structureRow = pawnRow(position.state);
    const planRow = continuationRow(position.state.previous.previous.previous);
    for (let index = this.cursor; index < end; index++) {
      const move = moves[index];
      const piece = position.pieceAt(fromOf(move));
      const rank =
        quietHistory(
          position.sideToMove,
          threats,
          piece,
          move,
          answerRow,
          followUpRow,
          planRow,
          structureRow,
        ) + urgency(threats, typeOf(piece), move);
      // Quartered, to fit 16 bits.
      moves[index] = move | ((rank >> 2) << 16);
    }
    this.end = end;
  }

  /** Filters the moves from the cursor to `end`, and returns their new end. */
  private keepChecks(position: Position, end: Int): Int {
    const moves = this.moves;
    let kept = this.cursor;
    for (let index = kept; index < end; index++) {
      if (this.threats.givesCheck(position, moves[index] & MOVE_BITS)) moves[kept++] = moves[index];
    }
    return kept;
  }

  private nextQuiet(): Move {
    while (this.cursor < this.end) {
      const move = this.takeBest();
      if (move !== this.hashMove && move !== this.killer) return move;
    }
    this.goToBadNoisy();
    return NO_MOVE;
  }

  private goToBadNoisy(): void {
    this.stage = BAD_NOISY;
    this.cursor = 0;
  }

  /** One round of a selection sort, with no branch to mispredict. */
  private takeBest(): Move {
    const moves = this.moves;
    const end = this.end;
    let best = moves[this.cursor++];
    for (let index = this.cursor; index < end; index++) {
      const other = moves[index];
      moves[index] = min(best, other);
      best = max(best, other);
    }
    return best & MOVE_BITS;
  }
}

/** What a capture may lose and still come before the quiet moves. Negative if it has often failed. */
function soundLoss(position: Position, move: Move): Int {
  const credit = divide(noisyHistory(position, move), PARAMETERS.orderingSoundCaptureDivisor);
  return (materialGain(position, move) >> SOUND_LOSS_SHIFT) + credit;
}

/** Safe checks and escapes from a cheaper piece come sooner, and steps into such an attack later. */
function urgency(threats: Threats, type: PieceType, move: Move): Int {
  const to = toOf(move);
  const checksSafely = threats.checksFrom(type, to) & ~threats.attacks(to);
  const escapes = threats.endangers(type, fromOf(move)) - threats.endangers(type, to);
  return checksSafely * PARAMETERS.orderingCheck + escapes * PARAMETERS.orderingEscape;
}

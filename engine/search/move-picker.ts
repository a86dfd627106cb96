import { exchangeAtLeast, materialGain } from "../board/exchange.ts";
import { isLegal } from "../board/legality.ts";
import { fromOf, isPromotion, MAX_MOVES, type Move, NO_MOVE, promotedType } from "../board/move.ts";
import { generateNoisy, generateQuiet } from "../board/movegen.ts";
import type { Position } from "../board/position.ts";
import { QUEEN, typeOf } from "../board/types.ts";
import type { History } from "./history.ts";

const TABLE_MOVE = 0;
const GENERATE_NOISY = 1;
const GOOD_NOISY = 2;
const FIRST_KILLER = 3;
const SECOND_KILLER = 4;
const GENERATE_QUIET = 5;
const QUIET = 6;
const BAD_NOISY = 7;
const DONE = 8;

const MOVE_BITS = 0xffff;

/**
 * Hands out a node's legal moves, likeliest cutoff first: the table's move, captures that do not lose
 * material, killers, quiet moves by history, and the losing captures. Most nodes end after a move or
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
  private firstKiller: Move = NO_MOVE;
  private secondKiller: Move = NO_MOVE;
  private goodNoisyOnly = false;

  constructor(
    private readonly history: History,
    private readonly ply: number,
  ) {}

  start(tableMove: Move): void {
    this.stage = TABLE_MOVE;
    this.tableMove = tableMove;
    this.goodNoisyOnly = false;
  }

  /** For quiescence. The table's move is left out, so that the set of moves depends on the position alone. */
  startGoodNoisy(): void {
    this.stage = GENERATE_NOISY;
    this.tableMove = NO_MOVE;
    this.goodNoisyOnly = true;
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
      case FIRST_KILLER:
        this.stage = SECOND_KILLER;
        this.firstKiller = this.history.killer(this.ply, 0);
        this.secondKiller = this.history.killer(this.ply, 1);
        return this.ifPlayable(position, this.firstKiller);
      case SECOND_KILLER:
        this.stage = GENERATE_QUIET;
        return this.ifPlayable(position, this.secondKiller);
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

  /** Most valuable victim first, then least valuable attacker. */
  private rankNoisy(position: Position): void {
    const moves = this.moves;
    const end = generateNoisy(position, moves, 0);
    for (let index = 0; index < end; index++) {
      const move = moves[index];
      moves[index] = move | ((materialGain(position, move) - typeOf(position.pieceAt(fromOf(move)))) << 16);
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
    this.stage = this.goodNoisyOnly ? DONE : FIRST_KILLER;
    return NO_MOVE;
  }

  private ifPlayable(position: Position, killer: Move): Move {
    return killer !== NO_MOVE && killer !== this.tableMove && isLegal(position, killer) ? killer : NO_MOVE;
  }

  private rankQuiet(position: Position): void {
    const moves = this.moves;
    const end = generateQuiet(position, moves, this.cursor);
    for (let index = this.cursor; index < end; index++) {
      moves[index] |= this.history.score(position.sideToMove, moves[index]) << 16;
    }
    this.end = end;
  }

  private nextQuiet(): Move {
    while (this.cursor < this.end) {
      const move = this.takeBest();
      if (move !== this.tableMove && move !== this.firstKiller && move !== this.secondKiller) return move;
    }
    this.stage = BAD_NOISY;
    this.cursor = 0;
    return NO_MOVE;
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

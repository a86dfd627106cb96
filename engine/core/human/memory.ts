/** What a player remembers of the last moves. */
import { exchangeAtLeast } from "../board/exchange.ts";
import { fromOf, isCapture, MAX_MOVES, type Move, NO_MOVE, toOf } from "../board/move.ts";
import { generateAll } from "../board/movegen.ts";
import type { Position } from "../board/position.ts";
import { type PieceType, type Square, typeOf } from "../board/types.ts";
import { type Bytes, type Ints, newBytes, newInts } from "../platform/arrays.ts";
import { type Int, min } from "../platform/numbers.ts";
import { flag } from "./rows.ts";

export const REMEMBERED_PLIES = 12;
export const AGES = 1 + (REMEMBERED_PLIES >> 1);
export const LAST_TURN_CASES = 6;

export class Memory {
  /** NO_MOVE, and the type 0, where it is not known. */
  theirMove: Move = NO_MOVE;
  ourMove: Move = NO_MOVE;
  theirType: PieceType = 0;
  ourType: PieceType = 0;
  private readonly ages: Bytes = newBytes(64);
  /** By origin and target. */
  private readonly lastTurn: Bytes = newBytes(64 * 64);
  private readonly moves: Ints = newInts(MAX_MOVES);

  recall(position: Position, mostPlies: Int): void {
    const plies = min(min(mostPlies, position.ply), REMEMBERED_PLIES);
    let state = position.state;
    this.theirMove = plies >= 1 ? state.move : NO_MOVE;
    this.theirType = plies >= 1 ? typeOf(state.moved) : 0;
    this.ourMove = plies >= 2 ? state.previous.move : NO_MOVE;
    this.ourType = plies >= 2 ? typeOf(state.previous.moved) : 0;
    this.ages.fill(0);
    for (let back = 0; back < plies; back++) {
      if (this.ages[toOf(state.move)] === 0) this.ages[toOf(state.move)] = 1 + (back >> 1);
      state = state.previous;
    }
    this.lastTurn.fill(0);
    if (plies >= 2) this.recallLastTurn(position);
  }

  /** How many turns ago the piece came to its square, or 0 if that is forgotten. */
  ageOf(square: Square): Int {
    return this.ages[square];
  }

  /**
   * What the move was at the last turn, when the player passed it over: 0 unknown, 1 not possible, 2 and 3 a
   * quiet move that lost material or was safe, 4 and 5 such a capture.
   */
  atLastTurn(move: Move): Int {
    return this.ourMove === NO_MOVE ? 0 : 1 + this.lastTurn[64 * fromOf(move) + toOf(move)];
  }

  private recallLastTurn(position: Position): void {
    position.unmakeMove();
    position.unmakeMove();
    for (let index = generateAll(position, this.moves, 0) - 1; index >= 0; index--) {
      const move = this.moves[index];
      this.lastTurn[64 * fromOf(move) + toOf(move)] =
        1 + 2 * flag(isCapture(move)) + flag(exchangeAtLeast(position, move, 0));
    }
    position.makeMove(this.ourMove);
    position.makeMove(this.theirMove);
  }
}

export const memory = new Memory();

import { fromOf, isNoisy, type Move, NO_MOVE, toOf } from "../../board/move.ts";
import type { Position } from "../../board/position.ts";
import type { Threats } from "../../board/threats.ts";
import { type Color, type Piece, typeOf } from "../../board/types.ts";
import { PARAMETERS } from "../parameters.ts";
import { MAX_PLY } from "../score.ts";

const LIMIT_BITS = 13;

/** A piece with the square that it goes to: at most 14 × 64 + 63. */
const PLACEMENTS = 15 * 64;
const placement = (piece: Piece, move: Move): number => (piece << 6) | toOf(move);
const placementOf = (position: Position, move: Move): number =>
  placement(position.pieceAt(fromOf(move)), move);

/** Moves a score towards ±2¹³. The nearer it is the less it moves, so old lessons fade. */
export function nudge(scores: Int16Array, index: number, bonus: number): void {
  scores[index] += bonus - (Math.imul(scores[index], Math.abs(bonus)) >> LIMIT_BITS);
}

export function historyBonus(depth: number): number {
  return Math.min(
    depth * PARAMETERS.historyBonusPerDepth - PARAMETERS.historyBonusBase,
    PARAMETERS.historyBonusLimit,
  );
}

/** Where the continuation scores start for the move made `plies` ago. Null moves and the game's start share row 0. */
export function continuationRow(position: Position, plies: number): number {
  const ply = position.ply + 1 - plies;
  return ply < 0 ? 0 : PLACEMENTS * placement(position.pieceMovedInto(ply), position.moveInto(ply));
}

/** What the search has learnt about moves: those that caused cutoffs are tried earlier and reduced less. */
export class History {
  /** Apart for moves from and to attacked squares, since an escape is not the same idea as a manoeuvre. */
  private readonly byFromAndTo = new Int16Array(8 * 64 * 64);
  /** A quiet move as the answer to the last move, or as the follow-up to one's own. */
  private readonly continuations = new Int16Array(PLACEMENTS * PLACEMENTS);
  private readonly captures = new Int16Array(PLACEMENTS * 8);
  /** Per ply, the last quiet move that cut off. */
  readonly killers = new Int32Array(MAX_PLY + 1);

  clear(): void {
    this.byFromAndTo.fill(0);
    this.continuations.fill(0);
    this.captures.fill(0);
    this.killers.fill(NO_MOVE);
  }

  /** The rows are `continuationRow` for one and two plies ago. */
  quietScore(
    position: Position,
    threats: Threats,
    move: Move,
    answerRow: number,
    followUpRow: number,
  ): number {
    const placed = placementOf(position, move);
    return (
      this.byFromAndTo[fromAndTo(position.sideToMove, threats, move)] +
      this.continuations[answerRow + placed] +
      this.continuations[followUpRow + placed]
    );
  }

  noisyScore(position: Position, move: Move): number {
    return this.captures[captureIndex(position, move)];
  }

  score(position: Position, threats: Threats, move: Move): number {
    if (isNoisy(move)) return this.noisyScore(position, move);
    return this.quietScore(
      position,
      threats,
      move,
      continuationRow(position, 1),
      continuationRow(position, 2),
    );
  }

  adjust(position: Position, threats: Threats, move: Move, bonus: number): void {
    if (isNoisy(move)) {
      nudge(this.captures, captureIndex(position, move), bonus);
      return;
    }
    const placed = placementOf(position, move);
    this.adjustPlain(position.sideToMove, threats, move, bonus);
    nudge(this.continuations, continuationRow(position, 1) + placed, bonus);
    nudge(this.continuations, continuationRow(position, 2) + placed, bonus);
  }

  /** Leaves the continuations alone, so the move may have been made already. */
  adjustPlain(side: Color, threats: Threats, move: Move, bonus: number): void {
    nudge(this.byFromAndTo, fromAndTo(side, threats, move), bonus);
  }
}

const fromAndTo = (side: Color, threats: Threats, move: Move): number =>
  (side << 14) | (threats.attacks(fromOf(move)) << 13) | (threats.attacks(toOf(move)) << 12) | (move & 0xfff);
const captureIndex = (position: Position, move: Move): number =>
  (placementOf(position, move) << 3) | typeOf(position.pieceAt(toOf(move)));

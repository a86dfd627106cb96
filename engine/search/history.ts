import { type Move, NO_MOVE } from "../board/move.ts";
import type { Color } from "../board/types.ts";
import { PARAMETERS } from "./parameters.ts";
import { MAX_PLY } from "./score.ts";

const LIMIT_BITS = 13;

/** What the search has learnt about quiet moves: those that caused cutoffs are tried earlier elsewhere. */
export class History {
  private readonly byFromAndTo = new Int16Array(2 * 64 * 64);
  private readonly killers = new Int32Array(2 * MAX_PLY);

  clear(): void {
    this.byFromAndTo.fill(0);
    this.killers.fill(NO_MOVE);
  }

  score(side: Color, move: Move): number {
    return this.byFromAndTo[(side << 12) | (move & 0xfff)];
  }

  /** Slot 0 or 1: the last two quiet moves that cut off at this ply. */
  killer(ply: number, slot: number): Move {
    return this.killers[(ply << 1) | slot];
  }

  reward(side: Color, move: Move, depth: number, ply: number): void {
    this.adjust(side, move, bonusFor(depth));
    if (this.killers[ply << 1] === move) return;
    this.killers[(ply << 1) | 1] = this.killers[ply << 1];
    this.killers[ply << 1] = move;
  }

  penalise(side: Color, move: Move, depth: number): void {
    this.adjust(side, move, 0 - bonusFor(depth));
  }

  /** The nearer a score is to its limit the less it moves, so old lessons fade. */
  private adjust(side: Color, move: Move, bonus: number): void {
    const index = (side << 12) | (move & 0xfff);
    this.byFromAndTo[index] += bonus - (Math.imul(this.byFromAndTo[index], Math.abs(bonus)) >> LIMIT_BITS);
  }
}

const bonusFor = (depth: number): number =>
  Math.min(depth * depth * PARAMETERS.historyBonusPerDepthSquared, PARAMETERS.historyBonusLimit);

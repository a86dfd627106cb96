import { type Color, WHITE } from "../../../engine/core/board/types.ts";
import type { Ending } from "../../../engine/formats/rules.ts";
import { DRAW, LOSS, type Result, WIN } from "./record.ts";

const WON_PLIES = 4;
const DRAWN = { score: 8, plies: 12, fromPly: 50 };
const LONGEST_GAME = 400;

/** Calls a game once its score has stayed beyond, or within, a margin for some plies. */
export class Adjudicator {
  private readonly whiteScores: number[] = [];

  constructor(private readonly winningScore: number) {}

  noteScore(score: number, side: Color): void {
    this.whiteScores.push(side === WHITE ? score : -score);
  }

  /** White's result, once the rules or the scores have decided it. */
  resultOf(ending: Ending | undefined, sideToMove: Color): Result | undefined {
    const plies = this.whiteScores.length;
    if (ending === "checkmate") return sideToMove === WHITE ? LOSS : WIN;
    if (ending || plies >= LONGEST_GAME) return DRAW;
    if (this.staysWithin(WON_PLIES, this.winningScore, Infinity)) return WIN;
    if (this.staysWithin(WON_PLIES, -Infinity, -this.winningScore)) return LOSS;
    return plies >= DRAWN.fromPly && this.staysWithin(DRAWN.plies, -DRAWN.score, DRAWN.score)
      ? DRAW
      : undefined;
  }

  private staysWithin(plies: number, least: number, most: number): boolean {
    const { whiteScores } = this;
    for (let ply = whiteScores.length - plies; ply < whiteScores.length; ply++)
      if (ply < 0 || whiteScores[ply] < least || whiteScores[ply] > most) return false;
    return true;
  }
}

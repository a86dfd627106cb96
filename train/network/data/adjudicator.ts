import { type Color, WHITE } from "../../../engine/core/board/types.ts";
import type { Ending } from "../../../engine/formats/rules.ts";
import { DRAW, LOSS, type Result, WIN } from "./record.ts";

/** Decided positions teach little, but unless some games are played out the network could not finish one off. */
const WON = { score: 400, playedOutScore: 1200, plies: 4 };
const DRAWN = { score: 8, plies: 12, fromPly: 50 };
const LONGEST_GAME = 400;

/** Adjudicates a game once its score, in the search's units, has stayed beyond, or within, a margin for some plies. */
export class Adjudicator {
  private readonly whiteScores: number[] = [];

  constructor(private readonly isPlayedOut: boolean) {}

  noteScore(score: number, side: Color): void {
    this.whiteScores.push(side === WHITE ? score : -score);
  }

  /** White's result, once the rules or the scores have decided it. */
  resultOf(ending: Ending | undefined, sideToMove: Color): Result | undefined {
    const plies = this.whiteScores.length;
    const winningScore = this.isPlayedOut ? WON.playedOutScore : WON.score;
    if (ending === "checkmate") return sideToMove === WHITE ? LOSS : WIN;
    if (ending || plies >= LONGEST_GAME) return DRAW;
    if (this.staysWithin(WON.plies, winningScore, Infinity)) return WIN;
    if (this.staysWithin(WON.plies, -Infinity, -winningScore)) return LOSS;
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

/** One training game: a varied start, the labeller's moves, and the quiet positions kept. */

import { isNoisy, type Move } from "../../engine/core/board/move.ts";
import type { Position } from "../../engine/core/board/position.ts";
import { WHITE } from "../../engine/core/board/types.ts";
import { makeFen } from "../../engine/formats/fen.ts";
import type { Game } from "../../engine/formats/game.ts";
import { parseUci } from "../../engine/formats/notation.ts";
import { Random } from "../../engine/random.ts";
import { endingOf } from "../../engine/rules.ts";
import { variedStart } from "../../engine/varied-start.ts";
import type { LabelLimit, Labeller } from "./labeller.ts";
import { DRAW, encodeRecord, LOSS, type Result, setWhiteResult, WIN } from "./record.ts";

export interface SelfPlaySettings {
  /** With none, games start from the initial position after more random moves. */
  readonly openings: readonly Game[];
  readonly limit: LabelLimit;
  readonly seed: number;
}

const LARGEST_KEPT_SCORE = 3000;

/** A game is called once its score has stayed beyond, or within, a margin for so many plies. */
const WON = { score: 400, playedOutScore: 1200, plies: 4 };
const DRAWN = { score: 8, plies: 12, fromPly: 50 };
const LONGEST_GAME = 400;

/** Decided positions teach little, but without any the network could not finish off a game. */
const PLAYED_OUT_ONE_IN = 4;

export async function playGame(
  labeller: Labeller,
  settings: SelfPlaySettings,
  gameNumber: number,
): Promise<Uint8Array[]> {
  const random = new Random(settings.seed, gameNumber);
  const position = variedStart(settings.openings, random);
  const winningScore = random.below(PLAYED_OUT_ONE_IN) === 0 ? WON.playedOutScore : WON.score;
  const records: Uint8Array[] = [];
  const whiteScores: number[] = [];
  // Only the moves since the last capture or pawn move matter to the labeller, and they are quicker to send.
  let recent: { fen: string; moves: Move[] } = { fen: makeFen(position), moves: [] };

  let result = resultOf(position, whiteScores, winningScore);
  while (result === undefined) {
    const label = await labeller.label(recent, settings.limit);
    const move = parseUci(position, label.move);
    // The network judges only quiet positions; the search settles the rest.
    if (!position.inCheck && !isNoisy(move) && Math.abs(label.score) <= LARGEST_KEPT_SCORE) {
      records.push(encodeRecord(position, label.score, gameNumber));
    }
    whiteScores.push(position.sideToMove === WHITE ? label.score : -label.score);
    position.makeMove(move);
    if (position.halfmoveClock === 0) recent = { fen: makeFen(position), moves: [] };
    else recent.moves.push(move);
    result = resultOf(position, whiteScores, winningScore);
  }
  for (const record of records) setWhiteResult(record, result);
  return records;
}

/** White's result, once the rules or the scores have decided it. */
function resultOf(
  position: Position,
  whiteScores: readonly number[],
  winningScore: number,
): Result | undefined {
  const ending = endingOf(position);
  if (ending === "checkmate") return position.sideToMove === WHITE ? LOSS : WIN;
  if (ending || whiteScores.length >= LONGEST_GAME) return DRAW;
  const lasts = (plies: number, holds: (score: number) => boolean): boolean =>
    whiteScores.length >= plies && whiteScores.slice(-plies).every(holds);
  if (lasts(WON.plies, (score) => score >= winningScore)) return WIN;
  if (lasts(WON.plies, (score) => score <= -winningScore)) return LOSS;
  const level =
    whiteScores.length >= DRAWN.fromPly && lasts(DRAWN.plies, (score) => Math.abs(score) <= DRAWN.score);
  return level ? DRAW : undefined;
}

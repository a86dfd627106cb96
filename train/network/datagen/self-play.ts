/** One training game: a varied start, the player's moves, and the quiet positions kept. */

import { isNoisy, type Move } from "../../../engine/core/board/move.ts";
import { makeFen } from "../../../engine/formats/fen.ts";
import type { Game } from "../../../engine/formats/game.ts";
import { parseUci } from "../../../engine/formats/notation.ts";
import { endingOf } from "../../../engine/formats/rules.ts";
import { Random } from "../../../engine/play/random.ts";
import { variedStart } from "../../../engine/play/varied-start.ts";
import { Adjudicator } from "../data/adjudicator.ts";
import { encodeRecord, setWhiteResult } from "../data/record.ts";
import type { MoveLimit, Player } from "./player.ts";

export interface SelfPlaySettings {
  /** With none, games start from the initial position after more random moves. */
  readonly openings: readonly Game[];
  readonly limit: MoveLimit;
  readonly seed: number;
}

const LARGEST_KEPT_SCORE = 3000;

const PLAYED_OUT_ONE_IN = 4;

export async function playGame(
  player: Player,
  settings: SelfPlaySettings,
  gameNumber: number,
): Promise<Uint8Array[]> {
  const random = new Random(settings.seed, gameNumber);
  const position = variedStart(settings.openings, random);
  const adjudicator = new Adjudicator(random.below(PLAYED_OUT_ONE_IN) === 0);
  const records: Uint8Array[] = [];
  // Only the moves since the last capture or pawn move matter to the player, and they are quicker to send.
  let recent: { fen: string; moves: Move[] } = { fen: makeFen(position), moves: [] };

  let result = adjudicator.resultOf(endingOf(position), position.sideToMove);
  while (result === undefined) {
    const answer = await player.search(recent, settings.limit);
    const move = parseUci(position, answer.move);
    // The network judges only quiet positions; the search settles the rest.
    if (!position.inCheck && !isNoisy(move) && Math.abs(answer.score) <= LARGEST_KEPT_SCORE) {
      records.push(encodeRecord(position, answer.score, gameNumber));
    }
    adjudicator.noteScore(answer.score, position.sideToMove);
    position.makeMove(move);
    if (position.halfmoveClock === 0) recent = { fen: makeFen(position), moves: [] };
    else recent.moves.push(move);
    result = adjudicator.resultOf(endingOf(position), position.sideToMove);
  }
  for (const record of records) setWhiteResult(record, result);
  return records;
}

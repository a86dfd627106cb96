import type { Position } from "../core/board/position.ts";
import { START_FEN } from "../formats/fen.ts";
import { type Game, replay } from "../formats/game.ts";
import { endingOf, legalMoves } from "../formats/rules.ts";
import type { Random } from "./random.ts";

const RANDOM_PLIES = { afterOpening: 1, afterStart: 8, spread: 4 };

/** One of the openings, or else the initial position, followed by a few random moves. The game may be over. */
export function variedStart(openings: readonly Game[], random: Random): Position {
  const fromBook = openings.length > 0;
  const position = replay(fromBook ? random.pick(openings) : { fen: START_FEN, moves: [] });
  const plies =
    (fromBook ? RANDOM_PLIES.afterOpening : RANDOM_PLIES.afterStart) + random.below(RANDOM_PLIES.spread);
  for (let ply = 0; ply < plies && !endingOf(position); ply++)
    position.makeMove(random.pick(legalMoves(position)));
  return position;
}

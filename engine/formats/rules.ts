/** Legal moves as an array, and a game's ending by name, for code outside the core. */
import {
  CHECKMATE,
  FIFTY_MOVES,
  INSUFFICIENT_MATERIAL,
  outcomeOf,
  REPETITION,
  STALEMATE,
} from "../core/board/draws.ts";
import { MAX_MOVES, type Move } from "../core/board/move.ts";
import { generateAll } from "../core/board/movegen.ts";
import type { Position } from "../core/board/position.ts";

export type Ending = "checkmate" | "stalemate" | "repetition" | "fifty moves" | "insufficient material";

export const ENDINGS: Readonly<Record<number, Ending | undefined>> = {
  [CHECKMATE]: "checkmate",
  [STALEMATE]: "stalemate",
  [REPETITION]: "repetition",
  [FIFTY_MOVES]: "fifty moves",
  [INSUFFICIENT_MATERIAL]: "insufficient material",
};

/** How the game has ended by the rules, with draws claimed as soon as they can be. */
export const endingOf = (position: Position): Ending | undefined => ENDINGS[outcomeOf(position)];

const scratch = new Int32Array(MAX_MOVES);

export function legalMoves(position: Position): Move[] {
  const moves: Move[] = [];
  const end = generateAll(position, scratch, 0);
  for (let index = 0; index < end; index++) moves.push(scratch[index]);
  return moves;
}

import { parseFen } from "./fen.ts";
import type { Move } from "./move.ts";
import type { Position } from "./position.ts";

/** A position with its history, as plain data that can be sent to a worker. */
export interface Game {
  readonly fen: string;
  readonly moves: readonly Move[];
}

export function replay(game: Game): Position {
  const position = parseFen(game.fen);
  for (const move of game.moves) position.makeMove(move);
  return position;
}

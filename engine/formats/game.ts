import type { Move } from "../core/board/move.ts";
import type { Position } from "../core/board/position.ts";
import { parseFen } from "./fen.ts";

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

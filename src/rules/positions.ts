/** Turns a caller's FENs and moves into the engine's positions and moves. */

import type { Move } from "../../engine/core/board/move.ts";
import type { Position } from "../../engine/core/board/position.ts";
import { parseFen } from "../../engine/formats/fen.ts";
import { parseMove } from "../../engine/formats/notation.ts";
import { describe } from "./arguments.ts";
import { FenError, MoveError } from "./errors.ts";

export function readFen(fen: string): Position {
  if (typeof fen !== "string") throw new FenError(`it is ${describe(fen)}, not a string`);
  return parseFen(fen);
}

export function readMove(position: Position, text: string): Move {
  if (typeof text !== "string") throw new MoveError(describe(text), "expected a string as the", position);
  return parseMove(position, text);
}

export function checkMoveList(name: string, texts: readonly unknown[], position: Position): void {
  if (!Array.isArray(texts))
    throw new MoveError(String(texts), `${name} must be an array, but is the`, position);
}

/** Leaves the position after the last move. */
export function playMoves(position: Position, texts: readonly string[]): Move[] {
  checkMoveList("moves", texts, position);
  return Array.from(texts, (text) => {
    const move = readMove(position, text);
    position.makeMove(move);
    return move;
  });
}

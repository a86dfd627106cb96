/** Checks what a caller passes in. Unlike a GUI a program can be told, so nothing is clamped or skipped. */

import type { Move } from "../../engine/core/board/move.ts";
import type { Position } from "../../engine/core/board/position.ts";
import type { SearchLimits } from "../../engine/drivers/limits.ts";
import { messageOf, quote } from "../../engine/errors.ts";
import { FenError, parseFen, START_FEN } from "../../engine/formats/fen.ts";
import type { Game } from "../../engine/formats/game.ts";
import { MoveError, parseSan } from "../../engine/formats/notation.ts";
import type { Settings } from "../../engine/settings.ts";
import { findOption, OPTIONS, parseOptionValue } from "../../uci/options.ts";
import { GO_NUMBERS } from "../../uci/parse.ts";
import { LimitError, OptionError } from "./errors.ts";
import type { EngineOptions, GamePosition, SearchRequest } from "./types.ts";

export function readFen(fen: string): Position {
  if (typeof fen !== "string") throw new FenError(`it is of type ${typeof fen}, not a string`);
  return parseFen(fen);
}

/** SAN's long form includes UCI's coordinates. */
export const readMove = (position: Position, text: string): Move => parseSan(position, String(text));

function listOf(texts: readonly string[], position: Position): readonly string[] {
  if (!Array.isArray(texts)) throw new MoveError(String(texts), "expected an array, but got the", position);
  return texts;
}

export function readGame({ fen = START_FEN, moves = [] }: GamePosition): Game & { position: Position } {
  const position = readFen(fen);
  const played = listOf(moves, position).map((text) => {
    const move = readMove(position, text);
    position.makeMove(move);
    return move;
  });
  return { fen, moves: played, position };
}

export function readLimit(name: keyof typeof GO_NUMBERS, value: unknown): number {
  const [min, max] = GO_NUMBERS[name];
  if (typeof value === "number" && value >= min && value <= max) return Math.trunc(value);
  throw new LimitError(`${name} must be a number from ${min} to ${max}, not ${quote(String(value))}`);
}

export function readSearch(request: SearchRequest): { game: Game; limits: SearchLimits } {
  const { fen, moves, searchmoves = [], signal: _, ...numbers } = request;
  const { position, ...game } = readGame({ fen, moves });
  const limits = Object.entries(numbers).flatMap(([name, value]) => {
    if (name === "perft" || !Object.hasOwn(GO_NUMBERS, name))
      throw new LimitError(`there is no limit ${quote(name)}`);
    return value === undefined ? [] : [[name, readLimit(name as keyof typeof GO_NUMBERS, value)]];
  });
  return {
    game,
    limits: {
      ...Object.fromEntries(limits),
      searchmoves: listOf(searchmoves, position).map((text) => readMove(position, text)),
    },
  };
}

export function readOptions(options: EngineOptions): Partial<Settings> {
  const settings = Object.entries(options).flatMap(([name, value]) => {
    try {
      const option = findOption(OPTIONS, name);
      if (!option.setting) throw new OptionError(`${option.name} is an option of the UCI dialogue only`);
      return value === undefined ? [] : [[option.setting, parseOptionValue(option, String(value))]];
    } catch (error) {
      throw new OptionError(messageOf(error));
    }
  });
  return Object.fromEntries(settings);
}

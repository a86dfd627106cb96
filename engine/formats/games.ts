import { InputError } from "../errors.ts";
import { parseEpd } from "./epd.ts";
import type { Game } from "./game.ts";
import { parsePgn } from "./pgn.ts";

const FEN_AT_LINE_START = /^\s*"?([^\s/[]+\/){7}/m;
const TAG_AT_LINE_START = /^\s*\[/m;

/**
 * Reads PGN or EPD, told apart by content. A position of an EPD file is a game without moves.
 * @throws InputError for the first bad line, or if there is nothing to read.
 */
export function parseGames(text: string): Game[] {
  const isEpd = !TAG_AT_LINE_START.test(text) && FEN_AT_LINE_START.test(text);
  const games = isEpd ? positionsOf(text) : parsePgn(text);
  if (games.length === 0) throw new InputError("it holds no game or position");
  return games;
}

function positionsOf(text: string): Game[] {
  const { records, errors } = parseEpd(text);
  if (errors.length > 0) throw errors[0];
  return records.map(({ fen }) => ({ fen, moves: [] }));
}

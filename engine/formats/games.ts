/** Files that may be PGN or EPD, told apart by their content. */

import { CHUNK_SIZE, type Decoding, decodeChunks, type TextInput } from "./decode.ts";
import { readEpd } from "./epd.ts";
import type { Game } from "./game.ts";
import { LineError } from "./line-error.ts";
import { mainLine } from "./pgn/game.ts";
import { readPgn } from "./pgn/reader.ts";

export type Format = "PGN" | "EPD";

const TAG_AT_LINE_START = /^[^\S\n]*\[ *\w+ *["“]/m;
const BOARD_AT_LINE_START = /^[^\S\n]*(epd +)?[^\s{;%#]{1,99}((\/|%2F)[1-8pnbrqk]{1,8}){7}/im;
const FIRST_MOVE = /(^|\s)1\. ?([a-h]|N[a-h])[34]/;

/** The format, if the start of the file shows it, and the whole text still to be read. */
export function recognise(
  input: TextInput,
  decoding?: Decoding,
): { format: Format | undefined; text: Iterable<string> } {
  const chunks = decodeChunks(input, decoding);
  let start = "";
  while (start.length < CHUNK_SIZE) {
    const next = chunks.next();
    if (next.done) break;
    start += next.value;
  }
  function* text(): Generator<string> {
    yield start;
    yield* chunks;
  }
  return { format: formatOf(start), text: text() };
}

function formatOf(start: string): Format | undefined {
  if (TAG_AT_LINE_START.test(start)) return "PGN";
  if (BOARD_AT_LINE_START.test(start)) return "EPD";
  return FIRST_MOVE.test(start) ? "PGN" : undefined;
}

/** Gives each main line, or the reason why one is skipped. A position of an EPD file is a game without moves. */
export function* readGames(input: TextInput, knownFormat?: Format): Generator<Game | LineError> {
  const { format, text } = knownFormat ? { format: knownFormat, text: input } : recognise(input);
  if (format === "EPD") {
    for (const record of readEpd(text))
      yield record instanceof LineError ? record : { fen: record.fen, moves: [] };
  } else {
    for (const { game, error } of readPgn(text)) yield error ?? mainLine(game);
  }
}

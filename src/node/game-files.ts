/** The user's PGN and EPD files, streamed, with errors and warnings that name the file. */
import { InputError, quote } from "../../engine/errors.ts";
import { type Decoding, decodeChunks, type TextInput } from "../../engine/formats/decode.ts";
import type { Game } from "../../engine/formats/game.ts";
import { readGames, recognise } from "../../engine/formats/games.ts";
import { namedOrGuessed } from "../../engine/formats/guess-encoding.ts";
import { LineError } from "../../engine/formats/line-error.ts";
import type { PgnGame } from "../../engine/formats/pgn/game.ts";
import { readPgn } from "../../engine/formats/pgn/reader.ts";
import { inFile } from "./command.ts";
import { readChunks } from "./files.ts";

export function warnAbout(path: string, problem: string): void {
  console.error(`pincer: ${quote(path)}: ${problem}`);
}

/** The flag of every command that reads a text file. */
export const ENCODING_FLAG = { encoding: { type: "string" } } as const;

/** By the value of that flag. Without one, a guess is reported on stderr, under the file's `name`. */
export function decodingFor(name: string, encoding: string | undefined): Decoding {
  return namedOrGuessed(encoding, (guess) =>
    console.error(`pincer: ${name} is not UTF-8, and is read as ${guess}; if that is wrong, give --encoding`),
  );
}

function* streamFile<T>(path: string, read: (input: TextInput) => Iterable<T>): Generator<T> {
  try {
    yield* read(readChunks(path));
  } catch (error) {
    throw inFile(path, error);
  }
}

/** For a command that takes positions and no games. */
export function streamEpdFile<T>(
  path: string,
  read: (input: TextInput) => Iterable<T>,
  decoding?: Decoding,
): Generator<T> {
  return streamFile(path, (input) => {
    const { format, text } = recognise(input, decoding);
    if (format === "PGN")
      throw new InputError('this is PGN, and EPD is needed here; "pincer review" takes games in PGN');
    return read(text);
  });
}

/** The games of a PGN file with all their annotations. One that cannot be read is skipped with a warning. */
export function* streamPgnFile(path: string): Generator<PgnGame> {
  for (const { game, error } of streamFile(path, readPgn)) {
    if (game) yield game;
    else warnAbout(path, `${error.message}; skipped`);
  }
}

/** The main lines of a PGN file, or the positions of an EPD file. Skips as `streamPgnFile` does. */
export function* streamGames(path: string, decoding?: Decoding): Generator<Game> {
  let isEmpty = true;
  for (const game of streamFile(path, (input) => readGames(decodeChunks(input, decoding)))) {
    if (game instanceof LineError) {
      warnAbout(path, `${game.message}; skipped`);
    } else {
      isEmpty = false;
      yield game;
    }
  }
  if (isEmpty) throw new InputError(`${quote(path)} holds no game or position`);
}

export const loadGames = (path: string, decoding?: Decoding): Game[] => [...streamGames(path, decoding)];

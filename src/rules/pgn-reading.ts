/** PGN as plain data, with its moves as text. */

import { NO_MOVE } from "../../engine/core/board/move.ts";
import type { Position } from "../../engine/core/board/position.ts";
import type { Chunk, Decoding } from "../../engine/formats/decode.ts";
import { parseFen } from "../../engine/formats/fen.ts";
import { LineError } from "../../engine/formats/line-error.ts";
import { makeSan, makeUci } from "../../engine/formats/notation.ts";
import { commandsIn } from "../../engine/formats/pgn/commands.ts";
import * as tree from "../../engine/formats/pgn/game.ts";
import * as reader from "../../engine/formats/pgn/reader.ts";
import { asBytes, checkKeys, checkType, readEncoding, readStrings, wrongType } from "./arguments.ts";
import { InputError, OptionError, PgnError } from "./errors.ts";
import type { PgnGame, PgnLine } from "./types.ts";

export type PgnText = string | Uint8Array | ArrayBuffer;

export interface PgnOptions {
  /** Hears of each game that is broken or of another variant, which is then skipped. Without it, such a game throws. */
  onError?: (error: PgnError) => void;
  /** The code page of bytes that are not UTF-8 or UTF-16, such as "windows-1251". */
  encoding?: string;
  /** Hears once which code page such bytes are read in, if `encoding` is not given. */
  onGuess?: (encoding: string) => void;
}

export type PgnStream = AsyncIterable<PgnText> | ReadableStream<Uint8Array> | ReadableStream<string>;
type Guess = Decoding["guess"];

/** Bytes are UTF-8, UTF-16 or else Windows-1252, unless `encoding` names another code page. */
export function parsePgn(text: PgnText, options: PgnOptions = {}): PgnGame[] {
  return [...gamesIn(text, options)];
}

/** A game at a time, from a stream of Node or of the web. Leaving the loop closes the stream. */
export function streamPgn(stream: PgnStream, options: PgnOptions = {}): AsyncGenerator<PgnGame, void> {
  return gamesInStream(stream, options);
}

export function* gamesIn(text: PgnText, options: PgnOptions, guess?: Guess): Generator<PgnGame> {
  const decoding = readOptions("parsePgn", options, guess);
  const entries = reader.readPgn(readChunk("PGN", text), decoding);
  for (let next = step(entries); !next.done; next = step(entries)) yield* gameOf(next.value, options);
}

export async function* gamesInStream(
  stream: PgnStream,
  options: PgnOptions,
  guess?: Guess,
): AsyncGenerator<PgnGame, void> {
  const decoding = readOptions("streamPgn", options, guess);
  const entries = reader.streamPgn(
    "getReader" in Object(stream) ? (stream as ReadableStream) : checkedChunks(stream),
    decoding,
  );
  try {
    for (;;) {
      const next = await entries.next().catch(refuseFile);
      if (next.done) return;
      yield* gameOf(next.value, options);
    }
  } finally {
    await entries.return(undefined);
  }
}

/** The commands embedded in comments: `{ clk: "0:03:00" }` for `[%clk 0:03:00]`. */
export function pgnCommands(comments: readonly string[]): Record<string, string> {
  return Object.fromEntries(commandsIn(readStrings("comments", comments)));
}

function readOptions(call: string, options: PgnOptions, guess: Guess): Decoding {
  checkKeys(call, options, ["onError", "encoding", "onGuess"]);
  checkType("onError", options.onError, "function");
  checkType("onGuess", options.onGuess, "function");
  const { encoding, onGuess } = options;
  return { encoding: encoding === undefined ? undefined : readEncoding(encoding), guess, onGuess };
}

function readChunk(name: string, chunk: unknown): Chunk {
  return typeof chunk === "string" ? chunk : (asBytes(chunk) ?? wrongType(name, "a string or bytes", chunk));
}

async function* checkedChunks(stream: object): AsyncGenerator<Chunk> {
  if (!(Symbol.asyncIterator in Object(stream)))
    wrongType("the argument of streamPgn", "a stream or an async iterable", stream);
  for await (const chunk of stream as AsyncIterable<unknown>) yield readChunk("a chunk of the stream", chunk);
}

function step(entries: Iterator<reader.PgnEntry>): IteratorResult<reader.PgnEntry> {
  try {
    return entries.next();
  } catch (error) {
    return refuseFile(error);
  }
}

/** The reader gives up on a compressed file, and at a game past its limit. */
function refuseFile(error: unknown): never {
  if (error instanceof LineError) throw new PgnError(error.line, error.reason);
  throw error instanceof InputError && !(error instanceof OptionError)
    ? new PgnError(1, error.message)
    : error;
}

function gameOf({ game, error }: reader.PgnEntry, { onError }: PgnOptions): PgnGame[] {
  if (game) return [describeGame(game)];
  const refusal = new PgnError(error.line, error.reason);
  if (!onError) throw refusal;
  onError(refusal);
  return [];
}

function describeGame(game: tree.PgnGame): PgnGame {
  const { tags, result, overriddenTags, preface, postscript } = game;
  return {
    tags: Object.fromEntries(tags),
    ...describeLine(game, parseFen(tree.startFenOf(game)), tree.isChess960(game)),
    result,
    ...(overriddenTags.length > 0 && { overriddenTags }),
    ...(preface.length > 0 && { preface }),
    ...(postscript.length > 0 && { postscript }),
  };
}

/** Leaves the position at the end of the line. */
function describeLine(line: tree.PgnLine, position: Position, chess960: boolean): PgnLine {
  const describeVariation = (variation: tree.PgnVariation): PgnLine => {
    const { commentsAfter } = variation;
    const described = describeLine(variation, position, chess960);
    for (const _ of variation.moves) tree.takeBack(position);
    return commentsAfter.length > 0 ? { ...described, commentsAfter } : described;
  };
  const moves = line.moves.map(({ move, nags, comments, variations }) => {
    const san = move === NO_MOVE ? "--" : makeSan(position, move);
    const described = {
      san,
      uci: makeUci(move, chess960),
      nags,
      comments,
      variations: variations.map(describeVariation),
    };
    tree.play(position, move);
    return described;
  });
  return { comments: line.comments, ...(line.nags && { nags: line.nags }), moves };
}

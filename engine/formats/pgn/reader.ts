/** Reads PGN of any size, a game at a time. */
import { InputError, quote } from "../../errors.ts";
import {
  type Chunk,
  ChunkDecoder,
  type Decoding,
  decodePassages,
  type Passage,
  piecesOf,
  type TextInput,
} from "../decode.ts";
import { UTF8 } from "../encodings.ts";
import { FenError } from "../fen.ts";
import { LONGEST_GAME } from "../limits.ts";
import { LineError } from "../line-error.ts";
import { MoveError } from "../notation.ts";
import { GameBuilder } from "./builder.ts";
import type { PgnGame } from "./game.ts";
import { NumberError } from "./numbering.ts";
import { isRemark, scanGame } from "./scanner.ts";
import { BOARD } from "./titles.ts";
import type { Token } from "./tokens.ts";

/** A game, or the reason why it was skipped. */
export type PgnEntry = {
  /** Where the game begins, counted from 1. */
  readonly line: number;
  /** Its text up to the next game. The sources of all entries add up to the file. */
  readonly source: string;
  /** What it was read in. With this, `encodeText` gives its names and comments their bytes back. */
  readonly encoding: string;
} & (
  | { readonly game: PgnGame; readonly error?: undefined }
  | { readonly game?: undefined; readonly error: LineError }
);

/** @throws InputError if the file is compressed, or on coming to a game that is longer than LONGEST_GAME. */
export function* readPgn(input: TextInput, decoding?: Decoding): Generator<PgnEntry> {
  const splitter = new GameSplitter();
  for (const passages of decodePassages(input, decoding)) yield* splitter.add(passages, false);
  yield* splitter.add([], true);
}

/** As `readPgn`, from a stream of Node or of the web. */
export async function* streamPgn(
  input: AsyncIterable<Chunk> | ReadableStream<Chunk>,
  decoding?: Decoding,
): AsyncGenerator<PgnEntry> {
  const decoder = new ChunkDecoder(decoding);
  const splitter = new GameSplitter();
  for await (const chunk of "getReader" in input ? chunksOf(input) : input) {
    for (const piece of piecesOf(chunk)) yield* splitter.add(decoder.decode(piece), false);
  }
  yield* splitter.add(decoder.end(), true);
}

/** Safari cannot iterate over a stream by itself. */
async function* chunksOf(stream: ReadableStream<Chunk>): AsyncGenerator<Chunk> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel();
  }
}

class GameSplitter {
  private text = "";
  private line = 1;
  /** An unfinished game is scanned again only when it has grown by half, which keeps the time linear. */
  private awaitedLength = 0;

  /** The stretches of the text that were not UTF-8, in order. */
  private stretches: { start: number; end: number; encoding: string }[] = [];

  *add(passages: readonly Passage[], isLast: boolean): Generator<PgnEntry> {
    for (const { text, encoding } of passages) {
      const start = this.text.length;
      if (encoding !== UTF8) this.stretches.push({ start, end: start + text.length, encoding });
      this.text += text;
    }
    const text = this.text;
    if (text.length < this.awaitedLength && !isLast) return;
    let start = 0;
    let stretch = 0;
    while (start < text.length) {
      const scanned = scanGame(text, start, isLast);
      if ((scanned?.end ?? text.length) - start > LONGEST_GAME)
        throw new LineError(this.line, `the game is longer than ${LONGEST_GAME} characters`);
      if (!scanned) break;
      while (this.stretches[stretch]?.end <= start) stretch++;
      const encoding = this.stretches[stretch]?.start < scanned.end ? this.stretches[stretch].encoding : UTF8;
      if (scanned.tokens.length > 0) yield this.entryOf(scanned.tokens, start, scanned.end, encoding);
      start = scanned.end;
    }
    this.text = text.slice(start);
    this.stretches = this.stretches
      .slice(stretch)
      .map((rest) => ({ ...rest, start: rest.start - start, end: rest.end - start }));
    this.awaitedLength = Math.min(1.5 * this.text.length, LONGEST_GAME + 1);
  }

  private entryOf(tokens: readonly Token[], start: number, end: number, encoding: string): PgnEntry {
    const { text, line: firstLine } = this;
    const source = text.slice(start, end);
    const lineOf = (token: Token): number => firstLine + countLineEnds(source.slice(0, token.start - start));
    const line = lineOf(tokens.find(({ kind }) => kind !== "title") ?? tokens[0]);
    this.line += countLineEnds(source);
    const lastTag = tokens.findLastIndex(({ kind }) => kind === "tag");
    const last = tokens.findLastIndex(({ kind }) => !isRemark(kind));
    const builder = new GameBuilder();
    let index = 0;
    try {
      if (last < 0) {
        const first = text.slice(tokens[0].start, tokens[0].end);
        throw new InputError(
          tokens[0].kind === "title"
            ? `there is no game, only text such as ${quote(first)}`
            : "there is a comment, but no game",
        );
      }
      for (; index < tokens.length; index++) {
        const token = tokens[index];
        const place =
          index < lastTag ? "before a tag" : index === last ? "last of the moves" : "among the moves";
        builder.add(token, text.slice(token.start, token.end), place);
      }
      return { line, source, encoding, game: builder.finish() };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const culprit = blamedBy(error, tokens) ?? tokens[Math.min(index, Math.max(last, 0))];
      const reason = reasonFor(error, text.slice(culprit.start, culprit.start + LONGEST_BOARD));
      return { line, source, encoding, error: new LineError(lineOf(culprit), reason) };
    }
  }
}

const LONGEST_BOARD = 71;

function reasonFor(error: InputError, textThere: string): string {
  if (!(error instanceof MoveError)) return error.message;
  const [word] = textThere.split(/\s/, 1);
  return BOARD.test(word) ? 'a FEN in PGN needs a tag, as in [FEN "..."]' : error.inGame;
}

/** Some faults show only after the token that has them. */
function blamedBy(error: InputError, tokens: readonly Token[]): Token | undefined {
  if (error instanceof NumberError) return error.token;
  return error instanceof FenError ? tokens.find(({ name }) => name === "FEN") : undefined;
}

function countLineEnds(text: string): number {
  let count = 0;
  for (let index = text.indexOf("\n"); index >= 0; index = text.indexOf("\n", index + 1)) count++;
  return count;
}

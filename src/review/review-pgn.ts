/** Reviews the games of a PGN file. */
import type { Chunk } from "../../engine/formats/decode.ts";
import { namedOrGuessed } from "../../engine/formats/guess-encoding.ts";
import { trimComment } from "../../engine/formats/pgn/commands.ts";
import { type PgnEntry, readPgn, streamPgn } from "../../engine/formats/pgn/reader.ts";
import { RATING_RANGE } from "../../engine/play/skill.ts";
import type { ChessEngine } from "../library/types.ts";
import { asBytes, checkKeys, checkType, readEncoding, wrongType } from "../rules/arguments.ts";
import { PgnError } from "../rules/errors.ts";
import type { Analyser } from "./analysis.ts";
import { reviewGame } from "./game-review.ts";
import { type Job, sideBySide } from "./side-by-side.ts";
import type { ReviewEntry, ReviewOptions } from "./types.ts";

type PgnInput = Chunk | ArrayBuffer | AsyncIterable<Chunk> | ReadableStream<Chunk>;

const OPTION_KEYS = "depth nodes movetime again rating encoding onGuess signal onProgress".split(" ");

/** A game that is not reviewed, as it came. It ends with an empty line, so that games can be joined. */
export function textAsItCame({ source }: PgnEntry): string {
  return `${trimComment(source)}\n\n`;
}

export async function reviewEntry(
  engine: ChessEngine,
  entry: PgnEntry,
  options: ReviewOptions,
  analyse?: Analyser,
): Promise<ReviewEntry> {
  const { line, encoding, game, error } = entry;
  if (game) return { line, encoding, ...(await reviewGame(engine, game, options, analyse)) };
  return { line, encoding, pgn: textAsItCame(entry), error: new PgnError(error.line, error.reason) };
}

function checkOptions(options: ReviewOptions): void {
  checkKeys("reviewPgn", options, OPTION_KEYS);
  checkType("again", options.again, "boolean");
  checkType("onGuess", options.onGuess, "function");
  checkType("onProgress", options.onProgress, "function");
  const { rating, signal } = options;
  if (signal != null && typeof signal.addEventListener !== "function")
    wrongType("signal", "an AbortSignal", signal);
  const { min, max } = RATING_RANGE;
  if (rating !== undefined && !(typeof rating === "number" && rating >= min && rating <= max))
    wrongType("rating", `a number from ${min} to ${max}`, rating);
}

function entriesOf(
  input: PgnInput,
  { encoding, onGuess }: ReviewOptions,
): Iterable<PgnEntry> | AsyncIterable<PgnEntry> {
  const decoding = namedOrGuessed(encoding === undefined ? undefined : readEncoding(encoding), onGuess);
  const whole = typeof input === "string" ? input : asBytes(input);
  if (whole !== undefined) return readPgn(whole, decoding);
  if (Symbol.asyncIterator in Object(input) || input instanceof ReadableStream)
    return streamPgn(input as AsyncIterable<Chunk>, decoding);
  return wrongType("PGN", "a string, a Uint8Array or a stream", input);
}

/**
 * Yields each game as soon as it and those before it are reviewed. Joined, the entries' `pgn` are the reviewed file.
 * Several engines review as many games side by side.
 */
export async function* reviewPgn(
  engine: ChessEngine | readonly ChessEngine[],
  input: PgnInput,
  options: ReviewOptions = {},
): AsyncGenerator<ReviewEntry> {
  checkOptions(options);
  const engines = [...new Set([engine].flat())];
  if (engines.length === 0 || engines.some((each) => typeof each?.bestMove !== "function"))
    wrongType("the first argument of reviewPgn", "an engine or an array of engines", engine);
  const entries = entriesOf(input, options);
  let [begun, yielded] = [0, 0];

  async function* jobs(): AsyncGenerator<Job<ChessEngine, ReviewEntry>> {
    for await (const entry of entries) {
      const index = begun++;
      const onProgress = (share: number): void => {
        if (index === yielded) options.onProgress?.(share);
      };
      yield { work: (engine, signal) => reviewEntry(engine, entry, { ...options, signal, onProgress }) };
    }
  }

  for await (const entry of sideBySide(engines, jobs(), options.signal)) {
    yielded++;
    yield entry;
  }
}

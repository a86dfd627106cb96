/** The files that `pincer review` reads. One is open at a time. */
import { accessSync, constants, createReadStream, fstatSync, type Stats, statSync } from "node:fs";
import { addAbortSignal } from "node:stream";
import { InputError, quote } from "../../../engine/errors.ts";
import type { Decoding } from "../../../engine/formats/decode.ts";
import { type PgnEntry, streamPgn } from "../../../engine/formats/pgn/reader.ts";
import { reading } from "../../node/files.ts";
import { decodingFor } from "../../node/game-files.ts";
import { ownTags } from "../../review/marks.ts";
import { PlayerCounts, sidesOf } from "../../review/players.ts";

const STANDARD_INPUT = 0;

export interface Input {
  readonly path: string;
  /** For messages. */
  readonly name: string;
  readonly stats: Stats;
}

/** All are checked before any is read, so that a typing error costs no hour of work. */
export function findInputs(paths: readonly string[]): Input[] {
  if (paths.length === 0) throw new InputError("review needs a FILE, or - for standard input");
  if (paths.indexOf("-") !== paths.lastIndexOf("-"))
    throw new InputError("standard input can be read only once");
  return paths.map((path) => {
    if (path === "-") return { path, name: "standard input", stats: fstatSync(STANDARD_INPUT) };
    return reading(path, () => {
      const stats = statSync(path);
      if (stats.isDirectory()) throw new Error("it is a folder");
      accessSync(path, constants.R_OK);
      return { path, name: quote(path), stats };
    });
  });
}

/** An error names the input. */
export async function* entriesOf(
  input: Input,
  decoding: Decoding,
  signal: AbortSignal,
): AsyncGenerator<PgnEntry> {
  const stream = input.path === "-" ? process.stdin : createReadStream(input.path);
  try {
    yield* streamPgn(addAbortSignal(signal, stream), decoding);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${input.name}: ${error.message}`) : error;
  }
}

/** Refuses a name that no game has, before anything is written. A pipe cannot be read twice, so it is left for later. */
export async function checkPlayer(
  player: string,
  inputs: readonly Input[],
  encoding: string | undefined,
  signal: AbortSignal,
): Promise<void> {
  if (inputs.some(({ path, stats }) => path === "-" || !stats.isFile())) return;
  const counts = new PlayerCounts();
  // The review itself reports a guess of the code page. Without a review, a wrong one may be what hides the name.
  const guesses: (() => void)[] = [];
  for (const input of inputs) {
    const decoding = decodingFor(input.name, encoding);
    const onGuess = (guess: string): void => void guesses.push(() => decoding.onGuess?.(guess));
    for await (const { game } of entriesOf(input, { ...decoding, onGuess }, signal)) {
      if (!game) continue;
      if (sidesOf(ownTags(game), player).length > 0) return;
      counts.add(ownTags(game));
    }
  }
  for (const report of guesses) report();
  throw counts.refusal(player);
}

/** Turns lines of UCI into typed values. */

import { MAX_DEPTH } from "../engine/core/score.ts";
import { endsByItself, type SearchLimits } from "../engine/drivers/limits.ts";
import { MAX_PERFT_DEPTH } from "../engine/drivers/perft.ts";
import { InputError, quote } from "../engine/errors.ts";
import { isOpcode } from "../engine/formats/epd.ts";
import { parseFen, START_FEN } from "../engine/formats/fen.ts";
import { splitFen, withoutStrings } from "../engine/formats/fen-fields.ts";
import type { Game } from "../engine/formats/game.ts";
import { parseMove } from "../engine/formats/notation.ts";
import { MAX_HASH_MEGABYTES, MAX_THREADS, type Settings } from "../engine/settings.ts";

const COMMAND_NAMES = [
  "uci",
  "debug",
  "isready",
  "setoption",
  "ucinewgame",
  "position",
  "go",
  "stop",
  "ponderhit",
  "quit",
  "d",
  "eval",
  "bench",
  "help",
  // Part of the protocol, with nothing to do here.
  "register",
] as const;
export type CommandName = (typeof COMMAND_NAMES)[number];

export const isCommandName = (word: string): word is CommandName =>
  COMMAND_NAMES.some((name) => name === word);

export interface Command {
  readonly name: CommandName;
  /** The rest of the line, with its inner spacing. */
  readonly rest: string;
}

/** `\s` includes the byte-order mark. */
export const wordsOf = (text: string): string[] => text.match(/\S+/g) ?? [];

/** Skips unknown words before the command, as the protocol asks, and tells `warn`. Undefined for an empty line. */
export function parseCommand(line: string, warn?: Warn): Command | undefined {
  for (const word of line.matchAll(/\S+/g)) {
    const name = word[0].toLowerCase();
    if (!isCommandName(name)) continue;
    const skipped = wordsOf(line.slice(0, word.index));
    if (skipped.length > 0) warn?.(ignoring(name, skipped));
    return { name, rest: line.slice(word.index + word[0].length).trim() };
  }
  if (line.trim() === "") return undefined;
  throw new InputError(`unknown command ${quote(line.trim())}; try "help"`);
}

export function parseSetOption(rest: string): { name: string; value: string | undefined } {
  const keyword = /\svalue(\s|$)/i.exec(rest);
  const [first, ...name] = wordsOf(rest.slice(0, keyword?.index));
  if (first?.toLowerCase() !== "name" || name.length === 0)
    throw new InputError("expected: setoption name NAME [value VALUE]");
  return {
    name: name.join(" "),
    value: keyword ? rest.slice(keyword.index + keyword[0].length).trim() : undefined,
  };
}

type Warn = (problem: string) => void;

export const ignoring = (command: string, words: readonly string[]): string =>
  `${command}: ignoring ${quote(words.join(" "))}`;

const looksLikeMove = (word: string): boolean => /[a-h][1-8]|^[o0]-?[o0]/i.test(word);
const MOVE_NUMBER = /^\d+\.+/;

/** Moves are in coordinates or SAN. Unknown words are skipped with a warning, unless a move would be lost with them. */
export function parsePosition(rest: string, warn: Warn): Game {
  const movesAt = withoutStrings(rest).search(/(?<!\S)moves(?!\S)/i);
  const { fen, unknown } = parseStart(movesAt < 0 ? rest : rest.slice(0, movesAt));
  const position = parseFen(fen);
  if (unknown.some(looksLikeMove))
    throw new InputError(`position: expected "moves" before the moves, not ${quote(unknown.join(" "))}`);
  if (unknown.length > 0) warn(ignoring("position", unknown));
  const moves = wordsOf(movesAt < 0 ? "" : rest.slice(movesAt + "moves".length))
    .map((word) => word.replace(MOVE_NUMBER, ""))
    .filter((word) => word !== "")
    .map((word) => {
      const move = parseMove(position, word);
      position.makeMove(move);
      return move;
    });
  return { fen, moves };
}

function parseStart(text: string): { fen: string; unknown: string[] } {
  const words = wordsOf(text);
  const indexOf = (keyword: string): number => words.findIndex((word) => word.toLowerCase() === keyword);
  const fenAt = indexOf("fen");
  if (fenAt < 0) {
    const startAt = indexOf("startpos");
    if (startAt >= 0) return { fen: START_FEN, unknown: words.filter((_, index) => index !== startAt) };
    const found = words.length > 0 ? `, not ${quote(words[0])}` : "";
    throw new InputError(`expected: position startpos|fen FEN [moves MOVE ...]${found}`);
  }
  const fen = words.slice(fenAt + 1).join(" ");
  const { rest } = splitFen(fen);
  const after = wordsOf(rest);
  const isEpd = rest.includes(";") || (isOpcode(after[0] ?? "") && !/^[cd][1-8]$/.test(rest));
  return { fen, unknown: [...words.slice(0, fenAt), ...(isEpd ? [] : after)] };
}

export interface Bench {
  readonly depth: number | undefined;
  readonly settings: Partial<Settings>;
}

/** `DEPTH`, or Stockfish's `HASH THREADS [DEPTH [default [depth]]]`. */
export function parseBench(rest: string, warn?: Warn): Bench {
  const words = wordsOf(rest);
  const readDepth = (text: string | undefined): number | undefined =>
    text === undefined ? undefined : parseInteger("bench's depth", text, [1, MAX_DEPTH], warn);
  if (words.length < 2) return { depth: readDepth(words[0]), settings: {} };
  const [hash, threads, depth, ...others] = words;
  if (!["", "default", "default depth"].includes(others.join(" ")))
    throw new InputError(
      `bench searches only its own positions, to a depth, so it cannot take ${quote(others.join(" "))}`,
    );
  const settings = {
    hashMegabytes: parseInteger("bench's hash", hash, [1, MAX_HASH_MEGABYTES], warn),
    threads: parseInteger("bench's threads", threads, [1, MAX_THREADS], warn),
  };
  return { depth: readDepth(depth), settings };
}

const ANY = [-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER] as const;

/** Clocks may be zero or negative: GUIs with a time margin send such values. */
export const GO_NUMBERS = {
  wtime: ANY,
  btime: ANY,
  winc: ANY,
  binc: ANY,
  movetime: [0, ANY[1]],
  movestogo: [0, ANY[1]],
  nodes: [1, ANY[1]],
  depth: [1, MAX_DEPTH],
  mate: [1, MAX_DEPTH / 2],
  perft: [0, MAX_PERFT_DEPTH],
} as const;
type GoNumber = keyof typeof GO_NUMBERS;

const isGoNumber = (word: string): word is GoNumber => Object.hasOwn(GO_NUMBERS, word);
const isGoKeyword = (word: string): boolean =>
  isGoNumber(word) || ["infinite", "ponder", "searchmoves"].includes(word);

export interface Go {
  readonly limits: SearchLimits;
  /** Still text, as they can only be read in the position that stands when the search's turn comes. */
  readonly searchmoves: readonly string[];
  readonly perft: number | undefined;
  /** What was wrong with the command. It is carried out all the same, for a GUI waits for its move. */
  readonly problems: readonly string[];
}

export function parseGo(rest: string): Go {
  const written = wordsOf(rest);
  const words = written.map((word) => word.toLowerCase());
  const numbers: { [name in GoNumber]?: number } = {};
  const searchmoves: string[] = [];
  const unknown: string[] = [];
  const problems: string[] = [];
  let lostLimit = false;
  let keyword = "";
  words.forEach((word, index) => {
    if (isGoKeyword(word)) keyword = word;
    else if (keyword === "searchmoves" && looksLikeMove(word)) searchmoves.push(written[index]);
    else if (!isGoNumber(words[index - 1] ?? "")) unknown.push(written[index]);
    if (!isGoNumber(word)) return;
    try {
      numbers[word] = parseInteger(word, words[index + 1] ?? "", GO_NUMBERS[word], (problem) =>
        problems.push(problem),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(error.message);
      lostLimit = true;
    }
  });
  const { perft, ...limits } = numbers;
  const infinite = words.includes("infinite");
  // A limit that could not be read, or was misspelt, must not leave the search without one.
  const needsLimit =
    (lostLimit || unknown.length > 0) && !infinite && perft === undefined && !endsByItself(limits);
  if (needsLimit) limits.depth = 1;
  if (unknown.length > 0)
    problems.push(ignoring("go", unknown) + (needsLimit ? "; searching to depth 1" : ""));
  return {
    limits: { ...limits, infinite, ponder: words.includes("ponder") },
    searchmoves,
    perft,
    problems,
  };
}

/** A number outside the range is clamped, and `warn` is told. Without `warn` it is refused. */
export function parseInteger(
  name: string,
  text: string,
  [min, max]: readonly [number, number],
  warn?: Warn,
): number {
  if (!/^[-+]?\d+(\.\d*)?$/.test(text)) throw new InputError(`${name} needs a number, not ${quote(text)}`);
  const value = Math.trunc(Number(text));
  const clamped = Math.max(min, Math.min(value, max));
  if (clamped === value) return value;
  const problem = `${name} ${quote(text)} is out of range`;
  if (!warn) throw new InputError(problem);
  warn(`${problem}; using ${clamped}`);
  return clamped;
}

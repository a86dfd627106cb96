/** Turns lines of UCI into typed values. */

import { MAX_DEPTH } from "../engine/core/score.ts";
import { endsByItself, type SearchLimits } from "../engine/drivers/limits.ts";
import { MAX_PERFT_DEPTH } from "../engine/drivers/perft.ts";
import { InputError, quote } from "../engine/errors.ts";
import { parseFen, START_FEN } from "../engine/formats/fen.ts";
import type { Game } from "../engine/formats/game.ts";
import { parseUci } from "../engine/formats/notation.ts";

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
  // Known, with nothing to do. Arena sends the last two to find out which protocol an engine speaks.
  "register",
  "xboard",
  "protover",
] as const;
export type CommandName = (typeof COMMAND_NAMES)[number];

export interface Command {
  readonly name: CommandName;
  /** The rest of the line, with its inner spacing. */
  readonly rest: string;
}

/** `\s` includes the byte-order mark. */
export const wordsOf = (text: string): string[] => text.match(/\S+/g) ?? [];

/** Skips unknown words before the command, as the protocol asks. Returns undefined for an empty line. */
export function parseCommand(line: string): Command | undefined {
  for (const word of line.matchAll(/\S+/g)) {
    const name = COMMAND_NAMES.find((known) => known === word[0].toLowerCase());
    if (name) return { name, rest: line.slice(word.index + word[0].length).trim() };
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

export function parsePosition(rest: string): Game {
  const words = wordsOf(rest);
  const indexOf = (keyword: string): number => words.findIndex((word) => word.toLowerCase() === keyword);
  const movesAt = indexOf("moves") < 0 ? words.length : indexOf("moves");
  const fenAt = indexOf("fen");
  if (fenAt < 0 && indexOf("startpos") < 0)
    throw new InputError("expected: position startpos|fen FEN [moves MOVE ...]");
  const fen = fenAt < 0 ? START_FEN : words.slice(fenAt + 1, movesAt).join(" ");
  const position = parseFen(fen);
  const moves = words.slice(movesAt + 1).map((text) => {
    const move = parseUci(position, text);
    position.makeMove(move);
    return move;
  });
  return { fen, moves };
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
  const words = wordsOf(rest.toLowerCase());
  const numbers: { [name in GoNumber]?: number } = {};
  const searchmoves: string[] = [];
  const problems: string[] = [];
  let lostLimit = false;
  let keyword = "";
  words.forEach((word, index) => {
    if (isGoKeyword(word)) keyword = word;
    else if (keyword === "searchmoves") searchmoves.push(word);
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
  // A limit that could not be read must not leave the search without one.
  if (lostLimit && !endsByItself(limits)) limits.depth = 1;
  return {
    limits: { ...limits, infinite: words.includes("infinite"), ponder: words.includes("ponder") },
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
  warn?: (problem: string) => void,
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

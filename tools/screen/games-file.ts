/** A screen's games as PGN, which is all that it needs to resume and to pool its runs. CONTRIBUTING.md has the tags. */
import { appendFileSync, existsSync, readFileSync, truncateSync } from "node:fs";
import { InputError, quote } from "../../engine/errors.ts";
import { newPgnGame, newPgnMove, type PgnResult } from "../../engine/formats/pgn/game.ts";
import { makePgn } from "../../engine/formats/pgn/writer.ts";
import { streamPgnFile } from "../../src/node/game-files.ts";
import type { PlayedGame } from "./match.ts";

const EVENT = "Pincer screen 1";
const NO_FACTOR = "base";
const SEPARATOR = "; ";

/** Marks games whose scores are in the search's own units, and so outlive a change of the scale. */
export const UNITS_TAG = ["ScoreUnits", "search"] as const;

export interface Outcome extends Pick<PlayedGame, "names" | "result"> {
  /** Stands for the options of its run. */
  readonly run: string;
  readonly pair: number;
  /** In words, such as "3,000 nodes". */
  readonly limit: string;
}

export function appendGames(path: string, games: readonly (PlayedGame & Outcome)[]): void {
  appendFileSync(path, games.map((game) => `${pgnOf(game).trimEnd()}\n\n`).join(""));
}

function pgnOf({ run, pair, limit, names, result, fen, choices }: PlayedGame & Outcome): string {
  const [white, black] = names.map((factors) => factors.join(SEPARATOR) || NO_FACTOR);
  const tags = {
    Event: EVENT,
    Site: run,
    Round: String(pair + 1),
    White: white,
    Black: black,
    Result: result,
  };
  const game = newPgnGame([...Object.entries({ ...tags, SetUp: "1", FEN: fen, Limit: limit }), UNITS_TAG]);
  const moves = choices.map(({ move, score, depth, nodes }) => ({
    ...newPgnMove(move),
    comments: [`${score < 0 ? "" : "+"}${(score / 100).toFixed(2)}/${depth} ${nodes}`],
  }));
  return makePgn({ ...game, moves, result });
}

/** Cuts off a game that a full disk has torn, or the next would be joined to it. */
export function readOutcomes(path: string): Outcome[] {
  if (!existsSync(path)) return [];
  const bytes = readFileSync(path);
  const opening = `[Event "${EVENT}"]`;
  if (!opening.startsWith(bytes.toString("latin1", 0, opening.length)))
    throw new InputError(`${quote(path)} is not a file that this version of the screen wrote`);
  if (!/(1-0|0-1|1\/2-1\/2)\s+$/.test(bytes.subarray(-20).toString()))
    truncateSync(path, Math.max(0, bytes.lastIndexOf("[Event ")));
  return Array.from(streamPgnFile(path), ({ tags }) => ({
    run: tags.get("Site") ?? "",
    pair: Number(tags.get("Round")) - 1,
    limit: tags.get("Limit") ?? "",
    result: tags.get("Result") as PgnResult,
    names: ["White", "Black"].map((side) =>
      (tags.get(side) ?? NO_FACTOR).split(SEPARATOR).filter((name) => name !== NO_FACTOR),
    ),
  }));
}

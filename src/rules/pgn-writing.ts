/** Checks a caller's game, and writes it as PGN. */

import { type Move, NO_MOVE } from "../../engine/core/board/move.ts";
import type { Position } from "../../engine/core/board/position.ts";
import * as encodings from "../../engine/formats/encodings.ts";
import { DEEPEST_VARIATION } from "../../engine/formats/limits.ts";
import * as tree from "../../engine/formats/pgn/game.ts";
import * as writer from "../../engine/formats/pgn/writer.ts";
import { checkKeys, checkObject, readEncoding, readStrings, wrongType } from "./arguments.ts";
import { MoveError, OptionError } from "./errors.ts";
import { readFen, readMove } from "./positions.ts";
import type { GameResult, PgnDraft, PgnLineDraft, PgnMoveDraft } from "./types.ts";

const RESULTS: readonly string[] = ["1-0", "0-1", "1/2-1/2", "*"];
const GAME_KEYS = ["tags", "comments", "nags", "moves", "result", "overriddenTags", "preface", "postscript"];
/** A `%` line, or a comment of either kind. Other text would be read as part of a game. */
const ASIDE = /^([%;][^\r\n]*|\{[^}]*\})$/;

/** Ends with an empty line, so that games can be joined. */
export function makePgn(draft: PgnDraft): string {
  checkKeys("makePgn", draft, GAME_KEYS);
  const { tags = {}, overriddenTags = [], preface = [], postscript = [] } = draft;
  const game = tree.newPgnGame(readTags(tags));
  const { result = RESULTS.includes(tags.Result) ? tags.Result : "*" } = draft;
  return writer.makePgn({
    ...game,
    ...readLine(draft, readFen(tree.startFenOf(game)), 0),
    result: readResult("result", result),
    overriddenTags: readList("overriddenTags", overriddenTags).map((pair) => {
      const [name, value = ""] = readStrings("each of overriddenTags", pair);
      return [name, value];
    }),
    preface: readAsides("preface", preface),
    postscript: readAsides("postscript", postscript),
  });
}

/** The bytes of a file. Text that was read in this encoding gets its bytes back, even if the encoding was a wrong guess. */
export function encodeText(text: string, encoding: string): Uint8Array {
  if (typeof text !== "string") wrongType("text", "a string", text);
  return encodings.encodeText(text, readEncoding(encoding), true);
}

export function readTags(tags: Readonly<Record<string, string>>): [string, string][] {
  checkObject("tags", tags);
  return Object.entries(tags).map(([name, value]) =>
    typeof value === "string" ? [name, value] : wrongType(`the tag ${name}`, "a string", value),
  );
}

export function readResult(name: string, result: string): GameResult {
  return RESULTS.includes(result) ? (result as GameResult) : wrongType(name, RESULTS.join(" or "), result);
}

function readList<Item>(name: string, list: readonly Item[]): Item[] {
  return Array.isArray(list) ? Array.from(list) : wrongType(name, "an array", list);
}

function readAsides(name: string, asides: readonly string[]): string[] {
  return readStrings(name, asides).map((aside) =>
    ASIDE.test(aside) ? aside : wrongType(`each of ${name}`, "a % line or a comment with its braces", aside),
  );
}

function readNag(nag: number): number {
  return Number.isInteger(nag) && nag >= 0 ? nag : wrongType("each of nags", "a whole number", nag);
}

/** Leaves the position at the end of the line. */
function readLine(
  { comments = [], nags = [], moves = [] }: PgnLineDraft,
  position: Position,
  depth: number,
): tree.PgnLine {
  if (depth > DEEPEST_VARIATION)
    throw new OptionError(`variations are nested more than ${DEEPEST_VARIATION} deep`);
  return {
    comments: readStrings("comments", comments),
    nags: readList("nags", nags).map(readNag),
    moves: readList("moves", moves).map((move) => playDraft(move, position, depth)),
  };
}

function playDraft(draft: PgnMoveDraft, position: Position, depth: number): tree.PgnMove {
  const entry = typeof draft === "string" ? { san: draft } : draft;
  checkKeys("a move", entry, ["san", "uci", "nags", "comments", "variations"]);
  const { san, nags = [], comments = [], variations = [] } = entry;
  const read = {
    move: readMoveOrPass(position, san),
    nags: readList("nags", nags).map(readNag),
    comments: readStrings("comments", comments),
    variations: readList("variations", variations).map((line) => readVariation(line, position, depth + 1)),
  };
  tree.play(position, read.move);
  return read;
}

function readVariation(draft: PgnLineDraft, position: Position, depth: number): tree.PgnVariation {
  checkKeys("a variation", draft, ["comments", "nags", "moves", "commentsAfter"]);
  const line = readLine(draft, position, depth);
  for (const _ of line.moves) tree.takeBack(position);
  return { ...line, commentsAfter: readStrings("commentsAfter", draft.commentsAfter ?? []) };
}

function readMoveOrPass(position: Position, san: string): Move {
  if (san !== "--") return readMove(position, san);
  if (position.inCheck) throw new MoveError(san, "illegal", position);
  return NO_MOVE;
}

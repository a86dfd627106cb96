/** A `Game` as PGN, with what it keeps of the PGN that it came from. */
import { START_FEN } from "../../engine/formats/fen.ts";
import { isFenTag, isVariantTag } from "../../engine/formats/pgn/game.ts";
import { isForfeit } from "../../engine/formats/pgn/results.ts";
import { makePgn, readResult, readTags } from "./pgn-writing.ts";
import type { Outcome, PgnGame, PlayedMove } from "./types.ts";

interface PlayedGame {
  readonly startFen: string;
  readonly chess960: boolean;
  readonly history: readonly PlayedMove[];
  readonly outcome: Outcome | null;
}

const ROSTER = { Event: "?", Site: "?", Date: "????.??.??", Round: "?", White: "?", Black: "?", Result: "*" };
/** These no longer hold once the moves have changed. */
const TAGS_OF_THE_END = ["Result", "Termination", "PlyCount"];

const setsUpBoard = (name: string): boolean => isFenTag(name) || name === "SetUp";

/** So that the caller's later changes do not reach it. */
export function copyOfGame(game: PgnGame): PgnGame {
  const { tags, comments, nags, result, overriddenTags, preface, postscript } = game;
  const moves = game.moves.map(({ san, nags, comments, variations }) => ({
    san,
    nags,
    comments,
    variations,
  }));
  return JSON.parse(
    JSON.stringify({ tags, comments, nags, moves, result, overriddenTags, preface, postscript }),
  );
}

export function pgnOfGame(
  game: PlayedGame,
  source: PgnGame | undefined,
  given: Readonly<Record<string, string>>,
): string {
  const { history, chess960, startFen } = game;
  const read = source?.moves ?? [];
  const firstChange = history.findIndex(({ san }, ply) => san !== read[ply]?.san);
  const kept = firstChange < 0 ? history.length : firstChange;
  // A game from PGN stops at a null move.
  const isUnchanged = firstChange < 0 && (kept === read.length || read[kept].san === "--");
  const tags = Object.fromEntries([
    ...readTags(source?.tags ?? {}).filter(
      ([name]) => !setsUpBoard(name) && (isUnchanged || !TAGS_OF_THE_END.includes(name)),
    ),
    // The tags that set up the board are the game's own to give.
    ...readTags(given).filter(([name]) => !setsUpBoard(name) && !isVariantTag(name)),
  ]);
  const told = isUnchanged ? [source?.result, tags.Result].find(isDecided) : undefined;
  const result = readResult("the tag Result", given.Result ?? told ?? game.outcome?.result ?? "*");
  return makePgn({
    ...source,
    tags: {
      ...ROSTER,
      ...tags,
      Result: isForfeit(tags.Result ?? "") ? tags.Result : result,
      ...(chess960 && { Variant: "Chess960" }),
      ...((chess960 || startFen !== START_FEN) && { SetUp: "1", FEN: startFen }),
    },
    moves: isUnchanged ? read : [...read.slice(0, kept), ...history.slice(kept).map(({ san }) => san)],
    result,
  });
}

const isDecided = (result?: string): boolean => result === "1-0" || result === "0-1" || result === "1/2-1/2";

/** How a game against Pincer stands. */
import type { Color, Game, GameResult, PgnGame } from "../../src/rules/index.ts";
import type { Match } from "../storage/stored-game.ts";
import { positionAt } from "./position.ts";
import { endOf } from "./tree.ts";

function hasBareKing({ fen }: Game, color: Color): boolean {
  return !(color === "white" ? /[PNBRQ]/ : /[pnbrq]/).test(fen.split(" ")[0]);
}

function resultOf(end: Game, { ending }: Match): GameResult {
  if (!ending) return end.outcome?.result ?? "*";
  const winner = ending.loser === "white" ? "black" : "white";
  if (ending.by === "time" && hasBareKing(end, winner)) return "1/2-1/2";
  return winner === "white" ? "1-0" : "0-1";
}

/** A match's result follows from its moves and its ending. That of any other game is left as it came. */
export function withMatchResult<Draft extends { game: PgnGame; match?: Match }>(draft: Draft): Draft {
  const { game, match } = draft;
  if (!match) return draft;
  const result = resultOf(positionAt(game, endOf(game)), match);
  const { Termination: _, ...tags } = game.tags;
  const termination = match.ending?.by === "time" && { Termination: "time forfeit" };
  return { ...draft, game: { ...game, result, tags: { ...tags, Result: result, ...termination } } };
}

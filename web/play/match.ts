/** A game between the user and Pincer. */
import { withCommand } from "../../engine/formats/pgn/commands.ts";
import { RATING_RANGE } from "../../src/library/browser.ts";
import type { Color, Game, PgnGame } from "../../src/rules/index.ts";
import { change, current, type Draft, startGame } from "../game/current.ts";
import { edited, withMoves } from "../game/edits.ts";
import { gameFrom, startOf } from "../game/position.ts";
import { endOf, isSamePath } from "../game/tree.ts";
import { capitalised, opposite, today } from "../game/wording.ts";
import { recall } from "../storage/preferences.ts";
import { discard } from "../storage/shelf.ts";
import type { Match, Strength } from "../storage/stored-game.ts";
import { clockCommand } from "./time-left.ts";

export type MatchDraft = Required<Draft>;

export const DEFAULT_RATING = 1000;

export const isRating = (value: unknown): value is number =>
  Number.isInteger(value) && Number(value) >= RATING_RANGE.min && Number(value) <= RATING_RANGE.max;

export function lastStrength(): Strength {
  const rating = recall("rating");
  return rating === "full" || isRating(rating) ? rating : DEFAULT_RATING;
}

export function tagsOf({ user, rating, clock }: Match): Record<string, string> {
  const engine = capitalised(opposite(user));
  return {
    Event: "Casual game",
    Date: today(),
    [capitalised(user)]: "You",
    [engine]: "Pincer",
    ...(rating !== "full" && { [`${engine}Elo`]: String(rating) }),
    ...(clock && { TimeControl: `${clock.initial}+${clock.increment}` }),
  };
}

/** The colour that makes the main line's move of that index. */
const moverOf = (game: PgnGame, index: number): Color =>
  index % 2 === 0 ? startOf(game).turn : opposite(startOf(game).turn);

/** The index of the user's last move, or −1. */
export function lastUserMove({ game, match }: MatchDraft): number {
  const last = game.moves.length - 1;
  return Math.max(-1, moverOf(game, last) === match.user ? last : last - 1);
}

export function startMatch(start: Game, match: Match): void {
  const before = current.value;
  startGame(gameFrom(start, tagsOf(match)), match);
  // One that the user never touched is not worth keeping, unless it holds a position that was set up.
  const isUntouched = before.match && before.past.length === 0 && lastUserMove(before as MatchDraft) < 0;
  if (isUntouched && (before.game.tags.Variant || !before.game.tags.FEN)) void discard([before.id]);
}

/** @param millisecondsLeft On the mover's clock, once the move is made. */
export function playMove(draft: MatchDraft, move: string, millisecondsLeft?: number): void {
  const { game, path, match } = draft;
  const isUsers = moverOf(game, game.moves.length) === match.user;
  const played = edited(withMoves({ game, path: endOf(game) }, [move]), ({ tags, moves }) => {
    if (isUsers && lastUserMove(draft) < 0) tags.Date = today();
    if (millisecondsLeft !== undefined)
      moves[moves.length - 1].comments = withCommand([], "clk", clockCommand(millisecondsLeft));
    return undefined;
  });
  // Someone who is looking at an earlier move is left there.
  change({ game: played.game, path: isSamePath(path, endOf(game)) ? played.path : path, match }, !isUsers);
}

export const canTakeBack = (draft: MatchDraft): boolean => !!draft.match.ending || lastUserMove(draft) >= 0;

/** Back to before the user's resignation, loss on time or last move. */
export function takeBack(draft: MatchDraft): void {
  const { game, match } = draft;
  const moves = match.ending ? game.moves : game.moves.slice(0, lastUserMove(draft));
  change({ game: { ...game, moves }, path: [moves.length], match: { ...match, ending: undefined } });
}

export function endMatch({ game, match }: MatchDraft, ending: Match["ending"]): void {
  change({ game, path: endOf(game), match: { ...match, ending } });
}

/** The one game that all views show. Every change to it goes through here, is kept, and can be undone. */
import { useMemo } from "preact/hooks";
import { messageOf } from "../../engine/errors.ts";
import { type Color, Game, type PgnGame, parsePgn } from "../../src/rules/index.ts";
import { complain, dismissNotice, notice } from "../parts/notice.ts";
import { Store, useStore } from "../parts/store.ts";
import { recall, remember } from "../storage/preferences.ts";
import { keep, shelf } from "../storage/shelf.ts";
import { type Match, newId, type StoredGame } from "../storage/stored-game.ts";
import { type Place, withMoves } from "./edits.ts";
import { contentsOf, newRecord } from "./heading.ts";
import { gameFrom, positionAt, startOf } from "./position.ts";
import { withMatchResult } from "./result.ts";
import { subjectOf } from "./review.ts";
import { endOf, isPlaceIn, isSamePath, mainLineText, type Path, START, samePlace } from "./tree.ts";
import { opposite } from "./wording.ts";

/** What undo brings back. */
export interface Draft extends Place {
  readonly match?: Match;
}

export interface Current extends Draft {
  readonly id: string;
  readonly bottom: Color;
  /** The stored form of `game`. An empty board has none until something is done on it. */
  readonly source?: Pick<StoredGame, "pgn" | "editedAt" | "review">;
  /** Why the stored text cannot be read. `game` is then empty. */
  readonly problem?: string;
  readonly past: readonly Draft[];
  readonly future: readonly Draft[];
  /** Another tab made the last change, so Pincer's reply and the clock are that tab's business. */
  readonly isFollowing?: boolean;
}

interface Bookmark {
  readonly path: Path;
  readonly bottom: Color;
}

const UNDO_STEPS = 200;

const emptyBoard = (): Current => ({
  id: newId(),
  game: gameFrom(new Game()),
  path: START,
  bottom: "white",
  past: [],
  future: [],
});

export const current = new Store(emptyBoard());

export function useCurrent(): Current & { readonly position: Game } {
  const state = useStore(current);
  const { game, path } = state;
  return { ...state, position: useMemo(() => positionAt(game, path), [game, path]) };
}

function update(changes: Partial<Current>): void {
  if (notice.value?.isProblem) dismissNotice();
  present({ ...current.value, ...changes });
}

/** A reload comes back to this tab's game, and a new tab to the latest. */
function present(state: Current): void {
  const { id, path, bottom, source } = state;
  if (source) remember(`place.${id}`, { path, bottom } satisfies Bookmark);
  remember("current", id);
  remember("current", id, "sessionStorage");
  current.set(state);
}

export const forgetPlace = (id: string): void => void remember(`place.${id}`, undefined);

function read(stored: StoredGame): Pick<Current, "game" | "match" | "source" | "problem"> {
  try {
    return { game: parsePgn(stored.pgn)[0], match: stored.match, source: stored, problem: undefined };
  } catch (error) {
    return { game: emptyBoard().game, source: stored, problem: stored.heading.problem ?? messageOf(error) };
  }
}

/** Shows a stored game: at the place given, or where the user left it, or else at its start. */
export function openGame(id: string, wanted: Partial<Bookmark> = {}): void {
  const stored = shelf.value.get(id);
  if (!stored) return;
  const state = id === current.value.id ? current.value : { ...emptyBoard(), id, ...read(stored) };
  const { path = START, bottom = stored.match?.user } = { ...recall<Bookmark>(`place.${id}`), ...wanted };
  present({
    ...state,
    path: isPlaceIn(state.game, path) ? path : endOf(state.game),
    bottom: bottom === "black" ? "black" : "white",
  });
}

export const clearBoard = (): void => present(emptyBoard());

/** The game that was shown stays among the user's games. */
export function startGame(game: PgnGame, match?: Match): void {
  const record = { ...newRecord(), ...contentsOf(game), match };
  void keep([record]);
  openGame(record.id, { path: endOf(game) });
}

function commit({ game, path, match }: Draft, history: Pick<Current, "past" | "future">): void {
  try {
    const { id } = current.value;
    const stored = shelf.value.get(id) ?? { ...newRecord(), id };
    const earlier = shelf.value.get(id)?.review;
    const review = earlier && { ...earlier, isStale: earlier.subject !== subjectOf(game) };
    const record = { ...stored, ...contentsOf(game), match, review, editedAt: Date.now() };
    update({ game, path, match, ...history, source: record, isFollowing: false });
    void keep([record]);
  } catch (error) {
    complain(error);
  }
}

const draftOf = ({ game, path, match }: Draft): Draft => ({ game, path, match });

/** @param joinsLast It is undone together with the change before it. */
export function change(draft: Draft, joinsLast = false): void {
  const now = current.value;
  const past = joinsLast ? now.past : [...now.past.slice(-UNDO_STEPS), draftOf(now)];
  commit(withMatchResult(draft), { past, future: [] });
}

/** An edit of the tree. A match whose moves it changes has no longer been resigned, or lost on time. */
export function edit(how: (place: Place) => Place, joinsLast = false): void {
  const now = current.value;
  const place = how(now);
  const isSameGame = mainLineText(place.game) === mainLineText(now.game);
  const match = now.match && (isSameGame ? now.match : { ...now.match, ending: undefined });
  if (place.game === now.game) goTo(place.path);
  else change({ ...place, match }, joinsLast);
}

/** Moves that are tried on the board never lengthen a game that has a result, or one that is being played. */
export function tryMoves(moves: readonly string[], keepsMainLine = false): void {
  // Before a match's first move there is nothing for a variation to hang on.
  if (current.value.match && current.value.game.moves.length === 0)
    startGame(gameFrom(startOf(current.value.game)));
  const { game, match } = current.value;
  edit((place) => withMoves(place, moves, keepsMainLine || match !== undefined || game.result !== "*"));
}

export function undo(): void {
  const { past, future } = current.value;
  const earlier = past.at(-1);
  if (earlier) commit(earlier, { past: past.slice(0, -1), future: [...future, draftOf(current.value)] });
}

export function redo(): void {
  const { past, future } = current.value;
  const later = future.at(-1);
  if (later) commit(later, { past: [...past, draftOf(current.value)], future: future.slice(0, -1) });
}

export function goTo(path: Path): void {
  if (!isSamePath(path, current.value.path)) update({ path });
}

export const flipBoard = (): void => update({ bottom: opposite(current.value.bottom) });

/** Takes over what a review, or another tab, has made of the game. */
function followShelf(): void {
  const now = current.value;
  const stored = shelf.value.get(now.id);
  if (!stored && now.source) clearBoard();
  if (!stored) return;
  const isEdited = stored.editedAt !== now.source?.editedAt;
  if (!isEdited && stored.pgn === now.source?.pgn && stored.review?.json === now.source.review?.json) return;
  const next = read(stored);
  const wasAtEnd = isSamePath(now.path, endOf(now.game));
  current.set({
    ...now,
    ...next,
    path: wasAtEnd ? endOf(next.game) : samePlace(now.game, now.path, next.game),
    // Undoing would wipe out the other tab's work.
    ...(isEdited && { past: [], future: [], isFollowing: true }),
  });
}

export function resumeCurrent(): void {
  const id = recall<string>("current", "sessionStorage") ?? recall<string>("current");
  if (id) openGame(id);
  shelf.subscribe(followShelf);
  addEventListener("focus", () => current.value.isFollowing && update({ isFollowing: false }));
}

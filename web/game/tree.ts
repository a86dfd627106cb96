/** Finding one's way in a game. The tree is the `PgnGame` that the PGN reader gives and the writer takes. */
import type { PgnGame, PgnLine, PgnMove } from "../../src/rules/index.ts";

/**
 * A place in a game. Its last number is how many moves of a line have been played. Each pair before it leads into
 * a variation: [6, 0, 2] is two moves into the first variation of the main line's seventh move.
 */
export type Path = readonly number[];

export const START: Path = [0];

export const countOf = (path: Path): number => path[path.length - 1];
export const isOnMainLine = (path: Path): boolean => path.length === 1;
export const isSamePath = (a: Path, b: Path): boolean => a.join() === b.join();

/** The place where the path's variation branches off. */
export const branchOf = (path: Path): Path => path.slice(0, -2);

/** Another place in the same line. A variation's start is a place in the line that it leaves. */
export function withCount(path: Path, count: number): Path {
  if (count > 0 || isOnMainLine(path)) return path.with(-1, Math.max(0, count));
  return withCount(branchOf(path), countOf(branchOf(path)));
}

export function lineAt(game: PgnGame, path: Path): PgnLine {
  let line: PgnLine = game;
  for (let at = 0; at < path.length - 1; at += 2) line = line?.moves[path[at]]?.variations[path[at + 1]];
  return line;
}

/** For a path that was stored, or belongs to an earlier state of the game. */
export function isPlaceIn(game: PgnGame, path: Path): boolean {
  if (!Array.isArray(path) || path.length % 2 === 0 || !path.every(Number.isInteger)) return false;
  return countOf(path) >= (isOnMainLine(path) ? 0 : 1) && countOf(path) <= lineAt(game, path)?.moves.length;
}

/** The move that led to a place. */
export const moveAt = (game: PgnGame, path: Path): PgnMove | undefined =>
  lineAt(game, path).moves[countOf(path) - 1];

export function movesTo(game: PgnGame, path: Path): PgnMove[] {
  const before = isOnMainLine(path) ? [] : movesTo(game, branchOf(path));
  return before.concat(lineAt(game, path).moves.slice(0, countOf(path)));
}

export const previous = (path: Path): Path => withCount(path, countOf(path) - 1);
export const endOf = (game: PgnGame, path: Path = START): Path =>
  path.with(-1, lineAt(game, path).moves.length);

/** The places one move on: the line's own next move first, then those of its variations. */
export function continuations(game: PgnGame, path: Path): Path[] {
  const move = lineAt(game, path).moves[countOf(path)];
  if (!move) return [];
  const others = move.variations.flatMap((_, index) => continuations(game, [...path, index, 0]));
  return [path.with(-1, countOf(path) + 1), ...others];
}

export const continuationBy = (game: PgnGame, path: Path, san: string): Path | undefined =>
  continuations(game, path).find((place) => moveAt(game, place)?.san === san);

/** The place in a changed game that the same moves lead to, or as near to it as they still go. */
export function samePlace(before: PgnGame, path: Path, after: PgnGame): Path {
  const sanTo = (game: PgnGame): string[] => movesTo(game, path).map(({ san }) => san);
  if (isPlaceIn(after, path) && sanTo(after).join() === sanTo(before).join()) return path;
  let place = START;
  for (const san of sanTo(before)) {
    const next = continuationBy(after, place, san);
    if (!next) break;
    place = next;
  }
  return place;
}

export const mainLineText = ({ moves }: PgnGame): string => moves.map(({ san }) => san).join(" ");

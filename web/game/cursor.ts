/** Where the user is in a game: on its main line, or on one detour from it. */
import { extended, firstPlies, type Line } from "./line.ts";

export interface Cursor {
  readonly main: Line;
  /** The same as `main` up to `branch` plies. */
  readonly detour?: { readonly line: Line; readonly branch: number };
  readonly ply: number;
}

export const currentLine = ({ main, detour }: Cursor): Line => detour?.line ?? main;

/** The moves that lead to the position on the board. */
export const shownLine = (cursor: Cursor): Line => firstPlies(currentLine(cursor), cursor.ply);

/** Stepping back to where a detour branched off ends it. */
export function steppedTo(cursor: Cursor, wanted: number): Cursor {
  const ply = Math.max(0, Math.min(wanted, currentLine(cursor).moves.length));
  return cursor.detour && ply <= cursor.detour.branch ? { main: cursor.main, ply } : { ...cursor, ply };
}

/** Plays moves on the board's position. Unless the game may grow, moves beyond its end are a detour too. */
export function afterMoves(cursor: Cursor, moves: readonly string[], mayGrow: boolean): Cursor {
  const { main } = cursor;
  const line = extended(shownLine(cursor), moves);
  const ply = line.moves.length;
  const departure = (from: Line): number =>
    line.moves.findIndex(({ uci }, at) => uci !== from.moves[at]?.uci);
  if (departure(currentLine(cursor)) < 0) return { ...cursor, ply };
  const branch = departure(main);
  return mayGrow && branch === main.moves.length
    ? { main: line, ply }
    : { main, detour: { line, branch }, ply };
}

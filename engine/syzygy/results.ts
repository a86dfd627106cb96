/**
 * What the tables tell, always for the side to move.
 *
 * WDL (win, draw, loss) is the result with best play if the fifty-move count stands at zero. A cursed win is a forced
 * mate that comes too late for that rule, and a blessed loss is the other side of it.
 *
 * DTZ (distance to zeroing) is the number of plies to the next zeroing move (a capture or a pawn move) or to mate, with
 * the sign of the result. It is 0 for a draw and beyond ±100 for a cursed win or a blessed loss. A
 * table that counts in whole moves may give one ply too few.
 */
import { FIFTY_MOVE_PLIES } from "../core/board/draws.ts";

export type Wdl = number;
export const LOSS = -2;
export const BLESSED_LOSS = -1;
export const DRAW = 0;
export const CURSED_WIN = 1;
export const WIN = 2;

/** No table covers the position. Larger than any WDL or DTZ. */
export const NOT_FOUND = 1 << 20;

/** The value as the other side sees it. Subtracting from 0 avoids −0, which V8 stores as a float. */
export const opposite = (value: number): number => (value === NOT_FOUND ? NOT_FOUND : 0 - value);

/** The DTZ of a result whose zeroing move lies `plies` ahead. */
export function dtzOf(wdl: Wdl, plies: number): number {
  if (wdl === DRAW || wdl === NOT_FOUND) return wdl;
  return Math.sign(wdl) * (Math.abs(wdl) === WIN ? plies : FIFTY_MOVE_PLIES + plies);
}

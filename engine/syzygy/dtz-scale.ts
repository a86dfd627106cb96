/**
 * A DTZ table stores as little as it can: no sign, since WDL gives it; whole moves where the odd ply
 * decides nothing; and often not the distance itself but its place in a list, ordered by frequency.
 */
import type { Cursor } from "./cursor.ts";
import type { CachedFile } from "./page-cache.ts";
import { BLESSED_LOSS, CURSED_WIN, dtzOf, LOSS, type Wdl, WIN } from "./results.ts";

// Bits in the flags of a table's part.
const LISTED = 2;
const WINS_IN_PLIES = 4;
const LOSSES_IN_PLIES = 8;
const WIDE_LISTS = 16;

const RESULTS_IN_LIST_ORDER = [WIN, LOSS, CURSED_WIN, BLESSED_LOSS];

export class DtzScale {
  private readonly file: CachedFile;
  private readonly flags: number;
  private readonly lists: number[][] = [];

  /** Each list is its length and then its distances, all in one byte or all in two. */
  constructor(cursor: Cursor, flags: number) {
    this.file = cursor.file;
    this.flags = flags;
    if ((flags & LISTED) === 0) return;
    const wide = (flags & WIDE_LISTS) !== 0;
    if (wide) cursor.alignTo(2);
    const next = (): number => (wide ? cursor.uint16() : cursor.uint8());
    this.lists = RESULTS_IN_LIST_ORDER.map(() => Array.from({ length: next() }, next));
  }

  dtzOf(stored: number, wdl: Wdl): number {
    const distance = this.flags & LISTED ? this.lists[RESULTS_IN_LIST_ORDER.indexOf(wdl)][stored] : stored;
    if (distance === undefined) throw this.file.damaged("a distance is not in its list");
    const inPlies =
      (wdl === WIN && (this.flags & WINS_IN_PLIES) !== 0) ||
      (wdl === LOSS && (this.flags & LOSSES_IN_PLIES) !== 0);
    return dtzOf(wdl, 1 + (inPlies ? distance : 2 * distance));
  }
}

/** What the browser keeps of a game. A change to this form takes a new version, and a migration in database.ts. */
import type { Color } from "../../src/rules/index.ts";

export const STORED_VERSION = 1;

export type Strength = number | "full";

/** What a game against Pincer needs beyond its PGN. */
export interface Match {
  readonly user: Color;
  readonly rating: Strength;
  /** In seconds. The time that is left stands in the moves' `[%clk]`. */
  readonly clock?: { readonly initial: number; readonly increment: number };
  /** An end that the board does not show. */
  readonly ending?: { readonly by: "resignation" | "time"; readonly loser: Color };
}

/** The file, or the pasted text, that games came in together. */
export interface Collection {
  readonly id: string;
  readonly name: string;
  readonly count: number;
  /** Tells the same file when it is opened again. */
  readonly fingerprint?: string;
}

/** What lists show, so that they need not read the PGN. */
export interface Heading {
  readonly tags: Readonly<Record<string, string>>;
  readonly plies: number;
  /** The first moves. */
  readonly opening: string;
  /** Why the PGN cannot be read. */
  readonly problem?: string;
}

/** What a review found. It outlasts edits of the marks in the PGN. */
export interface KeptReview {
  /** A `GameReview` without its PGN, as JSON, which loads far faster than so many small objects. */
  readonly json: string;
  /** What it is a review of. */
  readonly subject: string;
  /** The game is no longer that, though an undo may bring it back. */
  readonly isStale?: boolean;
}

export interface StoredGame {
  readonly id: string;
  /** New with each write. It shows whether another tab has written meanwhile. */
  readonly stamp: string;
  /** With variations, comments and a review's marks. Until it is changed, it is the text as it came. */
  readonly pgn: string;
  /** What the text was read in, and is saved in. */
  readonly encoding: string;
  readonly heading: Heading;
  /** In milliseconds since 1970, as are the next two. */
  readonly addedAt: number;
  /** When the user last changed it. A review does not count. */
  readonly editedAt?: number;
  /** Set while it waits for a review. The latest request is served first. */
  readonly queuedAt?: number;
  readonly collection?: Collection;
  /** Its place in the collection, from 0. */
  readonly index?: number;
  readonly match?: Match;
  readonly review?: KeptReview;
}

/** Not `crypto.randomUUID`, which plain http lacks. */
export const newId = (): string => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);

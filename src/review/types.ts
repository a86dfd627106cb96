import type { Score } from "../library/types.ts";
import type { PgnError } from "../rules/errors.ts";
import type { Judgement } from "./judgement.ts";

/** A limit holds for each position. Without one, the effort goes where it is needed; see docs/review.md. */
export interface ReviewOptions {
  depth?: number;
  nodes?: number;
  movetime?: number;
  /** Makes the review reject with the signal's reason. */
  signal?: AbortSignal;
  /** How much of the current game is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

export interface ReviewedMove {
  /** Its place in the main line, from 1. */
  ply: number;
  color: "white" | "black";
  san: string;
  /** After the move, for White. A move that mates has `mate` 0. */
  score: Score;
  /** White's expected result after the move, from 0 to 100. */
  expected: number;
  /** How much of the mover's expected result the move gave away. */
  drop: number;
  judgement?: Judgement;
  /** With a judgement: what should have been played, in SAN. */
  betterLine?: string[];
}

export interface PlayerReview {
  name: string;
  moves: number;
  /** From 0 to 100; null without moves. */
  accuracy: number | null;
  inaccuracies: number;
  mistakes: number;
  blunders: number;
}

export interface GameReview {
  white: PlayerReview;
  black: PlayerReview;
  /** The main line, less any null moves. */
  moves: ReviewedMove[];
  /** The game with its marks. */
  pgn: string;
}

/** A game that cannot be read has an `error`, and its text as it came. */
export type ReviewEntry = { /** Where the game begins in the input. */ line: number } & (
  | (GameReview & { error?: undefined })
  | { pgn: string; error: PgnError }
);

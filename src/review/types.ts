/** The types of a review and of the coach. Everything here is kept for good. */
import type { Score } from "../library/types.ts";
import type { PgnError } from "../rules/errors.ts";
import type { Color, PieceType } from "../rules/types.ts";

export type Judgement = "inaccuracy" | "mistake" | "blunder";
export type Phase = "opening" | "middlegame" | "endgame";

/** A limit holds for each position. Without one, the effort goes where it is needed; see docs/review.md. */
export interface ReviewLimit {
  depth?: number;
  nodes?: number;
  movetime?: number;
}

export interface ReviewOptions extends ReviewLimit {
  /** Searches a game even if it holds a review by Pincer already. */
  again?: boolean;
  /** Takes the place of the ratings in the tags. */
  rating?: number;
  /** The code page of bytes that are not UTF-8 or UTF-16, such as "windows-1251". */
  encoding?: string;
  /** Hears once which code page such bytes are read in, if `encoding` is not given. */
  onGuess?: (encoding: string) => void;
  /** Makes the review reject with the signal's reason. */
  signal?: AbortSignal;
  /** How much of the next game to be yielded is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

export type ReasonKind =
  | "allows mate"
  | "misses mate"
  | "hangs material"
  | "allows tactic"
  | "loses material"
  | "misses material"
  | "allows promotion"
  | "allows draw"
  | "misses draw"
  | "bad trade"
  | "spoils ending"
  /** Nothing is proved, and the text says only how the score changed. */
  | "unexplained";

export interface Tactic {
  name: "fork" | "pin" | "skewer" | "discovered attack" | "trap" | "mate threat";
  /** The place in the reason's line of the move that makes it, from 0. */
  index: number;
  /** The squares of the pieces that it aims at, after that move. Of a pin or skewer, the front one first. */
  targets: string[];
}

export interface Reason {
  kind: ReasonKind;
  /** A sentence, such as "Hangs the knight on f3." */
  text: string;
  /** The moves that show it, in SAN from the move's `fen`: the move and its refutation, or what was missed. */
  line: string[];
  /** Moves to mate. */
  mate?: number;
  /** What the mover takes and gives up in that line, less even trades. */
  material?: { won: PieceType[]; lost: PieceType[] };
  tactic?: Tactic;
}

export interface ReviewedMove {
  /** Its place in the main line, from 1. */
  ply: number;
  color: Color;
  san: string;
  /** After the move, for White. A move that mates has `mate` 0. */
  score: Score;
  /** White's expected result after the move, from 0 to 100. */
  expected: number;
  /** How much of the mover's expected result the move gave away. */
  drop: number;
  /** From 0 to 100. */
  accuracy: number;
  /** How much it counts in the game's accuracy: from 0.5 in a calm stretch to 12 in a sharp one. */
  weight: number;
  phase: Phase;
  /** The mover's seconds left after the move, by its `[%clk]`. */
  clock?: number;
  /** The fields below come only with a judgement. */
  judgement?: Judgement;
  /** The position before the move. */
  fen?: string;
  /** What should have been played, in SAN. */
  betterLine?: string[];
  /** The chance, from 0 to 1, that a player of the mover's rating plays the better move. It needs a rating. */
  findChance?: number;
  /** Of a mistake or a blunder: the best play after it, in SAN. Empty if it ended the game. */
  refutation?: string[];
  /** Of a mistake or a blunder. */
  reason?: Reason;
}

export interface PlayerReview {
  name: string;
  rating?: number;
  moves: number;
  /** From 0 to 100; null without moves. */
  accuracy: number | null;
  inaccuracies: number;
  mistakes: number;
  blunders: number;
}

/** Plain data, which may be stored or sent as JSON. */
export interface GameReview {
  /** Those of the game, without the review's own. */
  tags: Record<string, string>;
  white: PlayerReview;
  black: PlayerReview;
  /** Before the first move, for White. Missing if the game has no moves. */
  start?: { score: Score; expected: number };
  /** The main line, less any null moves. */
  moves: ReviewedMove[];
  /** The game with its marks. */
  pgn: string;
}

/** A game that cannot be read has an `error`, and its text as it came. */
export type ReviewEntry = {
  /** Where the game begins in the input. */
  line: number;
  /** What the game was read in. `encodeText(pgn, encoding)` gives its names and comments their bytes back. */
  encoding: string;
} & ((GameReview & { error?: undefined }) | { pgn: string; error: PgnError });

/** A share of a player's moves, such as those with White. */
export interface ReportRow {
  name: string;
  games: number;
  moves: number;
  /** The mean over those games; null without moves. */
  accuracy: number | null;
  /** The drops of the marked moves added up, where a win is one point. */
  pointsLost: number;
  /** The games are too few to tell. */
  isUncertain: boolean;
}

export interface KindRow {
  kind: ReasonKind | "inaccuracy";
  name: string;
  count: number;
  pointsLost: number;
}

export interface Example {
  /** The number that `Coach.add` had for the game. */
  game: number;
  /** Such as "Ann - Bob, 2025.07.17". */
  title: string;
  /** The player's, in that game. */
  rating?: number;
  /** A marked move, so with its `fen` and `betterLine`. */
  move: ReviewedMove;
}

/** Something that costs a player points. */
export interface Weakness {
  name: string;
  /** A sentence with its figures. */
  text: string;
  /** For a phase, colour, opening or clock, only those beyond the player's rate in the other moves. */
  pointsLost: number;
  examples: Example[];
}

export interface PlayerReport {
  /** As the games spell it. */
  player: string;
  overall: ReportRow;
  byColor: ReportRow[];
  byPhase: ReportRow[];
  /** The most played first. */
  byOpening: ReportRow[];
  /** Empty without clocks. */
  byClock: ReportRow[];
  /** The costliest first. */
  byKind: KindRow[];
  /** Up to three, the costliest first. */
  weaknesses: Weakness[];
  /** Sentences on what the games cannot tell: they are too few, or have no clocks, ratings or mistakes. */
  notes: string[];
}

export interface PuzzleOptions {
  /** In any letter case. By default, the errors of both sides count. */
  player?: string;
  /** Makes the search reject with the signal's reason. */
  signal?: AbortSignal;
}

export interface Puzzle {
  fen: string;
  /** The side to move. */
  color: Color;
  /** In SAN. The first move is the one that is clearly best, and the rest is how play may go on. */
  solution: string[];
  /** After the solution, and after the next best move, for White. */
  score: Score;
  nextBestScore: Score;
  /** The chance, from 0 to 1, that a player of `rating` finds it. Without a rating in the game, that is 1500. */
  findChance: number;
  rating: number;
  /** The move of the game. */
  played: ReviewedMove;
  /** Of the game, such as "Ann - Bob, 2025.07.17". */
  title: string;
  tags: Record<string, string>;
}

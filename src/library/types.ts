/** The library's types. Everything here is kept for good. */

import type { Game } from "../rules/game.ts";

/** The UCI options of docs/options.md that concern a program, under the same names. */
export interface EngineOptions {
  Hash?: number;
  Threads?: number;
  "Move Overhead"?: number;
  Algorithm?: "MTDf" | "NegaScout" | "AlphaBeta" | "SSS" | "DUAL" | "MTDbi" | "MTDstep" | "MTDbest";
  Selective?: boolean;
  Evaluator?: "NNUE" | "Classical";
  EvalFile?: string;
  MultiPV?: number;
  UCI_Chess960?: boolean;
  UCI_ShowWDL?: boolean;
  UCI_AnalyseMode?: boolean;
  "Skill Level"?: number;
  UCI_LimitStrength?: boolean;
  UCI_Elo?: number;
  Seed?: number;
  HumanFile?: string;
  OwnBook?: boolean;
  BookFile?: string;
  SyzygyPath?: string;
  SyzygyProbeLimit?: number;
}

export type Bytes = Uint8Array | ArrayBuffer;

/** The contents of files, which the engine copies. `null` takes back what was handed over. */
export interface EngineData {
  /** In place of `EvalFile`. */
  network?: Bytes | null;
  /** In place of `HumanFile`. */
  humanModel?: Bytes | null;
  /** A Polyglot book, in place of `BookFile`. It switches `OwnBook` on. */
  book?: Bytes | null;
  /** Syzygy tables by their file names, such as "KQvK.rtbw", in place of `SyzygyPath`. */
  tablebases?: Readonly<Record<string, Bytes>> | null;
}

export interface EngineSetup extends EngineData {
  options?: EngineOptions;
  /** Hears of troubles that the engine gets round by itself, such as a missing book. By default, `console.warn`. */
  onWarning?: (message: string) => void;
  /** In a browser: where pincer.worker.js is served. By default the library finds one by itself. */
  workerUrl?: string | URL;
}

export interface GamePosition {
  /** The initial position by default. */
  fen?: string;
  /** Played from `fen`, in UCI coordinates or SAN. */
  moves?: readonly string[];
  /** In place of `fen` and `moves`: the game as it stands when the call is made. */
  game?: Pick<Game, "startFen" | "history">;
}

/** The limits are those of UCI's `go`, with times in milliseconds. The first one reached ends the search. */
export interface SearchRequest extends GamePosition {
  depth?: number;
  nodes?: number;
  movetime?: number;
  mate?: number;
  wtime?: number;
  btime?: number;
  winc?: number;
  binc?: number;
  movestogo?: number;
  searchmoves?: readonly string[];
  /**
   * Plays like a person of this Lichess rapid rating, from 350 to 2800, and needs no limit. "full" is full
   * strength without a book. Either holds for this request alone, in place of the options that set a level.
   */
  rating?: number | "full";
  /** In place of the option `Seed`. */
  seed?: number;
  /** Ends the search early. It still gives the best result so far. */
  signal?: AbortSignal;
  /** Sees each pass of the search as it ends. */
  onPass?: (pass: Pass) => void;
}

/** One search of the root with one window. Centipawns for the side to move; mates lie beyond ±31000. */
export interface Pass {
  depth: number;
  /** ±Infinity where the window is open. */
  alpha: number;
  beta: number;
  value: number;
  /** What `value` is of the root's true value at this depth. */
  bound: "lower" | "upper" | "exact";
  nodes: number;
}

export interface PerftRequest extends GamePosition {
  depth: number;
  /** Makes the count reject with the signal's reason. */
  signal?: AbortSignal;
}

export interface LikelihoodRequest extends GamePosition {
  /** A Lichess rapid rating, from 350 to 2800. */
  rating: number;
}

export interface MoveLikelihood {
  /** In UCI coordinates. */
  move: string;
  san: string;
  /** Those of a position add up to 1. */
  likelihood: number;
}

/** For the side to move: centipawns, or moves to mate (negative if it is mated, 0 if it has been). */
export interface Score {
  unit: "cp" | "mate";
  value: number;
}

/** The chances of the side to move, per mille. */
export interface Wdl {
  win: number;
  draw: number;
  loss: number;
}

export interface Line {
  score: Score;
  /** Set if the true score may be higher ("lower") or lower ("upper"). */
  bound?: "lower" | "upper";
  /** With the option `UCI_ShowWDL`. */
  wdl?: Wdl;
  /** In UCI coordinates. */
  moves: string[];
  /** The same moves in SAN. */
  san: string[];
}

export interface Analysis {
  depth: number;
  nodes: number;
  /** Milliseconds. */
  time: number;
  /** Best first; as many as `MultiPV` asks for. */
  lines: Line[];
  /** The move comes from the book, or stands in for a search that failed. Its score means nothing. */
  isUnsearched?: true;
  /** The depth was not searched to its end. */
  isUnfinished?: true;
}

export interface BestMove extends Analysis {
  /** In UCI coordinates; null if the side to move has none. */
  move: string | null;
  /** The same move in SAN. */
  san: string | null;
  score: Score;
}

/** Calls are carried out one after another, on other threads than the caller's. */
export interface ChessEngine {
  /** If any value is refused, none is applied. */
  setOptions(options: EngineOptions): Promise<void>;
  /** If any file is refused, none is used. */
  load(data: EngineData): Promise<void>;
  /** Forgets what earlier searches have learnt. */
  newGame(): Promise<void>;
  /** Needs a limit, a signal or a number as its rating. */
  bestMove(request: SearchRequest): Promise<BestMove>;
  /** Yields each depth, and a mate as soon as it is proved. Leaving the loop stops the search. */
  analyse(request?: SearchRequest): AsyncIterable<Analysis>;
  /** The static evaluation, without a search: centipawns for the side to move. */
  evaluate(position?: GamePosition): Promise<number>;
  /** How likely a person of that rating is to play each legal move, likeliest first. The last moves matter, so give them. */
  moveLikelihoods(request: LikelihoodRequest): Promise<MoveLikelihood[]>;
  perft(request: PerftRequest): Promise<number>;
  /** Stops what is running and ends the threads. Later calls reject with an EngineClosedError. */
  close(): Promise<void>;
}

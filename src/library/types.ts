/** The library's types. Everything here is kept for good. */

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
  "Skill Level"?: number;
  UCI_LimitStrength?: boolean;
  UCI_Elo?: number;
  OwnBook?: boolean;
  BookFile?: string;
  SyzygyPath?: string;
  SyzygyProbeLimit?: number;
}

export interface EngineSetup {
  options?: EngineOptions;
  /** Hears of troubles that the engine gets round by itself, such as a book that cannot be read. */
  onWarning?: (message: string) => void;
  /** In a browser: where pincer.worker.js is served. By default, beside the library. */
  workerUrl?: string | URL;
}

export interface GamePosition {
  /** The initial position by default. */
  fen?: string;
  /** Played from `fen`, in UCI coordinates or SAN. */
  moves?: readonly string[];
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
  /** Ends the search early. It still gives the best result so far. */
  signal?: AbortSignal;
}

export interface PerftRequest extends GamePosition {
  depth: number;
  /** Makes the count reject with the signal's reason. */
  signal?: AbortSignal;
}

/** For the side to move: centipawns, or moves to mate (negative if it is mated, 0 if it has been). */
export interface Score {
  unit: "cp" | "mate";
  value: number;
}

export interface Line {
  score: Score;
  /** In UCI coordinates. */
  moves: string[];
}

export interface Analysis {
  depth: number;
  nodes: number;
  /** Milliseconds. */
  time: number;
  /** Best first; as many as `MultiPV` asks for. */
  lines: Line[];
}

export interface BestMove extends Analysis {
  /** In UCI coordinates; null if the side to move has none. */
  move: string | null;
  score: Score;
}

/** Calls are carried out one after another, on other threads than the caller's. */
export interface ChessEngine {
  /** If any value is refused, none is applied. */
  setOptions(options: EngineOptions): Promise<void>;
  /** Forgets what earlier searches have learnt. */
  newGame(): Promise<void>;
  /** Needs a limit or a signal. */
  bestMove(request: SearchRequest): Promise<BestMove>;
  /** Yields each finished depth. Leaving the loop stops the search. */
  analyse(request?: SearchRequest): AsyncIterable<Analysis>;
  perft(request: PerftRequest): Promise<number>;
  /** Stops what is running and ends the threads. Later calls reject with an EngineClosedError. */
  close(): Promise<void>;
}

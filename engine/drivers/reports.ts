/** What a search tells its caller: plain data, which can cross a thread boundary. */
import type { Move } from "../core/board/move.ts";
import type { Line } from "./variation.ts";

export interface Effort {
  readonly depth: number;
  readonly selectiveDepth: number;
  readonly nodes: number;
  /** Milliseconds. */
  readonly time: number;
  /** Per mille. */
  readonly hashfull: number;
  /** Undefined without tablebases. */
  readonly tablebaseHits?: number;
}

/** The best lines of a depth, best first. A root without moves has one line, with no moves. */
export interface LinesReport extends Effort {
  readonly kind: "lines";
  readonly lines: readonly Line[];
  /** The depth is still being searched, or was cut short. */
  readonly isUnfinished?: boolean;
  /** The move comes from a book, or stands in for a search that failed. Its score means nothing. */
  readonly isUnsearched?: boolean;
}

/** One call of the node function at the root. */
export interface PassReport {
  readonly kind: "pass";
  readonly depth: number;
  readonly alpha: number;
  readonly beta: number;
  readonly score: number;
  readonly nodes: number;
}

/** A sign of life in a long depth. */
export interface ProgressReport extends Effort {
  readonly kind: "progress";
  readonly move: Move;
  readonly moveNumber: number;
}

export type SearchReport = LinesReport | PassReport | ProgressReport;

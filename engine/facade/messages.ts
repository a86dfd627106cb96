/** What passes between the engine and its workers. A worker takes its requests one by one, in order. */
import type { Game } from "../board/game.ts";
import type { Move } from "../board/move.ts";
import type { SearchLimits } from "../search/limits.ts";
import type { SearchReport } from "../search/reports.ts";
import type { EvaluatorParts } from "./evaluators.ts";
import type { Settings } from "./settings.ts";
import type { TableCatalogue } from "./table-catalogue.ts";

/** All that a worker keeps between requests, so that a new worker can take a dead one's place. */
export interface Equipment {
  readonly flags: ArrayBufferLike;
  readonly table: ArrayBufferLike;
  readonly evaluator: EvaluatorParts;
  readonly tables: TableCatalogue;
}

export interface SearchRequest {
  readonly kind: "search";
  readonly job: number;
  /** Thread 0 keeps the time and reports; the others only fill the table. */
  readonly thread: number;
  readonly generation: number;
  readonly game: Game;
  readonly limits: SearchLimits;
  readonly settings: Settings;
  readonly startedAt: number;
  readonly reportsPasses: boolean;
}

export type Request =
  | { readonly kind: "equip"; readonly equipment: Equipment }
  | { readonly kind: "warm up" }
  | { readonly kind: "clear"; readonly includingTable: boolean }
  | { readonly kind: "evaluate"; readonly game: Game }
  | { readonly kind: "perft"; readonly job: number; readonly game: Game; readonly depth: number }
  | SearchRequest;

export type Report =
  | SearchReport
  | { readonly kind: "table problem"; readonly message: string }
  | { readonly kind: "perft move"; readonly move: Move; readonly leaves: number };

/** Each request gets any number of reports and then one "done". */
export type Reply = Report | { readonly kind: "done"; readonly value: number };

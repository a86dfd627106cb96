/** What passes between the engine and its workers. A worker takes its requests one by one, in order. */

import type { Move } from "../core/board/move.ts";
import type { SearchLimits } from "../drivers/limits.ts";
import type { SearchReport } from "../drivers/reports.ts";
import type { Problem } from "../errors.ts";
import type { EvaluatorChoice } from "../files/evaluators.ts";
import type { TablebaseCatalogue } from "../files/tablebase-catalogue.ts";
import type { Game } from "../formats/game.ts";
import type { HumanModel } from "../play/human/model-file.ts";
import type { MoveLikelihood } from "../play/human/player.ts";
import type { Settings } from "../settings.ts";
import type { HashMemory } from "./hash-memory.ts";
import type { Ticket } from "./job-flags.ts";

/** All that a worker keeps between requests, so that a new worker can take a dead one's place. */
export interface Equipment {
  readonly hash: HashMemory;
  readonly evaluator: EvaluatorChoice;
  readonly tablebases: TablebaseCatalogue;
  /** Undefined for the built-in one. */
  readonly humanModel?: HumanModel;
}

export interface PerftRequest {
  readonly kind: "perft";
  readonly ticket: Ticket;
  readonly game: Game;
  readonly depth: number;
  /** For threads that count together: the number of the next subtree that none has taken. */
  readonly counter?: Int32Array;
  readonly cache?: SharedArrayBuffer;
}

export interface SearchRequest {
  readonly kind: "search";
  readonly ticket: Ticket;
  /** Thread 0 keeps the time. The others search until they are stopped, and report only their lines. */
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
  | { readonly kind: "clear"; readonly includingHash: boolean }
  | { readonly kind: "evaluate"; readonly game: Game }
  | { readonly kind: "likelihoods"; readonly game: Game; readonly rating: number }
  | PerftRequest
  | SearchRequest;

export type Report =
  | SearchReport
  | { readonly kind: "perft move"; readonly move: Move; readonly leaves: number }
  | { readonly kind: "likelihoods"; readonly moves: readonly MoveLikelihood[] };

/** Each request gets any number of reports and problems, and then one "done". */
export type Reply =
  Report | ({ readonly kind: "problem" } & Problem) | { readonly kind: "done"; readonly value: number };

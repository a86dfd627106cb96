import { availableParallelism } from "node:os";
import { ALGORITHM_NAMES } from "../../engine/drivers/algorithms.ts";
import { DEFAULT_SETTINGS, EVALUATOR_NAMES, type Settings } from "../../engine/settings.ts";
import { choose, threadsWarning } from "../../uci/options.ts";

/** The flags of every command that searches. */
export const ENGINE_FLAGS = {
  algorithm: { type: "string", default: DEFAULT_SETTINGS.algorithm },
  evaluator: { type: "string", default: DEFAULT_SETTINGS.evaluator },
} as const;

export function warnOfThreads(threads: number): void {
  const warning = threadsWarning(threads, availableParallelism());
  if (warning) console.error(`pincer: ${warning}`);
}

export function settingsFrom({
  algorithm,
  evaluator,
}: {
  algorithm: string;
  evaluator: string;
}): Partial<Settings> {
  return {
    algorithm: choose("--algorithm", algorithm, ALGORITHM_NAMES),
    evaluator: choose("--evaluator", evaluator, EVALUATOR_NAMES),
  };
}

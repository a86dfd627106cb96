import { ClassicalEvaluator } from "../../engine/core/eval/classical/classical.ts";
import { SearchContext } from "../../engine/core/search/context.ts";
import { TranspositionTable } from "../../engine/core/search/table.ts";
import { ALGORITHMS } from "../../engine/drivers/algorithms.ts";
import { deepen, plainTask } from "../../engine/drivers/deepening.ts";

export const classical = new ClassicalEvaluator();

/** Searches on this thread with a fresh table, and returns the best line. */
export function searchHere(position, limits, { algorithm = "MTDf", entries = 2 ** 14, ...task } = {}) {
  const context = new SearchContext(TranspositionTable.withEntries(entries), classical);
  return deepen(context, { ...plainTask(position, limits, ALGORITHMS[algorithm]), ...task })[0];
}

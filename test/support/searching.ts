import { ClassicalEvaluator } from "../../engine/eval/classical/classical.ts";
import { ALGORITHMS } from "../../engine/search/algorithms.ts";
import { SearchContext } from "../../engine/search/context.ts";
import { deepen, plainTask } from "../../engine/search/deepening.ts";
import { TranspositionTable } from "../../engine/search/table.ts";

export const classical = new ClassicalEvaluator();

/** Searches on this thread with a fresh table, and returns the best line. */
export function searchHere(position, limits, { algorithm = "MTDf", entries = 2 ** 14, ...task } = {}) {
  const context = new SearchContext(TranspositionTable.withEntries(entries), classical);
  return deepen(context, { ...plainTask(position, limits, ALGORITHMS[algorithm]), ...task })[0];
}

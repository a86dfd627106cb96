import { Core } from "../../engine/bridge/core.ts";
import { TranspositionTable } from "../../engine/bridge/transposition-table.ts";
import { evaluateClassically } from "../../engine/core/eval/classical/classical.ts";
import { ALGORITHMS } from "../../engine/drivers/algorithms.ts";
import { deepen, plainTask } from "../../engine/drivers/deepening.ts";
import { checkedTarget } from "./cores.ts";

export const classical = { evaluate: evaluateClassically };

const spare = new Core(checkedTarget);

/** Searches on this thread with nothing learnt before, and returns the best line. */
export function searchHere(
  position,
  limits,
  { core = spare, algorithm = "MTDf", entries = 2 ** 14, ...task } = {},
) {
  core.transpositions = TranspositionTable.withEntries(entries);
  core.forget();
  return deepen(core, { ...plainTask(position, limits, ALGORITHMS[algorithm]), ...task })[0];
}

/** Where engine/bridge/network.ts puts the weights, and where the trainer finds a position's patterns. */
import { NETWORK_ROWS, OUTPUT_BIASES, scorePlacement } from "../eval/nnue/nnue.ts";
import {
  listPatterns,
  PATTERN_BIASES,
  PATTERN_ROW_WEIGHTS,
  PATTERN_WEIGHTS,
} from "../eval/patterns/patterns.ts";
import { PATTERN_LIST } from "../eval/patterns/rows.ts";
import type { Ints, Shorts } from "../platform/arrays.ts";
import type { Int } from "../platform/numbers.ts";
import { position } from "../search/context.ts";

export { setPairwise } from "../eval/nnue/dense-layers.ts";
export { setNetwork } from "../eval/nnue/nnue.ts";

export function networkRowsArray(): Shorts {
  return NETWORK_ROWS;
}

export function outputBiasesArray(): Ints {
  return OUTPUT_BIASES;
}

export function patternRowsArray(): Shorts {
  return PATTERN_ROW_WEIGHTS;
}

export function patternWeightsArray(): Shorts {
  return PATTERN_WEIGHTS;
}

export function patternBiasesArray(): Ints {
  return PATTERN_BIASES;
}

export function patternListArray(): Ints {
  return PATTERN_LIST;
}

export function placementScore(): Int {
  return scorePlacement(position);
}

export function findPatterns(): Int {
  return listPatterns(position);
}

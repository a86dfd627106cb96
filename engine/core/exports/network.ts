/** Where engine/bridge/network.ts puts the weights. */
import { NETWORK_ROWS, OUTPUT_BIASES } from "../eval/nnue/nnue.ts";
import type { Ints, Shorts } from "../platform/arrays.ts";

export { setNetwork } from "../eval/nnue/nnue.ts";

export function networkRowsArray(): Shorts {
  return NETWORK_ROWS;
}

export function outputBiasesArray(): Ints {
  return OUTPUT_BIASES;
}

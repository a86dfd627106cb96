import { viewOf } from "../core/platform/views.ts";
import { type Network, outputLayersOf } from "../formats/network-shape.ts";
import type { CoreInstance } from "./targets.ts";

/** Copies the weights into the core, or takes its network away. */
export function loadNetwork({ exports, memory }: CoreInstance, network: Network | undefined): void {
  if (!network) {
    exports.setNetwork(0, false, 1, false, 0, 0, false);
    return;
  }
  const rows = viewOf(Int16Array, exports.networkRowsArray(), memory);
  rows.set(network.inputWeights);
  rows.set(network.outputWeights, network.inputWeights.length);
  viewOf(Int32Array, exports.outputBiasesArray(), memory).set(network.outputBiases);
  viewOf(Int16Array, exports.patternRowsArray(), memory).set(network.patternRows);
  viewOf(Int16Array, exports.patternWeightsArray(), memory).set(network.patternWeights);
  viewOf(Int32Array, exports.patternBiasesArray(), memory).set(network.patternBiases);
  const { hidden, mirrored, kingBuckets, dense, scale, patterns } = network;
  exports.setPairwise(network.pairwise);
  exports.setNetwork(hidden, mirrored, kingBuckets, dense, outputLayersOf(network).weights, scale, patterns);
}

import { viewOf } from "../core/platform/views.ts";
import { activationsPerSide, type Network } from "../formats/network-shape.ts";
import type { CoreInstance } from "./targets.ts";

/** Copies the weights into the core, or takes its network away. */
export function loadNetwork({ exports, memory }: CoreInstance, network: Network | undefined): void {
  if (!network) {
    exports.setNetwork(0, false, 1, 0, 0);
    return;
  }
  const rows = viewOf(Int16Array, exports.networkRowsArray(), memory);
  rows.set(network.inputWeights);
  rows.set(network.outputWeights, network.inputWeights.length);
  viewOf(Int32Array, exports.outputBiasesArray(), memory).set(network.outputBiases);
  const denseInputs = network.dense ? activationsPerSide(network) : 0;
  exports.setNetwork(network.hidden, network.mirrored, network.kingBuckets, denseInputs, network.scale);
}

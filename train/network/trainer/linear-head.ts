/** One output layer after the accumulators, as in the built-in network. kernel/linear.as.ts has its inner loops. */
import { BUCKETS, INPUT_ONE, OUTPUT_ONE } from "../../../engine/core/eval/nnue/shape.ts";
import type { Head } from "./layout.ts";

export const LINEAR_HEAD: Head = {
  name: "Linear",
  units: 1,
  rows: 2,
  tail: 1,
  hasCommonRows: false,
  cellOf: (side, neuron) => [side, neuron],

  visitWeights({ hidden, outputWeights, outputBiases }, layout, bucket, visit) {
    let index = bucket * 2 * hidden;
    for (let side = 0; side < 2; side++) {
      for (let neuron = 0; neuron < hidden; neuron++)
        visit(outputWeights, index++, layout.outputWeight(bucket, side, neuron, 0), OUTPUT_ONE);
    }
    visit(outputBiases, bucket, layout.tail(bucket), INPUT_ONE * OUTPUT_ONE);
  },

  // These weights have so few values that rounding them adds to the error. Rounded after every small step
  // they stay where they are, and the other weights learn to make up for it.
  roundWeights(layout, weights) {
    for (let row = layout.outputRow(0); row < layout.outputRow(BUCKETS); row++) {
      for (let neuron = 0; neuron < layout.shape.hidden; neuron++) {
        const index = layout.weight(row, neuron);
        weights[index] = Math.round(weights[index] * OUTPUT_ONE) / OUTPUT_ONE;
      }
    }
  },
};

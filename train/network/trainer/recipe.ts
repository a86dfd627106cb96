import type { Shape } from "../../../engine/formats/network-shape.ts";

/** What the network is to get right. */
export interface Objective {
  /** The share of the game's result in the target, where there is one; the rest is the score. */
  readonly resultWeight: number;
  /** The loss is the error of the expected result, raised to this power. */
  readonly lossPower: number;
  /** A score's expected result is the sigmoid of the score over this. Less heeds level positions more. */
  readonly lossScale: number;
  /** Importance sampling: a smaller error is learnt from only now and then, and then as if it were this large. */
  readonly smallError: number;
  /** An L1 penalty on the neurons that feed the dense layers. The engine skips those that are zero. */
  readonly sparsity: number;
  /** How much the loss before the patterns counts beside that after them. The search often makes do with that score. */
  readonly roughWeight: number;
}

/** Everything that decides what a run computes, apart from the data. */
export interface Recipe extends Shape, Objective {
  /** The checksum of the network that the run began with, or "none". */
  readonly init: string;
  readonly epochs: number;
  readonly batchSize: number;
  readonly learningRate: number;
  readonly weightDecay: number;
  /** The same two for the pattern network; 0 without one. */
  readonly patternRate: number;
  readonly patternDecay: number;
  readonly seed: number;
}

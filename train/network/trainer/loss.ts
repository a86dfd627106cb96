import { NO_RESULT, resultAt, scoreAt, WIN } from "../data/record.ts";
import { SCORE_SCALE } from "./model.ts";
import type { Objective } from "./recipe.ts";

const sigmoid = (value: number): number => 1 / (1 + Math.exp(-value));

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
/** From 0 to 1. As good as a random number here, since the records are shuffled. */
const evenlySpread = (index: number): number => (index * GOLDEN_RATIO) % 1;

/** The loss of one output at a time. Its results are fields, since an object per sample would cost too much. */
export class Loss {
  value = 0;
  /** The derivative of the loss by the output. */
  slope = 0;
  /** Grows with the error as the slope does, but is the same for level and lopsided positions. */
  steepness = 0;
  private readonly leastSteepness: number;

  constructor(private readonly objective: Objective) {
    this.leastSteepness = objective.smallError ** (objective.lossPower - 1);
  }

  /** The expected result that the record asks for. */
  targetOf(records: Uint8Array, at: number): number {
    const result = resultAt(records, at);
    const resultWeight = result === NO_RESULT ? 0 : this.objective.resultWeight;
    const byScore = sigmoid(scoreAt(records, at) / this.objective.lossScale);
    return (1 - resultWeight) * byScore + (resultWeight * result) / WIN;
  }

  judge(output: number, target: number): void {
    const { lossPower, lossScale } = this.objective;
    const stretch = SCORE_SCALE / lossScale;
    const expected = sigmoid(stretch * output);
    const error = expected - target;
    this.steepness = Math.abs(error) ** (lossPower - 1);
    this.value = this.steepness * Math.abs(error);
    this.slope = stretch * lossPower * Math.sign(error) * this.steepness * expected * (1 - expected);
  }

  /**
   * Importance sampling: most errors are small and add little to the gradient, so few of them get a backward pass.
   * Returns how many times the numbered sample counts, mostly 0, which keeps the mean gradient.
   */
  drawWeight(steepness: number, sample: number): number {
    const chance = steepness < this.leastSteepness ? steepness / this.leastSteepness : 1;
    return evenlySpread(sample) < chance ? 1 / chance : 0;
  }
}

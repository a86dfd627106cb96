/** The pattern network's floats: where each lies, how it starts, and which integer stands for it. */
import { PATTERN_ROWS, PATTERN_UNITS, PATTERN_WIDTH } from "../../../engine/core/eval/patterns/rows.ts";
import { denseWeightIndex } from "../../../engine/formats/network-dense.ts";
import { type Network, PATTERN_WEIGHTS } from "../../../engine/formats/network-shape.ts";
import type { Random } from "../../../engine/play/random.ts";

const UNIT_BIASES = PATTERN_WEIGHTS.count;
const TERM_BIAS = UNIT_BIASES + PATTERN_UNITS;
/** The weights lie as in the file, but with a row for each unit. The biases follow, and then the patterns' rows. */
export const FIRST_PATTERN_ROW = TERM_BIAS + 16;
export const PATTERN_FLOATS = FIRST_PATTERN_ROW + PATTERN_ROWS * PATTERN_WIDTH;

/** The integers that stand for 1.0. */
const ONE = { neuron: 256, ofScore: 512, weight: 1024, unit: 1024 };

/** A row's weights must fit a byte. */
export const PATTERN_ROW_LIMIT = 127 / ONE.neuron;

/** Starts a neuron or a unit between its two clamps, where it has a slope. */
const FIRST_BIAS = 0.3;
const SPREAD = { rows: 0.015, ofNeurons: 0.2 };

/** The factor and the term stay zero, so that new patterns leave the score as it is. */
export function randomisePatterns(floats: Float32Array, random: Random): void {
  const scatter = (from: number, to: number, spread: number): void => {
    for (let index = from; index < to; index++) floats[index] = (2 * random.fraction() - 1) * spread;
  };
  floats.fill(FIRST_BIAS, 0, PATTERN_WIDTH).fill(FIRST_BIAS, UNIT_BIASES, TERM_BIAS);
  scatter(PATTERN_WEIGHTS.ofNeurons, PATTERN_WEIGHTS.ofFactor, SPREAD.ofNeurons);
  scatter(FIRST_PATTERN_ROW, PATTERN_FLOATS, SPREAD.rows);
}

/** Called for each weight: `integers[index]` is the float at `floatIndex`, quantised so that `one` is 1.0. */
export type Visitor = (
  integers: Int8Array | Int16Array | Int32Array,
  index: number,
  floatIndex: number,
  one: number,
) => void;

export function visitPatterns(
  { patternRows, patternWeights, patternBiases }: Network,
  first: number,
  visit: Visitor,
): void {
  const { ofScore, ofNeurons, ofFactor, count } = PATTERN_WEIGHTS;
  for (let neuron = 0; neuron < PATTERN_WIDTH; neuron++) {
    visit(patternWeights, neuron, first + neuron, ONE.neuron);
    visit(patternWeights, ofScore + neuron, first + ofScore + neuron, ONE.ofScore);
    for (let unit = 0; unit < PATTERN_UNITS; unit++) {
      const index = ofNeurons + denseWeightIndex(neuron, unit, PATTERN_UNITS);
      visit(patternWeights, index, first + ofNeurons + unit * PATTERN_WIDTH + neuron, ONE.weight);
    }
  }
  for (let index = ofFactor; index < count; index++) visit(patternWeights, index, first + index, ONE.weight);
  for (let unit = 0; unit < PATTERN_UNITS; unit++)
    visit(patternBiases, unit, first + UNIT_BIASES + unit, ONE.neuron * ONE.weight);
  visit(patternBiases, PATTERN_UNITS, first + TERM_BIAS, ONE.unit * ONE.weight);
  for (let index = 0; index < patternRows.length; index++)
    visit(patternRows, index, first + FIRST_PATTERN_ROW + index, ONE.neuron);
}

import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { encodeNetwork } from "../../engine/formats/network.ts";
import { PATTERN_WEIGHTS } from "../../engine/formats/network-shape.ts";
import { Random } from "../../engine/play/random.ts";
import { encodeRecord, setWhiteResult } from "../../train/network/data/record.ts";
import { TAIL } from "../../train/network/trainer/dense-head.ts";
import { adopt, canGrow, randomise } from "../../train/network/trainer/initial-weights.ts";
import { Learner } from "../../train/network/trainer/learner.ts";
import { Model, SCORE_SCALE, WEIGHT_LIMIT } from "../../train/network/trainer/model.ts";
import { FIRST_PATTERN_ROW, PATTERN_FLOATS } from "../../train/network/trainer/pattern-weights.ts";
import { modelOf, quantise } from "../../train/network/trainer/quantise.ts";
import { isLeftToNetwork, playOut, randomGames } from "../support/positions.ts";
import { evaluations, SHAPES } from "./support.ts";

const positions = fc
  .sample(randomGames(), { numRuns: 64, seed: 1 })
  .map((game) => playOut(game))
  .filter(isLeftToNetwork);
const ALL = { from: 0, to: positions.length };
const records = Buffer.concat(
  positions.map((position, index) => {
    const record = encodeRecord(position, new Random(index).below(600) - 300, index);
    if (index % 2) setWhiteResult(record, index % 3);
    return record;
  }),
);

function newLearner(
  shape,
  objective = {},
  order = Int32Array.from(positions.keys()),
  heldNetwork = undefined,
) {
  const model = new Model(shape, 1);
  randomise(model, 7);
  const learner = new Learner({
    kernel: readFileSync("dist/kernels/trainer.wasm"),
    core: readFileSync("dist/kernels/core.wasm"),
    heldNetwork,
    memory: model.memory,
    shape,
    objective: {
      resultWeight: 0.2,
      lossPower: 2.6,
      lossScale: 150,
      smallError: 0,
      sparsity: 0,
      roughWeight: 0,
      ...objective,
    },
    thread: 0,
    threads: 1,
    records,
    order,
  });
  const measure = () => learner.handle({ kind: "measure", ...ALL }) / positions.length;
  return {
    model,
    measure,
    addGradient: () => learner.handle({ kind: "learn", from: 0, to: order.length }),
    learn(steps, rate) {
      for (let step = 0; step < steps; step++) {
        learner.handle({ kind: "learn", ...ALL });
        learner.handle({ kind: "step", rate: heldNetwork ? 0 : rate, keep: 1, patterns: { rate, keep: 1 } });
      }
    },
    scores() {
      measure();
      return positions.map((_, index) => SCORE_SCALE * learner.outputs[index]);
    },
  };
}

const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);
const largestGap = (these, those) => Math.max(...these.map((value, index) => Math.abs(value - those[index])));
const rowsOf = ({ layout, shape }, from, to) =>
  range(from, to).flatMap((row) => range(0, shape.hidden).map((neuron) => layout.weight(row, neuron)));

function layersOf(model) {
  const { layout, shape } = model;
  const tailStarts = shape.dense ? [...Object.values(TAIL), TAIL.lastBias + 1] : [0, 1];
  const patternStarts = shape.patterns
    ? [...Object.values(PATTERN_WEIGHTS), FIRST_PATTERN_ROW, PATTERN_FLOATS]
    : [];
  return [
    ...patternStarts
      .slice(1)
      .map((end, part) => range(layout.patternsAt + patternStarts[part], layout.patternsAt + end)),
    rowsOf(model, 0, layout.biasRow),
    rowsOf(model, layout.biasRow, layout.outputRow(0)),
    rowsOf(model, layout.outputRow(0), layout.outputRow(8)),
    ...range(1, tailStarts.length).map((part) =>
      range(0, 8).flatMap((bucket) =>
        range(tailStarts[part - 1], tailStarts[part]).map((at) => layout.tail(bucket) + at),
      ),
    ),
  ];
}

describe.each(Object.entries(SHAPES))("the learner, %s", (_, shape) => {
  it("has the gradient that finite differences give, in every layer", () => {
    const { model, learn, addGradient, measure } = newLearner(shape);
    learn(3, 0.003);
    addGradient();
    const { weights } = model;
    const gradient = model.gradient(0);
    const lossWith = (index, change) => {
      const old = weights[index];
      weights[index] += change;
      const loss = measure();
      weights[index] = old;
      return loss;
    };
    const random = new Random(1);
    for (const layer of layersOf(model)) {
      const active = layer.filter((index) => Math.abs(gradient[index]) > 1e-5);
      const ratios = range(0, 20)
        .map(() => random.pick(active))
        .map((index) => (lossWith(index, 0.0005) - lossWith(index, -0.0005)) / 0.001 / gradient[index]);
      // A difference may straddle a clamp.
      expect(ratios.filter((ratio) => Math.abs(ratio - 1) < 0.02).length).toBeGreaterThan(16);
    }
  });

  it("lowers the loss, and the engine scores as it does", () => {
    const { model, learn, measure, scores } = newLearner(shape);
    const before = measure();
    learn(100, 0.001);
    expect(measure()).toBeLessThan(before / 10);
    const network = quantise(model);
    expect(largestGap(evaluations(network, positions), scores())).toBeLessThan(20);
    model.weights.set(modelOf(network).weights);
    expect(largestGap(evaluations(network, positions), scores())).toBeLessThan(
      shape.dense || shape.patterns ? 6 : 1.1,
    );
    expect(Buffer.compare(encodeNetwork(quantise(model)), encodeNetwork(network))).toBe(0);
  });

  it("keeps the gradient's mean when it learns from small errors by chance", () => {
    const gapAfter = (repeats) => {
      const order = Int32Array.from(range(0, repeats * positions.length), (at) => Math.floor(at / repeats));
      const [exact, drawn] = [0, 0.6].map((smallError) => {
        const { model, addGradient } = newLearner(shape, { smallError }, order);
        addGradient();
        return model.gradient(0);
      });
      const length = (vector) => Math.sqrt(vector.reduce((sum, value) => sum + value ** 2, 0));
      return length(exact.map((value, index) => value - drawn[index])) / length(exact);
    };
    expect(gapAfter(1)).toBeGreaterThan(0.2);
    expect(gapAfter(200)).toBeLessThan(0.05);
  });

  it("clips the weights", () => {
    const { model, learn } = newLearner(shape);
    learn(5, 1);
    expect(model.weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0)).toBe(WEIGHT_LIMIT);
  });
});

describe("the learner", () => {
  it.each([
    ["plain", { ...SHAPES.plain, hidden: 64 }],
    ["plain", SHAPES.dense],
    ["plain", SHAPES.patterns],
    ["patterns", { ...SHAPES.patterns, hidden: 64 }],
    ["king buckets", SHAPES.pairwise],
    ["dense", SHAPES.pairwise],
    ["pairwise", { ...SHAPES.pairwise, hidden: 256 }],
  ])("scores as before once %s has grown into %j, and goes on learning", (name, shape) => {
    const [small, large] = [newLearner(SHAPES[name]), newLearner(shape)];
    small.learn(8, 0.001);
    expect([canGrow(SHAPES[name], shape), canGrow(shape, SHAPES[name])]).toEqual([true, false]);
    adopt(large.model, small.model, 1);
    // The two neurons of a new pair are set a little apart, or they would never differ.
    const isNewlyPaired = shape.pairwise && !SHAPES[name].pairwise;
    expect(largestGap(large.scores(), small.scores())).toBeLessThan(isNewlyPaired ? 2 : 0.01);
    large.learn(30, 0.001);
    expect(large.measure()).toBeLessThan(small.measure() / 2);
  });

  it("teaches an output bucket that has no positions what the others learn", () => {
    const { model, learn } = newLearner(SHAPES.dense);
    const { layout, weights } = model;
    expect(positions.every((position) => position.pieceCount > 4)).toBe(true);
    const unused = () =>
      rowsOf(model, layout.outputRow(0), layout.outputRow(1)).map((index) => weights[index]);
    const before = unused();
    learn(1, 0.001);
    expect(largestGap(unused(), before)).toBeGreaterThan(0.0005);
  });

  it("teaches the patterns alone to correct a network that is held still", () => {
    const held = quantise(newLearner(SHAPES.patterns).model);
    const { model, learn, measure, scores } = newLearner(SHAPES.patterns, {}, undefined, held);
    const before = measure();
    learn(100, 0.002);
    expect(measure()).toBeLessThan(before / 10);
    const network = quantise(model);
    expect(network.inputWeights.join()).toBe(held.inputWeights.join());
    expect(largestGap(evaluations(network, positions), scores())).toBeLessThan(20);
  });

  it("keeps the score before the patterns good as well", () => {
    const [neglected, heeded] = [0, 1].map((roughWeight) => {
      const { model, learn } = newLearner(SHAPES.patterns, { roughWeight });
      learn(100, 0.001);
      const rough = newLearner(SHAPES.plain);
      rough.model.weights.set(model.weights.subarray(0, model.layout.patternsAt));
      return rough.measure();
    });
    expect(heeded).toBeLessThan(neglected / 3);
  });

  it("switches neurons off under a penalty", () => {
    const [free, taxed] = [0, 0.001].map((sparsity) => {
      const { model, learn } = newLearner(SHAPES.dense, { sparsity });
      learn(20, 0.001);
      const { layout, weights } = model;
      return rowsOf(model, layout.biasRow, layout.biasRow + 1).reduce(
        (sum, index) => sum + weights[index],
        0,
      );
    });
    expect(taxed).toBeLessThan(free - 1);
  });

  it("holds rounded output weights still, while the others learn", () => {
    const { model, learn, measure } = newLearner(SHAPES.plain);
    model.layout.head.roundWeights(model.layout, model.weights);
    const [{ outputWeights }, before] = [quantise(model), measure()];
    for (let step = 0; step < 50; step++) {
      learn(1, 0.0005);
      model.layout.head.roundWeights(model.layout, model.weights);
    }
    expect(quantise(model).outputWeights).toEqual(outputWeights);
    expect(measure()).toBeLessThan(before / 2);
  });
});

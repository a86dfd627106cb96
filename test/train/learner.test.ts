import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Core } from "../../engine/bridge/core.ts";
import { plainTarget } from "../../engine/bridge/targets.ts";
import { runNetwork } from "../../engine/core/eval/nnue/nnue.ts";

import { Random } from "../../engine/random.ts";
import { encodeRecord, setWhiteResult } from "../../train/data/record.ts";
import { Learner } from "../../train/trainer/learner.ts";
import {
  BIAS_ROW,
  FIRST_OUTPUT_ROW,
  Model,
  ROWS,
  SCORE_SCALE,
  WEIGHT_LIMIT,
  weightIndex,
} from "../../train/trainer/model.ts";
import { playOut, randomGames } from "../support/positions.ts";
import { classical } from "../support/searching.ts";

const positions = fc.sample(randomGames(), 64).map((game) => playOut(game));
const ALL = { from: 0, to: positions.length };

function newLearner() {
  const records = Buffer.concat(
    positions.map((position, index) => {
      const record = encodeRecord(position, classical.evaluate(position), index);
      setWhiteResult(record, index % 3);
      return record;
    }),
  );
  const model = new Model({ hidden: 32, mirrored: true }, 1);
  model.randomise(7);
  const order = Int32Array.from(positions.keys());
  const kernel = readFileSync("dist/kernels/trainer.wasm");
  return {
    model,
    learner: new Learner({
      kernel,
      memory: model.memory,
      shape: model.shape,
      thread: 0,
      threads: 1,
      resultWeight: 0.2,
      records,
      order,
    }),
  };
}

function learn(learner, steps, rate) {
  for (let step = 0; step < steps; step++) {
    learner.handle({ kind: "learn", ...ALL });
    learner.handle({ kind: "step", rate, keep: 1 });
  }
}

describe("the learner", () => {
  it("has the gradient that finite differences give, in every layer", () => {
    const { model, learner } = newLearner();
    learner.handle({ kind: "learn", ...ALL });
    const { weights } = model;
    const gradient = model.gradient(0);
    const lossWith = (index, change) => {
      const old = weights[index];
      weights[index] += change;
      const loss = learner.handle({ kind: "measure", ...ALL }) / positions.length;
      weights[index] = old;
      return loss;
    };
    const indicesOfRows = (from, to) =>
      Array.from({ length: 32 * (to - from) }, (_, index) => weightIndex(from + (index >> 5), index & 31));
    const random = new Random(1);
    for (const layer of [
      indicesOfRows(0, BIAS_ROW),
      indicesOfRows(BIAS_ROW, FIRST_OUTPUT_ROW),
      indicesOfRows(FIRST_OUTPUT_ROW, ROWS),
      [...gradient.keys()].slice(model.outputBiasesAt),
    ]) {
      const active = layer.filter((index) => Math.abs(gradient[index]) > 2e-5);
      for (let trial = 0; trial < 20; trial++) {
        const index = random.pick(active);
        expect((lossWith(index, 0.002) - lossWith(index, -0.002)) / 0.004 / gradient[index]).toBeCloseTo(
          1,
          1,
        );
      }
    }
  });

  it("lowers the loss, and stays close to its quantised network", () => {
    const { model, learner } = newLearner();
    const before = learner.handle({ kind: "measure", ...ALL });
    learn(learner, 150, 0.002);
    expect(learner.handle({ kind: "measure", ...ALL })).toBeLessThan(before / 10);
    new Core(plainTarget).useNetwork(model.quantise());
    for (const [index, position] of positions.entries()) {
      const exact = SCORE_SCALE * learner.output(index);
      expect(Math.abs(runNetwork(position) - exact)).toBeLessThan(12 + Math.abs(exact) / 30);
    }
  });

  it("clips the weights", () => {
    const { model, learner } = newLearner();
    learn(learner, 5, 1);
    expect(model.weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0)).toBe(WEIGHT_LIMIT);
  });
});

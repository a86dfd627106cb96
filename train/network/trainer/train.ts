import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { InputError, quote } from "../../../engine/errors.ts";
import { encodeNetwork } from "../../../engine/formats/network.ts";
import { type Network, shapeOf } from "../../../engine/formats/network-shape.ts";
import type { JobRunner } from "../../../src/node/job-pool.ts";
import { writeAtomically } from "../../../src/node/write-atomically.ts";
import { loadCheckpoint, type RunRecord, saveCheckpoint } from "./checkpoint.ts";
import { type DataSet, type DataSource, extentOf, openDataSet } from "./data-sets.ts";
import { adopt, randomise } from "./initial-weights.ts";
import type { LearnerSetup, LearnerTask } from "./learner.ts";
import { Model } from "./model.ts";
import { scheduledStep } from "./optimiser.ts";
import { modelOf, quantise } from "./quantise.ts";
import type { Recipe } from "./recipe.ts";
import { Shuffler } from "./shuffler.ts";

export interface TrainingSettings {
  readonly data: readonly DataSource[];
  readonly outFolder: string;
  readonly recipe: Recipe;
  /** The network to start from, whose shape can grow into the recipe's. */
  readonly init?: Network;
  readonly threads: number;
  readonly kernel: Uint8Array<ArrayBuffer>;
  readonly core: Uint8Array<ArrayBuffer>;
  readonly startLearner: (setup: LearnerSetup) => Required<JobRunner<LearnerTask, number>>;
  /** `done` runs from 0 to 1. */
  readonly onBatch: (done: number, positions: number) => void;
  readonly onCheckpoint: (run: RunRecord) => void;
}

/** Quantisation-aware training: from this share of a run on, the output weights keep their rounded values. */
const FREEZE_FROM = 0.7;

/**
 * Trains a network, or goes on from the checkpoint in the output folder. After each window it saves both.
 * Returns the validation loss of the network as it is saved, with rounded weights.
 */
export async function train(settings: TrainingSettings): Promise<number> {
  const { recipe, threads, outFolder, kernel, core } = settings;
  const model = new Model(shapeOf(recipe), threads);
  const checkpointPath = join(outFolder, "checkpoint.bin");
  const { run, sets } = startOrResume(settings, model, checkpointPath);
  const shuffler = new Shuffler(sets, recipe.seed);
  const { records, order, heldOut } = shuffler;
  const learners = Array.from({ length: threads }, (_, thread) =>
    settings.startLearner({
      kernel,
      core,
      memory: model.memory,
      shape: model.shape,
      heldNetwork: recipe.patterns && recipe.learningRate === 0 ? settings.init : undefined,
      thread,
      threads,
      objective: recipe,
      records,
      order,
    }),
  );
  const everyLearner = async (task: LearnerTask): Promise<number> =>
    (await Promise.all(learners.map((learner) => learner.handle(task)))).reduce((sum, loss) => sum + loss);
  const validate = async (): Promise<number> =>
    (await everyLearner({ kind: "measure", from: 0, to: heldOut })) / heldOut;

  try {
    const windows = recipe.epochs * shuffler.windowsPerEpoch;
    for (let window = run.losses.length; window < windows; window++) {
      const end = shuffler.loadWindow(window);
      if (heldOut === 0 || end === heldOut)
        throw new InputError("the data has too few games to hold some out and learn from the rest");
      let loss = 0;
      for (let from = heldOut; from < end; from += recipe.batchSize) {
        const to = Math.min(from + recipe.batchSize, end);
        const done = (window + (from - heldOut) / (end - heldOut)) / windows;
        loss += await everyLearner({ kind: "learn", from, to });
        await everyLearner({ kind: "step", ...scheduledStep(recipe, ++run.steps, done) });
        if (done >= FREEZE_FROM) model.layout.head.roundWeights?.(model.layout, model.weights);
        settings.onBatch(done, to - from);
      }
      run.losses.push({
        positions: (run.losses.at(-1)?.positions ?? 0) + end - heldOut,
        training: loss / (end - heldOut),
        validation: await validate(),
      });
      saveCheckpoint(checkpointPath, { run, state: model.state });
      exportNetwork(model, outFolder);
      settings.onCheckpoint(run);
    }
    // Also for a run that was finished already.
    model.weights.set(modelOf(exportNetwork(model, outFolder)).weights);
    return await validate();
  } finally {
    for (const learner of learners) learner.close();
  }
}

function exportNetwork(model: Model, folder: string): Network {
  const network = quantise(model);
  writeAtomically(join(folder, "network.nnue"), encodeNetwork(network));
  return network;
}

function startOrResume(
  { data, outFolder, recipe, init }: TrainingSettings,
  model: Model,
  checkpointPath: string,
): { run: RunRecord; sets: DataSet[] } {
  if (!existsSync(checkpointPath)) {
    const sets = data.map((source) => openDataSet(source));
    mkdirSync(outFolder, { recursive: true });
    randomise(model, recipe.seed);
    if (init) adopt(model, modelOf(init), recipe.seed);
    return { run: { recipe, data: sets.map(extentOf), steps: 0, losses: [] }, sets };
  }

  const { run, state } = loadCheckpoint(checkpointPath);
  const weightsOf = (sets: readonly { weight: number }[]): string =>
    sets.map(({ weight }) => weight).join(" and ");
  const began: Record<string, unknown> = { ...run.recipe, "data weights": weightsOf(run.data) };
  for (const [name, value] of Object.entries({ ...recipe, "data weights": weightsOf(data) })) {
    if (value === began[name]) continue;
    throw new InputError(
      `the run in ${quote(outFolder)} has ${name} ${began[name]}, not ${value}; repeat its options or use another folder`,
    );
  }
  model.state.set(state);
  return { run, sets: data.map((source, index) => openDataSet(source, run.data[index])) };
}

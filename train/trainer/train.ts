import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { InputError, quote } from "../../engine/errors.ts";
import { encodeNetwork } from "../../engine/formats/network.ts";
import { listShards, type Shard } from "../data/shards.ts";
import {
  loadCheckpoint,
  type Recipe,
  type RunRecord,
  saveCheckpoint,
  writeAtomically,
} from "./checkpoint.ts";
import type { LearnerSetup, LearnerTask } from "./learner.ts";
import { Model } from "./model.ts";
import { Shuffler } from "./shuffler.ts";

export interface LearnerThread {
  handle(task: LearnerTask): Promise<number>;
  close(): void;
}

export interface TrainingSettings {
  readonly dataFolder: string;
  readonly outFolder: string;
  readonly recipe: Recipe;
  readonly threads: number;
  readonly kernel: Uint8Array<ArrayBuffer>;
  readonly startLearner: (setup: LearnerSetup) => LearnerThread;
  /** `done` runs from 0 to 1. */
  readonly onBatch: (done: number, positions: number) => void;
  readonly onCheckpoint: (run: RunRecord) => void;
}

const WARM_UP_STEPS = 100;
const FINAL_RATE_SHARE = 0.01;
/** As in kernel.as.ts. */
const MOMENTUM = 0.9;
const SQUARE_MOMENTUM = 0.999;

/** Trains a network, or goes on from the checkpoint in the output folder. After each window it saves both. */
export async function train(settings: TrainingSettings): Promise<RunRecord> {
  const { recipe, threads, outFolder, kernel } = settings;
  const model = new Model({ hidden: recipe.hidden, mirrored: recipe.mirrored }, threads);
  const checkpointPath = join(outFolder, "checkpoint.bin");
  const { run, shards } = startOrResume(settings, model, checkpointPath);
  const shuffler = new Shuffler(shards, recipe.seed);
  const { records, order, heldOut } = shuffler;
  const learners = Array.from({ length: threads }, (_, thread) =>
    settings.startLearner({
      kernel,
      memory: model.memory,
      shape: model.shape,
      thread,
      threads,
      resultWeight: recipe.resultWeight,
      records,
      order,
    }),
  );
  const everyLearner = async (task: LearnerTask): Promise<number> =>
    (await Promise.all(learners.map((learner) => learner.handle(task)))).reduce((sum, loss) => sum + loss);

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
        await everyLearner(optimiserStep(recipe, ++run.steps, done));
        settings.onBatch(done, to - from);
      }
      run.losses.push({
        positions: (run.losses.at(-1)?.positions ?? 0) + end - heldOut,
        training: loss / (end - heldOut),
        validation: (await everyLearner({ kind: "measure", from: 0, to: heldOut })) / heldOut,
      });
      saveCheckpoint(checkpointPath, { run, state: model.state });
      exportNetwork(model, outFolder);
      settings.onCheckpoint(run);
    }
  } finally {
    for (const learner of learners) learner.close();
  }
  // Also for a run that was finished already.
  exportNetwork(model, outFolder);
  return run;
}

function exportNetwork(model: Model, folder: string): void {
  writeAtomically(join(folder, "network.nnue"), encodeNetwork(model.quantise()));
}

/** The learning rate warms up, then falls along half a cosine. */
function optimiserStep({ learningRate, weightDecay }: Recipe, step: number, done: number): LearnerTask {
  const cosine = FINAL_RATE_SHARE + ((1 - FINAL_RATE_SHARE) * (1 + Math.cos(Math.PI * done))) / 2;
  const rate = learningRate * Math.min(1, step / WARM_UP_STEPS) * cosine;
  const biasCorrection = Math.sqrt(1 - SQUARE_MOMENTUM ** step) / (1 - MOMENTUM ** step);
  return { kind: "step", rate: rate * biasCorrection, keep: 1 - rate * weightDecay };
}

function startOrResume(
  { dataFolder, outFolder, recipe }: TrainingSettings,
  model: Model,
  checkpointPath: string,
): { run: RunRecord; shards: Shard[] } {
  const present = listShards(dataFolder);
  if (present.every((shard) => shard.records === 0))
    throw new InputError(`${quote(dataFolder)} holds no training data`);
  if (!existsSync(checkpointPath)) {
    mkdirSync(outFolder, { recursive: true });
    model.randomise(recipe.seed);
    const shards = present.map(({ number, records }) => ({ number, records }));
    return { run: { recipe, shards, steps: 0, losses: [] }, shards: present };
  }

  const { run, state } = loadCheckpoint(checkpointPath);
  for (const name of Object.keys(recipe) as (keyof Recipe)[]) {
    if (recipe[name] === run.recipe[name]) continue;
    throw new InputError(
      `the run in ${quote(outFolder)} has ${name} ${run.recipe[name]}, not ${recipe[name]}; repeat its options or use another folder`,
    );
  }
  model.state.set(state);
  const shards = run.shards.map(({ number, records }) => {
    const shard = present.find((candidate) => candidate.number === number && candidate.records >= records);
    if (!shard)
      throw new InputError(
        `shard ${number}, which the run began with, is missing from ${quote(dataFolder)} or shorter`,
      );
    return { ...shard, records };
  });
  return { run, shards };
}

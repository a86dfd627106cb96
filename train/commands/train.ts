import workerSource from "embed:./train-worker.ts";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import kernel from "../../dist/kernels/trainer.wasm";
import { InputError } from "../../engine/errors.ts";
import { HIDDEN_STEP, MAX_HIDDEN } from "../../engine/formats/network.ts";
import { realNumber, runCommand, wholeNumber } from "../../src/cli/command.ts";
import { duration, Progress, withCommas } from "../../src/cli/progress.ts";
import { startRemoteHandler } from "../../tools/support/worker-rpc.ts";
import { writeAtomically } from "../trainer/checkpoint.ts";
import { plotLosses } from "../trainer/loss-plot.ts";
import { train } from "../trainer/train.ts";

const USAGE = `npm run train -- --data FOLDER --out FOLDER [options]

Trains a network from random weights. Run it again with the same options to resume.

  --data FOLDER       shards made by npm run datagen
  --out FOLDER        gets network.nnue, checkpoint.bin and loss.svg
  --hidden N          neurons per side, a multiple of ${HIDDEN_STEP} (default 512)
  --no-mirror         do not mirror the board by the king's side
  --epochs N          passes over the data (default 8)
  --batch N           positions per step (default 8192)
  --rate X            the highest learning rate (default 0.006)
  --decay X           AdamW's weight decay (default 0.03)
  --result-weight X   the game result's share of the target, 0 to 1 (default 0.1)
  --threads N         (default: one per core)
  --seed N            (default 1)`;

runCommand("train", async () => {
  const { values } = parseArgs({
    options: {
      data: { type: "string" },
      out: { type: "string" },
      hidden: { type: "string", default: "512" },
      "no-mirror": { type: "boolean" },
      epochs: { type: "string", default: "8" },
      batch: { type: "string", default: "8192" },
      rate: { type: "string", default: "0.006" },
      decay: { type: "string", default: "0.03" },
      "result-weight": { type: "string", default: "0.1" },
      threads: { type: "string", default: String(availableParallelism()) },
      seed: { type: "string", default: "1" },
      help: { type: "boolean" },
    },
  });
  if (values.help) return console.log(USAGE);
  const { data, out } = values;
  if (!data || !out) throw new InputError("--data FOLDER and --out FOLDER are required; see --help");
  const hidden = wholeNumber("--hidden", values.hidden, HIDDEN_STEP, MAX_HIDDEN);
  if (hidden % HIDDEN_STEP !== 0)
    throw new InputError(`--hidden must be a multiple of ${HIDDEN_STEP}, not ${hidden}`);

  const progress = new Progress(true);
  const startedAt = performance.now();
  const seconds = (): number => (performance.now() - startedAt) / 1000;
  let learnt = 0;
  let doneAtStart: number | undefined;
  await train({
    dataFolder: data,
    outFolder: out,
    recipe: {
      hidden,
      mirrored: !values["no-mirror"],
      epochs: wholeNumber("--epochs", values.epochs, 1),
      batchSize: wholeNumber("--batch", values.batch, 1),
      learningRate: realNumber("--rate", values.rate, 0, 1),
      weightDecay: realNumber("--decay", values.decay, 0, 1),
      resultWeight: realNumber("--result-weight", values["result-weight"], 0, 1),
      seed: wholeNumber("--seed", values.seed, 0, 2 ** 31 - 1),
    },
    threads: wholeNumber("--threads", values.threads, 1, 256),
    kernel,
    startLearner: (setup) => startRemoteHandler(workerSource, setup),
    onBatch(done, positions) {
      learnt += positions;
      doneAtStart ??= done;
      const left = duration((seconds() * (1 - done)) / (done - doneAtStart));
      progress.show(
        `${(100 * done).toFixed(1)}%, ${withCommas(learnt / seconds())} positions a second, ${left} left`,
      );
    },
    onCheckpoint({ losses }) {
      writeAtomically(join(out, "loss.svg"), plotLosses(losses));
      const { positions, training, validation } = losses[losses.length - 1];
      progress.clear();
      console.log(
        `${withCommas(positions)} positions: training loss ${training.toFixed(6)}, validation loss ${validation.toFixed(6)}`,
      );
    },
  });
  const megabytes = withCommas(process.resourceUsage().maxRSS / 1024);
  console.log(
    `wrote ${join(out, "network.nnue")}; ${withCommas(learnt / seconds())} positions a second in at most ${megabytes} MB`,
  );
});

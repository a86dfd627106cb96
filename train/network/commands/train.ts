import workerSource from "embed:../workers/learner.ts";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import kernel from "../../../dist/kernels/trainer.wasm";
import { HIDDEN_STEP, MAX_HIDDEN } from "../../../engine/core/eval/nnue/shape.ts";
import { InputError, quote } from "../../../engine/errors.ts";
import { checksum, decodeNetwork } from "../../../engine/formats/network.ts";
import {
  describeShape,
  isSupportedShape,
  KING_BUCKET_COUNTS,
  type Network,
  type Shape,
} from "../../../engine/formats/network-shape.ts";
import { ASSETS } from "../../../src/assets.ts";
import { parseBinaryFile, realNumber, runCommand, wholeNumber } from "../../../src/node/command.ts";
import { startWorker } from "../../../src/node/job-pool.ts";
import { duration, Progress, withCommas } from "../../../src/node/progress.ts";
import { writeAtomically } from "../../../src/node/write-atomically.ts";
import { lineChart } from "../../../tools/support/chart.ts";
import type { DataSource } from "../trainer/data-sets.ts";
import { canGrow } from "../trainer/initial-weights.ts";
import { SCORE_SCALE } from "../trainer/model.ts";
import { train } from "../trainer/train.ts";

const USAGE = `npm run train -- --data FOLDER --out FOLDER [options]

Trains a network. Run it again with the same options to resume.

  --data FOLDER       shards made by npm run label or npm run datagen; may be repeated
  --weight X          one for each --data, in order: how often an epoch passes over it (default 1)
  --out FOLDER        gets network.nnue, checkpoint.bin and loss.svg
  --init FILE         start from this network, and take its shape (default: random weights)
  --grow              let the shape be larger than that of --init

  --hidden N          neurons per side, a multiple of ${HIDDEN_STEP} (default 512)
  --no-mirror         do not mirror the board by the king's side
  --king-buckets N    sets of input weights, chosen by the king: ${KING_BUCKET_COUNTS.join(", ")} (default 1)
  --dense             put two dense layers before the output
  --pairwise          the same, fed with products of two neurons instead of squares
  --patterns          correct the score by a small network that sees attacks, passed pawns and the like

  --epochs N          passes over the data (default 8)
  --batch N           positions per step (default 8192)
  --rate X            the highest learning rate; with 0 only the patterns learn (default 0.006)
  --decay X           AdamW's weight decay (default 0.03)
  --pattern-rate X    the highest learning rate of the patterns (default 0.0015)
  --pattern-decay X   their weight decay (default 0.3)
  --power X           the loss is the error to this power (default 2)
  --loss-scale CP     the score that is worth 73% (default ${SCORE_SCALE})
  --small-error X     to save time, learn from smaller errors only by chance (default 0)
  --sparsity X        a penalty on active neurons, which makes dense layers faster (default 0)
  --rough-weight X    how much the loss before the patterns counts beside that after them (default 0.2)
  --result-weight X   the game result's share of the target, 0 to 1, where there is one (default 0.1)
  --threads N         (default: one per core)
  --seed N            (default 1)`;

const DEFAULT_SHAPE: Shape = {
  hidden: 512,
  mirrored: true,
  kingBuckets: 1,
  dense: false,
  pairwise: false,
  patterns: false,
};

interface ShapeOptions {
  readonly hidden?: string;
  readonly "no-mirror"?: boolean;
  readonly "king-buckets"?: string;
  readonly dense?: boolean;
  readonly pairwise?: boolean;
  readonly patterns?: boolean;
}

function chosenShape(options: ShapeOptions, base: Shape): Shape {
  const hidden = wholeNumber("--hidden", options.hidden ?? String(base.hidden), HIDDEN_STEP, MAX_HIDDEN);
  if (hidden % HIDDEN_STEP !== 0)
    throw new InputError(`--hidden must be a multiple of ${HIDDEN_STEP}, not ${hidden}`);
  const pairwise = options.pairwise ?? base.pairwise;
  const shape = {
    hidden,
    mirrored: base.mirrored && !options["no-mirror"],
    kingBuckets: wholeNumber("--king-buckets", options["king-buckets"] ?? String(base.kingBuckets), 1),
    dense: pairwise || (options.dense ?? base.dense),
    pairwise,
    patterns: options.patterns ?? base.patterns,
  };
  if (isSupportedShape(shape)) return shape;
  throw new InputError(
    `--king-buckets must be one of ${KING_BUCKET_COUNTS.join(", ")}, and 1 without mirroring`,
  );
}

function checkInit(path: string, init: Network, shape: Shape, mayGrow: boolean): void {
  if (init.scale !== SCORE_SCALE)
    throw new InputError(
      `${quote(path)} has a scale of ${init.scale} centipawns; the trainer works with ${SCORE_SCALE}`,
    );
  const [has, wanted] = [describeShape(init), describeShape(shape)];
  const differs = `${quote(path)} has another shape (${has}) than the one asked for (${wanted})`;
  if (!canGrow(init, shape)) throw new InputError(`${differs}, and cannot grow into it`);
  if (has !== wanted && !mayGrow) throw new InputError(`${differs}; add --grow to enlarge it`);
}

function dataSources(folders: readonly string[], weights: readonly string[]): DataSource[] {
  if (weights.length > 0 && weights.length !== folders.length)
    throw new InputError(`give one --weight for each --data, not ${weights.length} for ${folders.length}`);
  return folders.map((folder, index) => ({
    folder,
    weight: realNumber("--weight", weights[index] ?? "1", 0.001, 100),
  }));
}

runCommand("train", async () => {
  const { values } = parseArgs({
    options: {
      data: { type: "string", multiple: true },
      weight: { type: "string", multiple: true, default: [] },
      out: { type: "string" },
      init: { type: "string" },
      grow: { type: "boolean", default: false },
      hidden: { type: "string" },
      "no-mirror": { type: "boolean" },
      "king-buckets": { type: "string" },
      dense: { type: "boolean" },
      pairwise: { type: "boolean" },
      patterns: { type: "boolean" },
      epochs: { type: "string", default: "8" },
      batch: { type: "string", default: "8192" },
      rate: { type: "string", default: "0.006" },
      decay: { type: "string", default: "0.03" },
      "pattern-rate": { type: "string", default: "0.0015" },
      "pattern-decay": { type: "string", default: "0.3" },
      power: { type: "string", default: "2" },
      "loss-scale": { type: "string", default: String(SCORE_SCALE) },
      "small-error": { type: "string", default: "0" },
      sparsity: { type: "string", default: "0" },
      "rough-weight": { type: "string", default: "0.2" },
      "result-weight": { type: "string", default: "0.1" },
      threads: { type: "string", default: String(availableParallelism()) },
      seed: { type: "string", default: "1" },
      help: { type: "boolean" },
    },
  });
  if (values.help) return console.log(USAGE);
  const { data, out } = values;
  if (!data || !out) throw new InputError("--data FOLDER and --out FOLDER are required; see --help");
  const init = values.init === undefined ? undefined : parseBinaryFile(values.init, decodeNetwork);
  const shape = chosenShape(values, init ?? DEFAULT_SHAPE);
  if (values.init && init) checkInit(values.init, init, shape, values.grow);

  const progress = new Progress(true);
  const startedAt = performance.now();
  const seconds = (): number => (performance.now() - startedAt) / 1000;
  let learnt = 0;
  let doneAtStart: number | undefined;
  const loss = await train({
    data: dataSources(data, values.weight),
    init,
    outFolder: out,
    recipe: {
      ...shape,
      init: values.init ? parseBinaryFile(values.init, checksum).toString(16) : "none",
      epochs: wholeNumber("--epochs", values.epochs, 1),
      batchSize: wholeNumber("--batch", values.batch, 1),
      learningRate: realNumber("--rate", values.rate, 0, 1),
      weightDecay: realNumber("--decay", values.decay, 0, 1),
      patternRate: shape.patterns ? realNumber("--pattern-rate", values["pattern-rate"], 0, 1) : 0,
      patternDecay: shape.patterns ? realNumber("--pattern-decay", values["pattern-decay"], 0, 10) : 0,
      lossPower: realNumber("--power", values.power, 1, 4),
      lossScale: realNumber("--loss-scale", values["loss-scale"], 10, 1000),
      smallError: realNumber("--small-error", values["small-error"], 0, 1),
      sparsity: realNumber("--sparsity", values.sparsity, 0, 1),
      roughWeight: shape.patterns ? realNumber("--rough-weight", values["rough-weight"], 0, 10) : 0,
      resultWeight: realNumber("--result-weight", values["result-weight"], 0, 1),
      seed: wholeNumber("--seed", values.seed, 0, 2 ** 31 - 1),
    },
    threads: wholeNumber("--threads", values.threads, 1, 256),
    kernel,
    core: ASSETS.compiledCore,
    startLearner: (setup) => startWorker(workerSource, setup),
    onBatch(done, positions) {
      learnt += positions;
      doneAtStart ??= done;
      const left = duration((seconds() * (1 - done)) / (done - doneAtStart));
      progress.show(
        `${(100 * done).toFixed(1)}%, ${withCommas(learnt / seconds())} positions a second, ${left} left`,
      );
    },
    onCheckpoint({ losses }) {
      const curves = (["training", "validation"] as const).map((name) => ({
        name,
        points: losses.map((point) => [point.positions, 1000 * point[name]] as const),
      }));
      writeAtomically(
        join(out, "loss.svg"),
        lineChart(curves, { x: "positions learnt", y: "mean loss × 1000", logarithmic: true }),
      );
      const { positions, training, validation } = losses[losses.length - 1];
      progress.clear();
      console.log(
        `${withCommas(positions)} positions: training loss ${training.toFixed(6)}, validation loss ${validation.toFixed(6)}`,
      );
    },
  });
  const megabytes = withCommas(process.resourceUsage().maxRSS / 1024);
  console.log(
    `wrote ${join(out, "network.nnue")}, with validation loss ${loss.toFixed(6)}; ${withCommas(learnt / seconds())} positions a second in at most ${megabytes} MB`,
  );
});

import { parseArgs } from "node:util";
import kernel from "../../../dist/kernels/human-trainer.wasm";
import { InputError } from "../../../engine/errors.ts";
import {
  decodeHumanModel,
  emptyRanker,
  encodeHumanModel,
  FIRST_ROWS,
  WIDEST_LAYER,
} from "../../../engine/play/human/model-file.ts";
import { SECOND_ROWS } from "../../../engine/play/human/second-look.ts";
import { Random } from "../../../engine/play/random.ts";
import { parseBinaryFile, realNumber, runCommand, wholeNumber } from "../../../src/node/command.ts";
import { writeAtomically } from "../../../src/node/write-atomically.ts";
import { builtInCore } from "../built-in-core.ts";
import { OPENING_PLIES, type Role } from "../data/games.ts";
import { readShards } from "../data/shards.ts";
import { describeFit, fit, type Samples } from "../trainer/fit.ts";
import { Learner, type Sample } from "../trainer/learner.ts";
import { FirstSamples, secondSamples } from "../trainer/samples.ts";

const USAGE = `npm run human-train -- --data FOLDER --out FILE [options]

Fits the human model, on one thread. The file is written after each of its two rankers.

  --data FOLDER    the shards of human-data
  --out FILE       the model, for the option HumanFile or for engine/default.human
  --from FILE      go on from that model's first ranker. With --epochs 0 only the second is fitted anew, as after
                   a change of the search
  --shards N       use only so many shards
  --epochs N       for the first ranker; need not be whole (default 2)
  --rate N         its learning rate (default 0.004)
  --layers T,W,H   its trunk, its width and its hidden units, in multiples of 32 (default 96,96,32)
  --searches N     positions for the second ranker; 0 leaves it empty (default 60000)`;

const SECOND_SHAPE = { ...SECOND_ROWS, trunk: 32, width: 32, hidden: 32 };
const SECOND_SCHEDULE = { epochs: 4, rate: 0.002 };

function readLayers(text: string): { trunk: number; width: number; hidden: number } {
  const widths = text.split(",").map((width) => wholeNumber("--layers", width, 32, WIDEST_LAYER));
  if (widths.length !== 3 || widths.some((width) => width % 32 !== 0))
    throw new InputError("--layers takes three multiples of 32, such as 96,96,32");
  const [trunk, width, hidden] = widths;
  return { trunk, width, hidden };
}

const listed = (samples: readonly Sample[]): Samples => ({
  length: samples.length,
  at: (index) => samples[index],
});

runCommand("human-train", () => {
  const { values } = parseArgs({
    options: {
      data: { type: "string" },
      out: { type: "string" },
      from: { type: "string" },
      shards: { type: "string" },
      epochs: { type: "string", default: "2" },
      rate: { type: "string", default: "0.004" },
      layers: { type: "string", default: "96,96,32" },
      searches: { type: "string", default: "60000" },
      help: { type: "boolean" },
    },
  });
  if (values.help) return console.log(USAGE);
  const { data, out } = values;
  if (!data || !out) throw new InputError("--data FOLDER and --out FILE are required; see --help");
  const schedule = {
    epochs: realNumber("--epochs", values.epochs, 0, 1000),
    rate: realNumber("--rate", values.rate, 0, 1),
  };
  const searches = wholeNumber("--searches", values.searches, 0);
  const earlier = values.from ? parseBinaryFile(values.from, decodeHumanModel)[0] : undefined;
  const shape = earlier?.shape ?? { ...FIRST_ROWS, ...readLayers(values.layers) };
  const games = readShards(data, values.shards ? wholeNumber("--shards", values.shards, 1) : undefined);
  const core = builtInCore();
  const random = new Random(1);
  const gamesFor = (role: Role) => games.filter((game) => game.role === role);
  const validation = new FirstSamples(core, gamesFor("validation"), OPENING_PLIES);

  const first = new Learner(kernel, shape, random);
  if (earlier) first.ranker.weights.set(earlier.weights);
  fit(first, new FirstSamples(core, gamesFor("first look"), 0, random), schedule, random);
  const file = encodeHumanModel([first.ranker, emptyRanker(SECOND_SHAPE)]);
  if (schedule.epochs > 0 || searches === 0) writeAtomically(out, file);
  // From here on, with the weights as the file rounds them.
  first.ranker.weights.set(decodeHumanModel(file)[0].weights);
  console.log(`first look: ${describeFit(first, validation)}`);
  if (searches === 0) return;

  const second = new Learner(kernel, SECOND_SHAPE, random);
  const samples = secondSamples(new FirstSamples(core, gamesFor("second look"), 0, random), first, searches);
  const checks = listed(secondSamples(validation, first, searches / 5));
  second.ranker.weights.fill(0, -SECOND_SHAPE.hidden);
  console.log(`without the second look: ${describeFit(second, checks)}`);
  fit(second, listed(samples), SECOND_SCHEDULE, random);
  console.log(`with it: ${describeFit(second, checks)}`);
  writeAtomically(out, encodeHumanModel([first.ranker, second.ranker]));
});

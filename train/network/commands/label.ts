import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { InputError } from "../../../engine/errors.ts";
import { runCommand, wholeNumber } from "../../../src/node/command.ts";
import { withCommas } from "../../../src/node/progress.ts";
import { JobProgress } from "../job-progress.ts";
import { labelShards } from "../labels/label-shards.ts";
import type { Labeller } from "../labels/labeller.ts";
import { LineLabeller } from "../labels/line-labeller.ts";
import { startUciLabeller } from "../labels/uci-labeller.ts";

const USAGE = `npm run label -- --data FOLDER --out FOLDER (--labeller PROGRAM | --engine PROGRAM) [options]

Copies a data set, with a teacher's score for each position. Run it again to resume, or to take in new shards.

  --data FOLDER       shards, labelled already or not
  --out FOLDER        where the labelled shards go
  --labeller PROGRAM  prints "labeller NAME", then answers each line of FEN with a line of centipawns
  --engine PROGRAM    a UCI engine instead, which searches each position
  --depth N           the engine's search depth (default 5)
  --nodes N           the engine's nodes per position, instead of a depth
  --processes N       copies of the program that run at a time (default: one per core)`;

runCommand("label", async () => {
  const { values } = parseArgs({
    options: {
      data: { type: "string" },
      out: { type: "string" },
      labeller: { type: "string" },
      engine: { type: "string" },
      depth: { type: "string", default: "5" },
      nodes: { type: "string" },
      processes: { type: "string", default: String(availableParallelism()) },
      help: { type: "boolean" },
    },
  });
  if (values.help) return console.log(USAGE);
  const { data, out, labeller, engine } = values;
  if (!data || !out) throw new InputError("--data FOLDER and --out FOLDER are required; see --help");
  const program = labeller ?? engine;
  if (!program || (labeller && engine))
    throw new InputError("give either --labeller PROGRAM or --engine PROGRAM; see --help");
  const limit = values.nodes
    ? { nodes: wholeNumber("--nodes", values.nodes, 1) }
    : { depth: wholeNumber("--depth", values.depth, 1, 64) };
  const start = (): Promise<Labeller> =>
    engine ? startUciLabeller(program, limit) : LineLabeller.start(program);

  const length = wholeNumber("--processes", values.processes, 1, 1024);
  const labellers = await Promise.all(Array.from({ length }, start));
  const progress = new JobProgress("positions");
  try {
    const total = await labelShards({
      dataFolder: data,
      outFolder: out,
      labellers,
      onProgress: (labelled, all) => progress.count(labelled, all),
    });
    progress.clear();
    console.log(`${withCommas(total)} positions in ${out}, labelled by ${labellers[0].name}`);
  } finally {
    progress.clear();
    for (const running of labellers) running.close();
  }
});

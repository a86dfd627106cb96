import compiledCore from "../../dist/kernels/core-tuning.wasm";
import { compiledTarget } from "../../engine/bridge/targets.ts";
import { START_FEN } from "../../engine/formats/fen.ts";
import { serveJobs } from "../../src/node/job-pool.ts";
import { Laboratory, type Trial } from "../trial.ts";

const laboratory = new Laboratory(compiledTarget(compiledCore));
// Otherwise the first algorithm to run would pay for compiling the search.
for (const algorithm of ["NegaScout", "MTDf"] as const)
  laboratory.run({ fen: START_FEN, algorithm, depth: 7 });
serveJobs((trials: readonly Trial[]) => trials.map((trial) => laboratory.run(trial)));

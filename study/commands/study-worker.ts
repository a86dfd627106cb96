import { START_FEN } from "../../engine/formats/fen.ts";
import { tuneCompiler } from "../../src/node/tune-compiler.ts";
import { serveTasks } from "../../tools/support/worker-rpc.ts";
import { Laboratory, type Trial } from "../trial.ts";

tuneCompiler();
const laboratory = new Laboratory();
// Otherwise the first algorithm to run would pay for compiling the search.
for (const algorithm of ["NegaScout", "MTDf"] as const)
  laboratory.run({ fen: START_FEN, algorithm, depth: 7 });
serveTasks((trials: readonly Trial[]) => trials.map((trial) => laboratory.run(trial)));

import { START_FEN } from "../../engine/board/fen.ts";
import { Laboratory, type Trial } from "../../study/trial.ts";
import { tuneCompiler } from "../node/tune-compiler.ts";
import { serveTasks } from "./worker-rpc.ts";

tuneCompiler();
const laboratory = new Laboratory();
// Otherwise the first algorithm to run would pay for compiling the search.
for (const algorithm of ["NegaScout", "MTDf"] as const)
  laboratory.run({ fen: START_FEN, algorithm, depth: 7 });
serveTasks((trials: readonly Trial[]) => trials.map((trial) => laboratory.run(trial)));

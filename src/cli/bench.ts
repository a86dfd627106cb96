import { parseArgs } from "node:util";
import { MAX_DEPTH } from "../../engine/core/score.ts";
import { benchOnNewEngine, DEFAULT_BENCH_DEPTH } from "../../perft/bench.ts";
import { nodeHost } from "../node/host.ts";
import { wholeNumber } from "./command.ts";
import { ENGINE_FLAGS, settingsFrom } from "./engine-flags.ts";
import { print } from "./output.ts";

export async function benchCommand(args: string[]): Promise<void> {
  const { values } = parseArgs({
    args,
    options: {
      depth: { type: "string", default: String(DEFAULT_BENCH_DEPTH) },
      ...ENGINE_FLAGS,
    },
  });
  await benchOnNewEngine(
    nodeHost,
    settingsFrom(values),
    wholeNumber("--depth", values.depth, 1, MAX_DEPTH),
    print,
  );
}

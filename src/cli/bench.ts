import { parseArgs } from "node:util";
import { Engine } from "../../engine/facade/engine.ts";
import type { JobControl } from "../../engine/facade/job-control.ts";
import type { Settings } from "../../engine/facade/settings.ts";
import { MAX_DEPTH } from "../../engine/search/score.ts";
import { DEFAULT_BENCH_DEPTH, runBench } from "../../perft/bench.ts";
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
  await benchOnNewEngine(wholeNumber("--depth", values.depth, 1, MAX_DEPTH), settingsFrom(values), print);
}

/** An engine of its own, so that no option that was set before can change the signature. */
export async function benchOnNewEngine(
  depth: number | undefined,
  settings: Partial<Settings>,
  write: (line: string) => void,
  control?: JobControl,
): Promise<void> {
  const engine = new Engine(nodeHost, write);
  try {
    await engine.configure(settings);
    await runBench(engine, depth ?? DEFAULT_BENCH_DEPTH, write, control);
  } finally {
    engine.close();
  }
}

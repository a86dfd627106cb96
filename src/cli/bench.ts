import { parseArgs } from "node:util";
import { MAX_DEPTH } from "../../engine/core/score.ts";
import { InputError } from "../../engine/errors.ts";
import { benchOnNewEngine } from "../../perft/bench.ts";
import { parseBench } from "../../uci/parse.ts";
import { wholeNumber } from "../node/command.ts";
import { ENGINE_FLAGS, settingsFrom, warnOfThreads } from "../node/engine-flags.ts";
import { nodeHost } from "../node/host.ts";
import { stoppedByInterrupt } from "../node/interrupt.ts";
import { print } from "../node/output.ts";

export async function benchCommand(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { depth: { type: "string" }, ...ENGINE_FLAGS },
  });
  // One number is the hash to Stockfish, and the depth to most other engines.
  if (positionals.length === 1)
    throw new InputError(
      "bench takes --depth N, or HASH THREADS DEPTH as Stockfish does, but not one word alone",
    );
  const { depth, settings } = parseBench(positionals.join(" "));
  if (depth !== undefined && values.depth !== undefined) throw new InputError("the depth is given twice");
  warnOfThreads(settings.threads ?? 1);
  await benchOnNewEngine(
    nodeHost,
    { ...settings, ...settingsFrom(values) },
    values.depth === undefined ? depth : wholeNumber("--depth", values.depth, 1, MAX_DEPTH),
    print,
    stoppedByInterrupt(),
  );
}

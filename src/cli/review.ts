import { createReadStream, fstatSync, openSync, type Stats } from "node:fs";
import { addAbortSignal, type Readable } from "node:stream";
import { parseArgs } from "node:util";
import { MAX_DEPTH } from "../../engine/core/score.ts";
import { InputError, quote } from "../../engine/errors.ts";
import { MAX_THREADS } from "../../engine/settings.ts";
import { createEngine } from "../library/node.ts";
import { reading } from "../node/files.ts";
import { type ReviewOptions, reviewPgn } from "../review/index.ts";
import { wholeNumber } from "./command.ts";
import { Progress } from "./progress.ts";
import { fileOutput, NO_OUTPUT, standardOutput } from "./review-output.ts";
import { JsonReport, TableReport } from "./review-report.ts";

const EXIT_INTERRUPTED = 130;
const STANDARD_INPUT = 0;

interface Input {
  readonly name: string;
  readonly stats: Stats;
  readonly stream: Readable;
}

function openInput(path: string): Input {
  if (path === "-")
    return { name: "standard input", stats: fstatSync(STANDARD_INPUT), stream: process.stdin };
  return reading(path, () => {
    const fd = openSync(path, "r");
    const stats = fstatSync(fd);
    if (stats.isDirectory()) throw new Error("it is a folder");
    return { name: quote(path), stats, stream: createReadStream("", { fd }) };
  });
}

function limitFrom({
  depth,
  nodes,
  movetime,
}: Partial<Record<"depth" | "nodes" | "movetime", string>>): ReviewOptions {
  if ([depth, nodes, movetime].filter((limit) => limit !== undefined).length > 1)
    throw new InputError("give only one of --movetime, --nodes and --depth");
  if (depth !== undefined) return { depth: wholeNumber("--depth", depth, 1, MAX_DEPTH) };
  if (nodes !== undefined) return { nodes: wholeNumber("--nodes", nodes, 1) };
  return movetime === undefined ? {} : { movetime: wholeNumber("--movetime", movetime, 1) };
}

export async function reviewCommand(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      depth: { type: "string" },
      nodes: { type: "string" },
      movetime: { type: "string" },
      threads: { type: "string", default: "1" },
      out: { type: "string" },
      json: { type: "boolean" },
    },
  });
  if (positionals.length !== 1) throw new InputError("review needs one FILE, or - for standard input");
  const limit = limitFrom(values);
  const threads = wholeNumber("--threads", values.threads, 1, MAX_THREADS);
  const input = openInput(positionals[0]);
  const toFile =
    values.out === undefined || values.out === "-" ? undefined : fileOutput(values.out, input.stats);
  if (values.json && values.out === "-") throw new InputError("--json needs standard output for itself");
  const output = toFile ?? (values.json ? NO_OUTPUT : standardOutput(input.stats));
  const report = values.json ? new JsonReport() : new TableReport();

  const interruption = new AbortController();
  const { signal } = interruption;
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => interruption.abort());
  const engine = await createEngine({ options: { Threads: threads, "Move Overhead": 0 } });
  const progress = new Progress(true);
  let written = 0;
  let reviewed = 0;
  let isComplete = false;
  const onProgress = (share: number): void =>
    progress.show(`game ${written + 1}: ${Math.round(100 * share)}%`);
  try {
    for await (const entry of reviewPgn(engine, addAbortSignal(signal, input.stream), {
      ...limit,
      signal,
      onProgress,
    })) {
      progress.clear();
      await output.write(entry.pgn);
      written++;
      if (entry.error)
        console.error(
          `pincer: warning: game ${written} is passed through unreviewed: ${entry.error.message}`,
        );
      else reviewed++;
      report.add(written, entry);
    }
    if (reviewed === 0) throw new InputError("it holds no game that can be read");
    isComplete = true;
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${input.name}: ${error.message}`);
    if (!signal.aborted) throw error;
  } finally {
    progress.clear();
    output.close(isComplete);
    report.finish();
    await engine.close();
  }
  if (isComplete) return;
  console.error(`pincer: interrupted after ${written} whole ${written === 1 ? "game" : "games"}`);
  process.exitCode = EXIT_INTERRUPTED;
}

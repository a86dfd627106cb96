import { createReadStream, fstatSync, openSync, type Stats } from "node:fs";
import { addAbortSignal, type Readable } from "node:stream";
import { parseArgs } from "node:util";
import { MAX_DEPTH } from "../../../engine/core/score.ts";
import { InputError, quote } from "../../../engine/errors.ts";
import { MAX_THREADS } from "../../../engine/settings.ts";
import { type ChessEngine, createEngine } from "../../library/node.ts";
import { wholeNumber } from "../../node/command.ts";
import { reading } from "../../node/files.ts";
import { Progress } from "../../node/progress.ts";
import { type ReviewEntry, type ReviewOptions, reviewPgn } from "../../review/index.ts";
import { chooseOutput } from "./output.ts";
import { JsonReport, TableReport } from "./report.ts";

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

/** An error in reading names the input. */
async function* entriesOf(
  engine: ChessEngine,
  input: Input,
  options: ReviewOptions & { signal: AbortSignal },
): AsyncGenerator<ReviewEntry> {
  try {
    yield* reviewPgn(engine, addAbortSignal(options.signal, input.stream), options);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${input.name}: ${error.message}`) : error;
  }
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
  const output = chooseOutput(values.out, values.json === true, input.stats);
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
    progress.show(`reviewing game ${written + 1}: ${Math.round(100 * share)}%`);
  try {
    for await (const entry of entriesOf(engine, input, { ...limit, signal, onProgress })) {
      progress.clear();
      await output.write(entry.pgn);
      written++;
      if (entry.error)
        console.error(`pincer: warning: game ${written} is not reviewed: ${entry.error.message}`);
      else reviewed++;
      report.add(written, entry);
    }
    isComplete = true;
  } catch (error) {
    if (!signal.aborted) throw error;
    process.exitCode = EXIT_INTERRUPTED;
  } finally {
    progress.clear();
    output.close(reviewed, isComplete);
    report.finish();
    await engine.close();
  }
  if (!isComplete) console.error(`pincer: interrupted; whole games written: ${written}`);
  else if (reviewed === 0) throw new InputError(`${input.name} holds no game that can be read`);
}

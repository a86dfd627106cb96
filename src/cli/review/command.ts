/** `pincer review`. */
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { InputError, quote } from "../../../engine/errors.ts";
import { catalogueTablebases } from "../../../engine/files/tablebase-catalogue.ts";
import { version } from "../../../package.json";
import { type ChessEngine, createEngine } from "../../library/node.ts";
import { nodeFiles } from "../../node/files.ts";
import { onInterrupt } from "../../node/interrupt.ts";
import { Progress } from "../../node/progress.ts";
import { sideBySide } from "../../review/side-by-side.ts";
import { counted } from "../../review/wording.ts";
import { type Flags, readFlags } from "./flags.ts";
import { checkPlayer, findInputs } from "./inputs.ts";
import { jobsOf } from "./jobs.ts";
import { Outputs } from "./outputs.ts";
import { Session, say } from "./session.ts";

/** The names of the files. */
function findTables(path: string | undefined): string[] {
  if (path === undefined) return [];
  const problems: string[] = [];
  const tables = Object.keys(catalogueTablebases(nodeFiles, path, ({ message }) => problems.push(message)));
  if (tables.length === 0)
    throw new InputError(`--syzygy: ${problems[0] ?? `${quote(path)} holds no tablebases`}`);
  return tables.sort();
}

/** Each on one thread, so that a game's review does not depend on their number. More than the cores would only cost memory. */
function startEngines({ threads, syzygy = "" }: Flags): Promise<ChessEngine[]> {
  const warnings = new Set<string>();
  const onWarning = (message: string): void => {
    if (!warnings.has(message)) say(`warning: ${message}`);
    warnings.add(message);
  };
  const setup = { options: { "Move Overhead": 0, SyzygyPath: syzygy }, onWarning };
  return Promise.all(
    Array.from({ length: Math.min(threads, availableParallelism()) }, () => createEngine(setup)),
  );
}

export async function reviewCommand(args: string[]): Promise<void> {
  const flags = readFlags(args);
  const inputs = findInputs(flags.files);
  const tables = findTables(flags.syzygy);
  const outputs = new Outputs(flags, inputs);
  const session = new Session(flags, inputs, outputs);
  const progress = new Progress(true);
  const onProgress = (game: number, share: number): void => {
    if (game === session.written + 1) progress.show(`reviewing game ${game}: ${Math.round(100 * share)}%`);
  };
  const interruption = new AbortController();
  const { signal } = interruption;
  onInterrupt(() => interruption.abort());

  let engines: ChessEngine[] = [];
  try {
    if (flags.player !== undefined) await checkPlayer(flags.player, inputs, flags.encoding, signal);
    outputs.open([version, ...tables].join());
    const { resume } = outputs;
    if (resume?.hasResults) say(`resuming the review from ${quote(resume.path)}`);
    engines = await startEngines(flags);
    const jobs = jobsOf(inputs, { flags, resume, onProgress }, signal);
    for await (const outcome of sideBySide(engines, jobs, signal)) {
      progress.clear();
      await session.add(outcome);
    }
    // Ctrl-C also ends a program that feeds the pipe, and the end of its input may be heard first.
    await setImmediate();
    signal.throwIfAborted();
    session.finishFiles();
  } catch (error) {
    progress.clear();
    const advice = outputs.abandon(session.reviewed > 0);
    if (signal.aborted) say([`interrupted after ${counted(session.written, "game")}`, ...advice].join("; "));
    else if (error instanceof InputError) throw new InputError([error.message, ...advice].join("; "));
    else throw error;
  } finally {
    session.finishReport();
    await Promise.all(engines.map((engine) => engine.close()));
  }
}

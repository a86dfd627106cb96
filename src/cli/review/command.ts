/** `pincer review`. */
import { availableParallelism } from "node:os";
import { InputError, quote } from "../../../engine/errors.ts";
import { catalogueTablebases } from "../../../engine/files/tablebase-catalogue.ts";
import { encodeText, UTF8 } from "../../../engine/formats/encodings.ts";
import { version } from "../../../package.json";
import { type ChessEngine, createEngine } from "../../library/node.ts";
import { nodeFiles } from "../../node/files.ts";
import { onInterrupt } from "../../node/interrupt.ts";
import { print } from "../../node/output.ts";
import { Progress } from "../../node/progress.ts";
import { Coach, type Puzzle, puzzlesToPgn, sortPuzzles } from "../../review/index.ts";
import { PlayerCounts } from "../../review/players.ts";
import { sideBySide } from "../../review/side-by-side.ts";
import { counted } from "../../review/wording.ts";
import { type Flags, readFlags } from "./flags.ts";
import { checkPlayer, findInputs, type Input } from "./inputs.ts";
import { jobsOf, type Outcome } from "./jobs.ts";
import { Outputs } from "./outputs.ts";
import { JsonReport, type Report, TableReport } from "./report.ts";

const say = (message: string): void => console.error(`pincer: ${message}`);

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

/** Takes the games in their order, writes them, and sums them up. */
class Session {
  written = 0;
  reviewed = 0;
  private readonly sources = { search: 0, "resume file": 0, marks: 0 };
  private readonly others = new PlayerCounts();
  private readonly puzzles: Puzzle[] = [];
  private readonly coach: Coach | undefined;
  private readonly report: Report;

  constructor(
    private readonly flags: Flags,
    private readonly inputs: readonly Input[],
    private readonly outputs: Outputs,
  ) {
    this.coach = flags.player === undefined ? undefined : new Coach(flags.player);
    this.report = flags.json
      ? new JsonReport()
      : new TableReport(outputs.takesStandardOutput ? console.error : print);
  }

  async add({ input, pgn, encoding, entry, tags, source, puzzles = [] }: Outcome): Promise<void> {
    await this.outputs.writeGame(pgn, encoding);
    const number = ++this.written;
    if (tags && this.reviewed === 0) this.others.add(tags);
    if (!entry) return;
    const isOneOfSeveral = this.inputs.length > 1;
    if (entry.error) {
      say(
        `warning: game ${number} is not reviewed: ${isOneOfSeveral ? `${input.name}, ` : ""}${entry.error.message}`,
      );
    } else {
      this.reviewed++;
      this.coach?.add(entry, number);
    }
    if (source) this.sources[source]++;
    this.puzzles.push(...puzzles);
    this.report.add(number, entry, isOneOfSeveral ? input.path : undefined);
  }

  /** Call when every game has been added. */
  finishFiles(): void {
    const { flags, inputs, outputs } = this;
    if (this.reviewed === 0) {
      if (flags.player !== undefined) throw this.others.refusal(flags.player);
      const names = inputs.map(({ name }) => name).join(", ");
      throw new InputError(`${names} ${inputs.length > 1 ? "hold" : "holds"} no game that can be read`);
    }
    const puzzles = sortPuzzles(this.puzzles);
    if (puzzles.length > 0) outputs.puzzles?.write(encodeText(puzzlesToPgn(puzzles), UTF8));
    else outputs.puzzles?.abandon(false);
    outputs.finish();
    const { marks, "resume file": resumed } = this.sources;
    if (resumed > 0) say(`${counted(resumed, "game")} came from the review that was stopped`);
    if (marks > 0) say(`${counted(marks, "game")} had been reviewed already; --again searches anew`);
    if (flags.puzzles === undefined) return;
    if (puzzles.length > 0) say(`${counted(puzzles.length, "puzzle")} written to ${quote(flags.puzzles)}`);
    else say(`no puzzles, as no mistake had one clearly best move; ${quote(flags.puzzles)} is not written`);
  }

  finishReport(): void {
    this.report.finish(this.reviewed > 0 ? this.coach?.report() : undefined);
  }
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
    for await (const outcome of sideBySide(
      engines,
      jobsOf(inputs, { flags, resume, onProgress }, signal),
      signal,
    )) {
      progress.clear();
      await session.add(outcome);
    }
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

import { isMate, movesToMate } from "../../engine/core/score.ts";
import { endsByItself } from "../../engine/drivers/limits.ts";
import type { LinesReport } from "../../engine/drivers/reports.ts";
import { Engine } from "../../engine/engine.ts";
import { InputError } from "../../engine/errors.ts";
import { makeUci } from "../../engine/formats/notation.ts";
import type { Host } from "../../engine/threads/host.ts";
import { JobControl } from "../../engine/threads/job-control.ts";
import { TaskQueue } from "../../engine/threads/task-queue.ts";
import { EngineClosedError, LimitError, OptionError } from "./errors.ts";
import { readGame, readLimit, readOptions, readSearch } from "./requests.ts";
import type {
  Analysis,
  BestMove,
  ChessEngine,
  EngineOptions,
  EngineSetup,
  PerftRequest,
  Score,
  SearchRequest,
} from "./types.ts";

export async function startEngine(
  host: Host,
  { options = {}, onWarning = () => {} }: EngineSetup,
): Promise<ChessEngine> {
  const engine = new Engine(host, onWarning);
  const library = new LibraryEngine(engine);
  try {
    await library.setOptions(options);
    // The engine would get round a worker that cannot start by guessing moves. Here that is an error.
    await engine.evaluate(readSearch({}).game);
    await engine.ready();
  } catch (error) {
    await library.close();
    throw error;
  }
  return library;
}

class LibraryEngine implements ChessEngine {
  readonly #engine: Engine;
  readonly #queue = new TaskQueue();
  readonly #jobs = new Set<JobControl>();
  #isClosed = false;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  async setOptions(options: EngineOptions): Promise<void> {
    const settings = readOptions(options);
    try {
      await this.#inTurn(() => this.#engine.configure(settings));
    } catch (error) {
      throw error instanceof InputError ? new OptionError(error.message) : error;
    }
  }

  newGame(): Promise<void> {
    return this.#inTurn(() => this.#engine.clear());
  }

  async bestMove(request: SearchRequest = {}): Promise<BestMove> {
    const { game, limits } = readSearch(request);
    if (!request.signal && !endsByItself(limits))
      throw new LimitError("bestMove needs a limit, such as depth or movetime, or a signal");
    const analysis = await this.#inTurn(
      async (control) => this.#describe(await this.#engine.search(game, limits, { control })),
      request.signal,
    );
    const [{ moves, score }] = analysis.lines;
    return { ...analysis, move: moves[0] ?? null, score };
  }

  async *analyse(request: SearchRequest = {}): AsyncGenerator<Analysis> {
    const { game, limits } = readSearch(request);
    const control = new JobControl();
    const unread: Analysis[] = [];
    let wake = (_isFinished: boolean): void => {};
    const nextReport = (): Promise<boolean> =>
      new Promise((resolve) => {
        wake = resolve;
      });
    const search = this.#inTurn(
      () =>
        this.#engine.search(game, limits, {
          control,
          onReport: (report) => {
            if (report.kind === "lines") unread.push(this.#describe(report));
            wake(false);
          },
        }),
      request.signal,
      control,
    ).then(() => true);
    try {
      for (let isFinished = false; !isFinished || unread.length > 0; ) {
        const next = unread.shift();
        if (next) yield next;
        else isFinished = await Promise.race([search, nextReport()]);
      }
    } finally {
      control.stop();
    }
  }

  async perft(request: PerftRequest): Promise<number> {
    const { fen, moves } = readGame(request);
    const depth = readLimit("perft", request.depth);
    const count = await this.#inTurn(
      (control) => this.#engine.perft({ fen, moves }, depth, { control }),
      request.signal,
    );
    request.signal?.throwIfAborted();
    if (Number.isNaN(count)) throw new EngineClosedError();
    return count;
  }

  close(): Promise<void> {
    this.#isClosed = true;
    for (const job of this.#jobs) job.stop();
    return this.#queue.add(() => this.#engine.close());
  }

  async #inTurn<T>(
    work: (control: JobControl) => Promise<T>,
    signal?: AbortSignal,
    control = new JobControl(),
  ): Promise<T> {
    if (this.#isClosed) throw new EngineClosedError();
    const stop = (): void => control.stop();
    if (signal?.aborted) stop();
    signal?.addEventListener("abort", stop);
    this.#jobs.add(control);
    try {
      return await this.#queue.add(() => work(control));
    } finally {
      this.#jobs.delete(control);
      signal?.removeEventListener("abort", stop);
    }
  }

  #describe({ depth, nodes, time, lines }: LinesReport): Analysis {
    const { chess960 } = this.#engine.settings;
    const described = lines.map(({ score, moves }) => ({
      score: describeScore(score),
      moves: moves.map((move) => makeUci(move, chess960)),
    }));
    return { depth, nodes, time: Math.round(time), lines: described };
  }
}

const describeScore = (score: number): Score =>
  isMate(score) ? { unit: "mate", value: movesToMate(score) } : { unit: "cp", value: score };

import { endsByItself } from "../../engine/drivers/limits.ts";
import type { LinesReport, SearchReport } from "../../engine/drivers/reports.ts";
import { Engine } from "../../engine/engine.ts";
import { InputError, messageOf } from "../../engine/errors.ts";
import { MemoryFiles } from "../../engine/files/memory-files.ts";
import { START_FEN } from "../../engine/formats/fen.ts";
import type { Settings } from "../../engine/settings.ts";
import type { Host } from "../../engine/threads/host.ts";
import { WorkerDeath } from "../../engine/threads/search-thread.ts";
import { threadsWarning } from "../../uci/options.ts";
import { EngineClosedError, EngineStartError, LimitError, OptionError } from "../rules/errors.ts";
import { install, readData } from "./engine-data.ts";
import { readLikelihoods, readPerft, readRoot, readSearch, type Search } from "./requests.ts";
import { describeLikelihoods, describeLines, describePass } from "./results.ts";
import { type CheckedSetup, readOptions } from "./setup.ts";
import { Turn, Turns } from "./turns.ts";
import type {
  Analysis,
  BestMove,
  ChessEngine,
  EngineData,
  EngineOptions,
  GamePosition,
  LikelihoodRequest,
  MoveLikelihood,
  PerftRequest,
  SearchRequest,
} from "./types.ts";

export async function startEngine(
  host: Host,
  { settings, data, onWarning }: CheckedSetup,
): Promise<ChessEngine> {
  const files = new MemoryFiles(host.files);
  const engine = new Engine({ ...host, files }, onWarning);
  const configure: Configure = async (changes) => {
    await engine.configure(changes).catch((error) => {
      throw error instanceof InputError ? new OptionError(error.message) : error;
    });
    const warning = threadsWarning(changes.threads ?? 1, host.cores ?? Infinity);
    if (warning) onWarning(warning);
  };
  try {
    // The engine would get round a worker that cannot start by guessing moves. Here that is an error.
    await engine.evaluate({ fen: START_FEN, moves: [] }).catch((error) => {
      throw new EngineStartError(error instanceof WorkerDeath ? error.reason : messageOf(error));
    });
    await configure({ ...install(files, data, engine.settings), ...settings });
    await engine.ready();
  } catch (error) {
    engine.close();
    throw error;
  }
  return new LibraryEngine(engine, files, configure);
}

type Configure = (settings: Partial<Settings>) => Promise<void>;

class LibraryEngine implements ChessEngine {
  readonly #engine: Engine;
  readonly #files: MemoryFiles;
  readonly #configure: Configure;
  readonly #turns = new Turns();

  constructor(engine: Engine, files: MemoryFiles, configure: Configure) {
    this.#engine = engine;
    this.#files = files;
    this.#configure = configure;
  }

  async setOptions(options: EngineOptions): Promise<void> {
    const settings = readOptions(options);
    await this.#turns.take(new Turn("setOptions"), () => this.#configure(settings));
  }

  async load(data: EngineData): Promise<void> {
    const checked = readData(data);
    await this.#turns.take(new Turn("load"), () =>
      this.#configure(install(this.#files, checked, this.#engine.settings)),
    );
  }

  newGame(): Promise<void> {
    return this.#turns.take(new Turn("newGame"), () => this.#engine.clear());
  }

  async bestMove(request: SearchRequest = {}): Promise<BestMove> {
    const search = readSearch("bestMove", request);
    const { position, limits, strength } = search;
    const { signal, onPass } = request;
    if (!signal && !endsByItself(limits) && typeof strength.rating !== "number")
      throw new LimitError("bestMove needs a limit, such as depth or movetime, or a signal");
    const turn = new Turn("bestMove", signal);
    const analysis = await this.#turns.take(turn, async () =>
      describeLines(await this.#search(turn, search, onPass), position, this.#engine.settings),
    );
    const [{ moves, san, score }] = analysis.lines;
    return { ...analysis, move: moves[0] ?? null, san: san[0] ?? null, score };
  }

  async *analyse(request: SearchRequest = {}): AsyncGenerator<Analysis> {
    const search = readSearch("analyse", request);
    const { position, limits } = search;
    const { signal, onPass } = request;
    const turn = new Turn("analyse", signal);
    const unread: Analysis[] = [];
    let wake = (_isFinished: boolean): void => {};
    const nextReport = (): Promise<boolean> =>
      new Promise((resolve) => {
        wake = resolve;
      });
    const onLines = (report: LinesReport): void => {
      unread.push(describeLines(report, position, this.#engine.settings));
      wake(false);
    };
    const finished = this.#turns
      .take(turn, () => this.#search(turn, search, onPass, onLines))
      .then(() => true);
    try {
      for (let isFinished = false; !isFinished || unread.length > 0; ) {
        const next = unread.shift();
        turn.unreadSince = next && !endsByItself(limits) ? performance.now() : undefined;
        if (next) yield next;
        else isFinished = await Promise.race([finished, nextReport()]);
      }
    } finally {
      turn.stop();
    }
  }

  async evaluate(position: GamePosition = {}): Promise<number> {
    const { game } = readRoot("evaluate", position);
    return this.#turns.take(new Turn("evaluate"), () => this.#engine.evaluate(game));
  }

  async moveLikelihoods(request: LikelihoodRequest): Promise<MoveLikelihood[]> {
    const { game, position, rating } = readLikelihoods(request);
    return this.#turns.take(new Turn("moveLikelihoods"), async () =>
      describeLikelihoods(await this.#engine.likelihoods(game, rating), position, this.#engine.settings),
    );
  }

  async perft(request: PerftRequest): Promise<number> {
    const { game, depth } = readPerft(request);
    const turn = new Turn("perft", request.signal);
    const count = await this.#turns.take(turn, () => this.#engine.perft(game, depth, { control: turn }));
    turn.signal?.throwIfAborted();
    if (Number.isNaN(count)) throw new EngineClosedError();
    return count;
  }

  close(): Promise<void> {
    return this.#turns.close(() => this.#engine.close());
  }

  /** Whatever `onPass` throws ends the search, and is thrown to the caller. */
  async #search(
    control: Turn,
    { game, limits, strength }: Search,
    onPass: SearchRequest["onPass"],
    onLines?: (report: LinesReport) => void,
  ): Promise<LinesReport> {
    const errors: unknown[] = [];
    const onReport = (report: SearchReport): void => {
      try {
        if (report.kind === "lines") onLines?.(report);
        if (report.kind === "pass" && errors.length === 0) onPass?.(describePass(report));
      } catch (error) {
        errors.push(error);
        control.stop();
      }
    };
    const result = await this.#engine.search(game, limits, {
      ...strength,
      control,
      onReport,
      reportsPasses: !!onPass,
    });
    if (errors.length > 0) throw errors[0];
    return result;
  }
}

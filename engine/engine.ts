import { type Move, NO_MOVE } from "./core/board/move.ts";
import { DRAW } from "./core/score.ts";
import type { SearchLimits } from "./drivers/limits.ts";
import type { LinesReport, SearchReport } from "./drivers/reports.ts";
import { now } from "./drivers/time/timekeeper.ts";
import { InputError, messageOf } from "./errors.ts";
import { type Game, replay } from "./formats/game.ts";
import { legalMoves } from "./formats/rules.ts";
import type { MoveLikelihood } from "./play/human/player.ts";
import { OpeningBook } from "./play/opening-book.ts";
import { randomFor } from "./play/random.ts";
import { inCentipawns, toCentipawns } from "./play/score-scale.ts";
import { ratingOf } from "./play/skill.ts";
import { DEFAULT_SETTINGS, type Settings, type Strength, withStrength } from "./settings.ts";
import type { Host } from "./threads/host.ts";
import { JobControl } from "./threads/job-control.ts";
import type { JobFlags, Ticket } from "./threads/job-flags.ts";
import { settle } from "./threads/lazy-smp.ts";
import type { Report } from "./threads/messages.ts";
import { countTogether } from "./threads/parallel-perft.ts";
import { ThreadPool } from "./threads/thread-pool.ts";

export interface SearchOptions extends Strength {
  readonly control?: JobControl;
  readonly onReport?: (report: SearchReport) => void;
  readonly reportsPasses?: boolean;
  /** When the clock started, by `now()`; by default, with this call. */
  readonly startedAt?: number;
}

type Supervision = Required<Omit<SearchOptions, keyof Strength>>;

export interface SearchResult extends LinesReport {
  /** NO_MOVE if the game is over. */
  readonly bestMove: Move;
  readonly ponderMove: Move;
}

export interface PerftOptions {
  readonly control?: JobControl;
  /** Told each root move's share of the count, in the order of the moves. */
  readonly onMove?: (move: Move, leaves: number) => void;
  /** Whether all the engine's threads count, or one. */
  readonly isParallel?: boolean;
  /** Memory in which to remember counts. It may serve any number of calls. */
  readonly cache?: SharedArrayBuffer;
}

/** When one of these changes, the scores in the transposition table no longer hold. */
const SETTINGS_BEHIND_SCORES = ["evaluator", "selective", "syzygyPath", "syzygyProbeLimit"] as const;

/**
 * The engine as UCI, the library and the tools all use it. The work is done in workers, so the caller's thread
 * stays free. Every score that it gives is in Stockfish's centipawns. Await each call before making the next.
 */
export class Engine {
  private current = DEFAULT_SETTINGS;
  private readonly pool: ThreadPool;
  private readonly books: OpeningBook;
  private readonly flags: JobFlags;
  private generation = 0;

  /** `notify` is told of troubles that the engine has got round by itself. */
  constructor(
    private readonly host: Host,
    private readonly notify: (message: string) => void,
  ) {
    this.pool = new ThreadPool(host, notify);
    this.flags = host.makeFlags();
    this.books = new OpeningBook(host.files, notify);
  }

  get settings(): Settings {
    return this.current;
  }

  /** Rejects with an InputError, and changes nothing, if the settings cannot be met. */
  async configure(changes: Partial<Settings>): Promise<void> {
    const { pool, current: before } = this;
    const settings = { ...before, ...changes };
    const { reasonForOneThread } = this.host;
    if (settings.threads > 1 && reasonForOneThread) throw new InputError(reasonForOneThread);
    pool.loadWeights(changes);
    const loadsNetwork = Boolean(changes.evalFile) || settings.evalFile !== before.evalFile;
    if (changes.bookFile !== undefined) this.books.open(settings.bookFile);
    if (settings.syzygyPath !== before.syzygyPath) pool.findTablebases(settings.syzygyPath);
    this.current = settings;
    await this.surviving(() => pool.match(settings));
    if (loadsNetwork || SETTINGS_BEHIND_SCORES.some((key) => settings[key] !== before[key]))
      await this.clear();
  }

  /** Resolves once the workers are running and their search is compiled. */
  async ready(): Promise<void> {
    await this.surviving(async () => {
      await this.pool.match(this.current);
      await Promise.all(this.pool.threads.map((thread) => thread.warmUp()));
    });
  }

  /** Forgets all that earlier searches have learnt, so that the next one repeats node for node. */
  async clear(): Promise<void> {
    this.generation = 0;
    await this.surviving(async () => {
      await this.pool.match(this.current);
      await this.pool.clear();
    });
  }

  /** Never rejects: whatever becomes of the workers, a position with moves gets a legal one. */
  async search(game: Game, limits: SearchLimits, options: SearchOptions = {}): Promise<SearchResult> {
    const {
      control = new JobControl(),
      onReport = () => {},
      reportsPasses = false,
      startedAt = now(),
    } = options;
    const relay = (report: SearchReport): void => onReport(inCentipawns(report));
    const supervision = { control, onReport: relay, reportsPasses, startedAt };
    const result = await this.decide(game, limits, withStrength(this.current, options), supervision);
    await untilReleased(control, limits);
    return inCentipawns(result);
  }

  /** The static evaluation, for the side to move. */
  async evaluate(game: Game): Promise<number> {
    await this.pool.match(this.current);
    return toCentipawns(await this.pool.threads[0].call({ kind: "evaluate", game }));
  }

  /** How likely a person of that rating is to play each legal move, likeliest first. */
  async likelihoods(game: Game, rating: number): Promise<readonly MoveLikelihood[]> {
    await this.pool.match(this.current);
    let moves: readonly MoveLikelihood[] = [];
    await this.pool.threads[0].call({ kind: "likelihoods", game, rating }, (report) => {
      if (report.kind === "likelihoods") moves = report.moves;
    });
    return moves;
  }

  /** Resolves to NaN if it was stopped. */
  perft(game: Game, depth: number, options: PerftOptions = {}): Promise<number> {
    const { control = new JobControl(), onMove, isParallel = false, cache } = options;
    return this.runJob(control, false, async (ticket) => {
      await this.pool.match(this.current);
      const threads = this.pool.threads.slice(0, isParallel ? undefined : 1);
      return countTogether(threads, { kind: "perft", ticket, game, depth, cache }, onMove);
    });
  }

  close(): void {
    this.flags.stop();
    this.pool.close();
    this.books.close();
  }

  private async decide(
    game: Game,
    limits: SearchLimits,
    settings: Settings,
    options: Supervision,
  ): Promise<SearchResult> {
    const bookMove = this.books.choose(game, limits, settings, randomFor(game, settings.seed));
    if (bookMove === NO_MOVE) return resultOf(await this.searchInWorkers(game, limits, settings, options));
    const report = unsearchedReport([bookMove]);
    options.onReport(report);
    return resultOf(report);
  }

  /** Returns the last lines that were reported. */
  private async searchInWorkers(
    game: Game,
    limits: SearchLimits,
    settings: Settings,
    { control, onReport, reportsPasses, startedAt }: Supervision,
  ): Promise<LinesReport> {
    const { pool } = this;
    const order = {
      kind: "search",
      generation: ++this.generation,
      game,
      limits,
      settings,
      startedAt,
      reportsPasses,
    } as const;
    const latest = new Map<number, LinesReport>();
    const relay = (thread: number, report: Report): void => {
      if (report.kind === "lines") latest.set(thread, report);
      if (thread === 0 && report.kind !== "perft move" && report.kind !== "likelihoods") onReport(report);
    };
    await this.runJob(control, limits.ponder === true, (ticket) =>
      this.surviving(async () => {
        await pool.match(settings);
        // A level has no use for helpers.
        const threads = ratingOf(settings) === undefined ? pool.threads : pool.threads.slice(0, 1);
        const [lead, ...helpers] = threads.map((worker, thread) =>
          worker.call({ ...order, ticket, thread }, (report) => relay(thread, report)),
        );
        for (const helper of helpers) void this.surviving(() => helper);
        await lead;
      }),
    );
    const last = latest.get(0);
    latest.delete(0);
    const result = last
      ? settle(last, [...latest.values()], limits)
      : unsearchedReport(limits.searchmoves?.length ? limits.searchmoves : legalMoves(replay(game)));
    if (result !== last) onReport(result);
    return result;
  }

  /** Mirrors the control into the workers' flags for as long as the work lasts. */
  private async runJob<T>(
    control: JobControl,
    isPondering: boolean,
    work: (ticket: Ticket) => Promise<T>,
  ): Promise<T> {
    const { flags } = this;
    const ticket = flags.start(isPondering);
    control.watch(() => {
      if (control.hasPonderHit) flags.endPondering();
      if (control.isStopped) flags.stop();
    });
    try {
      return await work(ticket);
    } finally {
      control.watch(undefined);
      flags.stop();
    }
  }

  private async surviving(work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.notify(messageOf(error));
    }
  }
}

/** An infinite or pondering search that has run out of depth still may not answer before it is told to. */
export function untilReleased(control: JobControl, { infinite, ponder }: SearchLimits): Promise<void> {
  return new Promise((resolve) =>
    control.watch(() => {
      if (control.isStopped || (!infinite && (!ponder || control.hasPonderHit))) resolve();
    }),
  );
}

function resultOf(report: LinesReport): SearchResult {
  const [bestMove = NO_MOVE, ponderMove = NO_MOVE] = report.lines[0].moves;
  return { ...report, bestMove, ponderMove };
}

/** Offers the first of the moves. */
function unsearchedReport(moves: readonly Move[]): LinesReport {
  const lines = [{ score: DRAW, moves: moves.slice(0, 1) }];
  return {
    kind: "lines",
    lines,
    isUnsearched: true,
    depth: 0,
    selectiveDepth: 0,
    nodes: 0,
    time: 0,
    hashfull: 0,
  };
}

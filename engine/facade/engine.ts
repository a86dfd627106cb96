import { type Game, replay } from "../board/game.ts";
import { type Move, NO_MOVE } from "../board/move.ts";
import { legalMoves } from "../board/movegen.ts";
import { messageOf } from "../errors.ts";
import { now } from "../search/clock.ts";
import type { SearchLimits } from "../search/limits.ts";
import type { LinesReport, SearchReport } from "../search/reports.ts";
import { DRAW } from "../search/score.ts";
import type { Host } from "./host.ts";
import { JobControl } from "./job-control.ts";
import type { Report } from "./messages.ts";
import { DEFAULT_SETTINGS, type Settings } from "./settings.ts";
import { ThreadPool } from "./thread-pool.ts";

export interface SearchOptions {
  readonly control?: JobControl;
  readonly onReport?: (report: SearchReport) => void;
  readonly reportsPasses?: boolean;
}

export interface SearchResult extends LinesReport {
  /** NO_MOVE if the game is over. */
  readonly bestMove: Move;
  readonly ponderMove: Move;
}

/**
 * The one door to the search, for UCI, the library and the tools alike. The work is done in workers, so
 * the caller's thread stays free. Await each call before making the next.
 */
export class Engine {
  private current = DEFAULT_SETTINGS;
  private readonly pool: ThreadPool;
  private job = 0;
  private generation = 0;

  /** `notify` is told of troubles that the engine has got round by itself. */
  constructor(
    host: Host,
    private readonly notify: (message: string) => void,
  ) {
    this.pool = new ThreadPool(host, notify);
  }

  get settings(): Settings {
    return this.current;
  }

  /** Rejects with an InputError, and changes nothing, if a network file cannot be used. */
  async configure(changes: Partial<Settings>): Promise<void> {
    const before = this.current;
    if (changes.evalFile || (changes.evalFile === "" && before.evalFile !== ""))
      this.pool.evaluators.load(changes.evalFile);
    this.current = { ...before, ...changes };
    await this.surviving(() => this.pool.match(this.current));
    // The table holds scores and static evaluations that only the old way of searching would give.
    const { evalFile, evaluator, selective } = this.current;
    if (
      changes.evalFile ||
      evalFile !== before.evalFile ||
      evaluator !== before.evaluator ||
      selective !== before.selective
    )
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
    const { control = new JobControl(), onReport, reportsPasses = false } = options;
    const { pool, current: settings } = this;
    const startedAt = now();
    let last: LinesReport | undefined;
    const relay = (report: Report): void => {
      if (report.kind === "lines") last = report;
      if (report.kind !== "perft move") onReport?.(report);
    };

    await this.runJob(control, limits.ponder, (job) =>
      this.surviving(async () => {
        await pool.match(settings);
        const request = {
          kind: "search",
          job,
          generation: ++this.generation,
          game,
          limits,
          settings,
          startedAt,
          reportsPasses,
        } as const;
        const [lead, ...helpers] = pool.threads.map((thread, index) =>
          thread.call({ ...request, thread: index }, relay),
        );
        for (const helper of helpers) void this.surviving(() => helper);
        await lead;
      }),
    );
    if (!last) {
      last = emergencyReport(game, limits);
      onReport?.(last);
    }
    await untilReleased(control, limits);
    const [bestMove = NO_MOVE, ponderMove = NO_MOVE] = last.lines[0].moves;
    return { ...last, bestMove, ponderMove };
  }

  /** The static evaluation, for the side to move. */
  async evaluate(game: Game): Promise<number> {
    await this.pool.match(this.current);
    return this.pool.threads[0].call({ kind: "evaluate", game });
  }

  /** Resolves to NaN if it was stopped. */
  perft(
    game: Game,
    depth: number,
    onMove: (move: Move, leaves: number) => void,
    control = new JobControl(),
  ): Promise<number> {
    return this.runJob(control, false, async (job) => {
      await this.pool.match(this.current);
      return this.pool.threads[0].call({ kind: "perft", job, game, depth }, (report) => {
        if (report.kind === "perft move") onMove(report.move, report.leaves);
      });
    });
  }

  close(): void {
    this.pool.close();
  }

  /** Mirrors the control into the workers' flags for as long as the work lasts. */
  private async runJob<T>(
    control: JobControl,
    ponders: boolean | undefined,
    work: (job: number) => Promise<T>,
  ): Promise<T> {
    const { flags } = this.pool;
    flags.start(++this.job);
    control.watch(() => {
      flags.setPondering(ponders === true && !control.hasPonderHit);
      if (control.isStopped) flags.stop();
    });
    try {
      return await work(this.job);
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
function untilReleased(control: JobControl, { infinite, ponder }: SearchLimits): Promise<void> {
  return new Promise((resolve) =>
    control.watch(() => {
      if (control.isStopped || (!infinite && (!ponder || control.hasPonderHit))) resolve();
    }),
  );
}

function emergencyReport(game: Game, { searchmoves }: SearchLimits): LinesReport {
  const moves = searchmoves?.length ? searchmoves : legalMoves(replay(game));
  const lines = [{ score: DRAW, moves: moves.slice(0, 1) }];
  return { kind: "lines", lines, depth: 0, selectiveDepth: 0, nodes: 0, time: 0, hashfull: 0 };
}

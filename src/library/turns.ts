import { JobControl } from "../../engine/threads/job-control.ts";
import { TaskQueue } from "../../uci/task-queue.ts";
import { EngineBusyError, EngineClosedError } from "../rules/errors.ts";

/** One call to the engine. */
export class Turn extends JobControl {
  /** Set while an analysis without a limit has yielded, and its loop has not asked for more. */
  unreadSince: number | undefined;

  constructor(
    readonly call: string,
    readonly signal?: AbortSignal,
  ) {
    super();
  }
}

/**
 * A promise cannot tell who awaits it. So a loop that awaits a call is known by this: both have stood still for
 * so long. An analysis with a signal gets longer, since a timeout may be about to end it.
 */
const PATIENCE_MS = 1000;
const PATIENCE_WITH_SIGNAL_MS = 10_000;

/** Carries out calls one after another, and refuses one that would wait for ever. */
export class Turns {
  private readonly queue = new TaskQueue();
  private readonly open = new Set<Turn>();
  private isClosed = false;

  async take<T>(turn: Turn, work: () => Promise<T>): Promise<T> {
    if (this.isClosed) throw new EngineClosedError();
    const stop = (): void => turn.stop();
    if (turn.signal?.aborted) stop();
    turn.signal?.addEventListener("abort", stop);
    this.open.add(turn);
    try {
      return await this.enqueue(turn, work);
    } finally {
      this.open.delete(turn);
      turn.signal?.removeEventListener("abort", stop);
    }
  }

  /** Stops all calls, and does the work after them. */
  close(work: () => void): Promise<void> {
    this.isClosed = true;
    for (const turn of this.open) turn.stop();
    return this.queue.add(work);
  }

  private enqueue<T>(turn: Turn, work: () => Promise<T>): Promise<T> {
    const calledAt = performance.now();
    return new Promise((resolve, reject) => {
      const watchdog = setInterval(() => {
        if (!this.isStuck(calledAt)) return;
        clearInterval(watchdog);
        this.open.delete(turn);
        reject(new EngineBusyError(turn.call));
      }, PATIENCE_MS / 4);
      void this.queue.add(async () => {
        clearInterval(watchdog);
        if (this.open.has(turn)) await work().then(resolve, reject);
      });
    });
  }

  private isStuck(calledAt: number): boolean {
    const [{ unreadSince, isStopped, signal }] = this.open;
    if (unreadSince === undefined || isStopped) return false;
    const patience = signal ? PATIENCE_WITH_SIGNAL_MS : PATIENCE_MS;
    return performance.now() - Math.max(calledAt, unreadSince) >= patience;
  }
}

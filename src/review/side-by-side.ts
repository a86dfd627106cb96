/** Shares a stream of jobs out among engines, and yields the results in the order of the stream. */

/** A result that is ready, or the work that an engine must do for it. */
export type Job<Engine, Result> =
  { result: Result } | { work(engine: Engine, signal: AbortSignal): Promise<Result> };

/**
 * For each engine beyond the first, how many results may wait for a slow game before them. Those that needed no
 * engine are counted apart, since one player's games may lie far between.
 */
const MOST_AHEAD = { worked: 8, all: 1000 };

const ignore = (): void => {};

/** An error of the stream or of a job comes in its place, after all results before it. */
export async function* sideBySide<Engine, Result>(
  engines: readonly Engine[],
  jobs: AsyncIterator<Job<Engine, Result>>,
  signal?: AbortSignal,
): AsyncGenerator<Result> {
  const idle = [...engines];
  const queue: { result: Promise<Result>; needsEngine: boolean; isSettled: boolean }[] = [];
  const control = new AbortController();
  let [isReading, hasEnded, worked] = [false, false, 0];
  let wake = ignore;

  const enqueue = (result: Promise<Result>, engine?: Engine): void => {
    const slot = { result, needsEngine: engine !== undefined, isSettled: false };
    queue.push(slot);
    if (slot.needsEngine) worked++;
    void result.then(ignore, ignore).then(() => {
      slot.isSettled = true;
      if (engine !== undefined) idle.push(engine);
      wake();
    });
  };
  const read = async (): Promise<void> => {
    isReading = true;
    try {
      const { done, value: job } = await jobs.next();
      if (done || control.signal.aborted) hasEnded = true;
      else if ("result" in job) enqueue(Promise.resolve(job.result));
      else {
        const engine = idle.pop() as Engine;
        enqueue(job.work(engine, control.signal), engine);
      }
    } catch (error) {
      hasEnded = true;
      enqueue(Promise.reject(error));
    }
    isReading = false;
    wake();
  };
  const others = engines.length - 1;
  const hasRoom = (): boolean =>
    worked <= MOST_AHEAD.worked * others && queue.length <= MOST_AHEAD.all * others;
  const abort = (): void => {
    control.abort(signal?.reason);
    wake();
  };

  signal?.addEventListener("abort", abort);
  try {
    while (!hasEnded || queue.length > 0) {
      signal?.throwIfAborted();
      if (!isReading && !hasEnded && idle.length > 0 && hasRoom()) void read();
      if (queue[0]?.isSettled) {
        const [{ result, needsEngine }] = queue.splice(0, 1);
        if (needsEngine) worked--;
        yield await result;
      } else {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    }
  } finally {
    signal?.removeEventListener("abort", abort);
    control.abort();
    await Promise.allSettled(queue.map(({ result }) => result));
    // A stream that has stalled closes only when its read is over.
    const closing = jobs.return?.().catch(ignore);
    if (!isReading) await closing;
  }
}

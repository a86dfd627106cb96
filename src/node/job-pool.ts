/** Sharing jobs out among worker threads, or among anything else that does one job at a time. */
import { once } from "node:events";
import { parentPort, Worker } from "node:worker_threads";

export interface JobRunner<Job, Result> {
  /** One job at a time. Rejects if the job throws. */
  handle(job: Job): Promise<Result>;
  close?(): void;
}

/** A thread that runs `source`, which reads `workerData` and calls `serveJobs`. */
export function startWorker<Job, Result>(source: string, data?: unknown): Required<JobRunner<Job, Result>> {
  const worker = new Worker(source, { eval: true, workerData: data });
  return {
    async handle(job) {
      worker.postMessage(job);
      return (await once(worker, "message"))[0];
    },
    close: () => void worker.terminate(),
  };
}

export function serveJobs<Job, Result>(handle: (job: Job) => Result): void {
  parentPort?.on("message", (job: Job) => parentPort?.postMessage(handle(job)));
}

export class JobPool<Job, Result> {
  private readonly idle: JobRunner<Job, Result>[];
  private readonly waiting: ((runner: JobRunner<Job, Result>) => void)[] = [];

  constructor(private readonly runners: readonly JobRunner<Job, Result>[]) {
    this.idle = [...runners];
  }

  static ofThreads<Job, Result>(threads: number, source: string, data?: unknown): JobPool<Job, Result> {
    return new JobPool(Array.from({ length: threads }, () => startWorker<Job, Result>(source, data)));
  }

  /** Gives the job to the next idle runner. One that has failed gets no more. */
  async handle(job: Job): Promise<Result> {
    const runner =
      this.idle.pop() ?? (await new Promise<JobRunner<Job, Result>>((resolve) => this.waiting.push(resolve)));
    const result = await runner.handle(job);
    const next = this.waiting.shift();
    if (next) next(runner);
    else this.idle.push(runner);
    return result;
  }

  /** Does all the jobs and closes the pool. After a failure none is begun, but those in hand are finished. */
  async finish(jobs: readonly Job[], onResult?: (result: Result) => void): Promise<void> {
    const errors: unknown[] = [];
    let next = 0;
    const work = async (): Promise<void> => {
      while (next < jobs.length && errors.length === 0)
        await this.handle(jobs[next++])
          .then(onResult)
          .catch((error) => errors.push(error));
    };
    await Promise.all(this.runners.map(work));
    this.close();
    if (errors.length > 0) throw errors[0];
  }

  close(): void {
    for (const runner of this.runners) runner.close?.();
  }
}

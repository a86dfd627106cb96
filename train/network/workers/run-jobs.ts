import { startRemoteHandler } from "../../../tools/support/worker-rpc.ts";
import { inParallel } from "../in-parallel.ts";

/** Shares numbered jobs out among threads that run the same source, with the same settings. */
export async function runJobs(
  { source, settings, threads }: { source: string; settings: unknown; threads: number },
  jobs: readonly number[],
  onResult: (result: number) => void,
): Promise<void> {
  const length = Math.min(threads, jobs.length);
  const workers = Array.from({ length }, () => startRemoteHandler<number, number>(source, settings));
  try {
    await inParallel(workers, jobs, async (worker, job) => onResult(await worker.handle(job)));
  } finally {
    for (const worker of workers) worker.close();
  }
}

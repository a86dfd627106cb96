/**
 * Hands each job to the next free worker. After a failure no job is begun, but those in hand are finished
 * before the error is thrown, so that their work is kept.
 */
export async function inParallel<Worker, Job>(
  workers: readonly Worker[],
  jobs: readonly Job[],
  run: (worker: Worker, job: Job) => Promise<void>,
): Promise<void> {
  const errors: unknown[] = [];
  let next = 0;
  await Promise.all(
    workers.map(async (worker) => {
      while (next < jobs.length && errors.length === 0)
        await run(worker, jobs[next++]).catch((error) => errors.push(error));
    }),
  );
  if (errors.length > 0) throw errors[0];
}

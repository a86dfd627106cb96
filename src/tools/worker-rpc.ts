import { once } from "node:events";
import { parentPort, Worker } from "node:worker_threads";

export interface RemoteHandler<Task, Result> {
  /** One task at a time. Rejects if the worker throws. */
  handle(task: Task): Promise<Result>;
  close(): void;
}

export function startRemoteHandler<Task, Result>(
  source: string,
  workerData?: unknown,
): RemoteHandler<Task, Result> {
  const worker = new Worker(source, { eval: true, workerData });
  return {
    async handle(task) {
      worker.postMessage(task);
      const [result] = await once(worker, "message");
      return result;
    },
    close: () => void worker.terminate(),
  };
}

/** The worker's end. */
export function serveTasks<Task, Result>(handle: (task: Task) => Result): void {
  parentPort?.on("message", (task: Task) => parentPort?.postMessage(handle(task)));
}

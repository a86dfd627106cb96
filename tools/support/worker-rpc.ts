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

/** Several workers behind one handler, which takes any number of tasks and gives each to the next free worker. */
export function startPool<Task, Result>(source: string, size: number): RemoteHandler<Task, Result> {
  const workers = Array.from({ length: size }, () => startRemoteHandler<Task, Result>(source));
  const free = [...workers];
  const waiting: ((worker: RemoteHandler<Task, Result>) => void)[] = [];
  return {
    async handle(task) {
      const worker =
        free.pop() ?? (await new Promise<RemoteHandler<Task, Result>>((resolve) => waiting.push(resolve)));
      const result = await worker.handle(task);
      const next = waiting.shift();
      if (next) next(worker);
      else free.push(worker);
      return result;
    },
    close() {
      for (const worker of workers) worker.close();
    },
  };
}

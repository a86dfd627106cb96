import type { Reply, Request } from "./messages.ts";

export interface WorkerLink {
  post(request: Request): void;
  terminate(): void;
}

/** What the engine needs from the platform it runs on. */
export interface Host {
  /** Starts a thread that runs a `WorkerService`. */
  spawnWorker(onReply: (reply: Reply) => void, onDeath: (reason: string) => void): WorkerLink;
  /** The most that a table may take. Asking for more would succeed at first and kill the process later. */
  readonly memoryBytes: number;
  /** Returns a replaced table to the system now and not at some later collection. */
  collectGarbage(): void;
}

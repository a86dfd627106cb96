import type { ByteSource } from "../byte-source.ts";
import type { SearchSignals } from "../drivers/time/timekeeper.ts";
import type { JobFlags, Ticket } from "./job-flags.ts";
import type { Reply, Request } from "./messages.ts";

export interface WorkerLink {
  post(request: Request): void;
  terminate(): void;
}

export interface OpenFile extends ByteSource {
  close(): void;
}

/** Both methods throw an InputError that names the path and the cause. */
export interface Files {
  readonly pathListSeparator: string;
  list(folder: string): { name: string; path: string }[];
  open(path: string): OpenFile;
}

/** What the engine needs from the platform it runs on. */
export interface Host {
  /** Starts a thread that runs a `WorkerService`. */
  spawnWorker(onReply: (reply: Reply) => void, onDeath: (reason: string) => void): WorkerLink;
  readonly files: Files;
  makeFlags(): JobFlags;
  /** The most that a table may take. Asking for more would succeed at first and kill the process later. */
  readonly memoryBytes: number;
  /** Returns a replaced table to the system now and not at some later collection. */
  collectGarbage(): void;
}

/** What a `WorkerService` needs from the platform. */
export interface WorkerHost extends Pick<Host, "files" | "collectGarbage"> {
  /** The compiled eval/nnue/kernel.as.ts. */
  readonly kernel: Uint8Array<ArrayBuffer>;
  readonly builtInNetwork: Uint8Array;
  post(reply: Reply): void;
  /** Reads the flags of `Host.makeFlags`. */
  signalsFor(ticket: Ticket, thread: number, threads: number): SearchSignals;
}

import type { CompiledCore } from "../bridge/targets.ts";
import type { SearchSignals } from "../drivers/time/timekeeper.ts";
import type { Files } from "../files/files.ts";
import type { JobFlags, Ticket } from "./job-flags.ts";
import type { Reply, Request } from "./messages.ts";

export interface WorkerLink {
  post(request: Request): void;
  terminate(): void;
}

/** What the engine needs from the platform it runs on. */
export interface Host {
  /** Starts a thread that runs a `WorkerService`. */
  spawnWorker(onReply: (reply: Reply) => void, onDeath: (reason: string) => void): WorkerLink;
  readonly files: Files;
  readonly cores?: number;
  /** Why there can be only one search thread, if that is so. */
  readonly reasonForOneThread?: string;
  makeFlags(): JobFlags;
  /** The most that the transposition table may take. Asking for more would succeed at first and kill the process later. */
  readonly memoryBytes: number;
  /** Returns a replaced transposition table to the system now and not at some later collection. */
  collectGarbage(): void;
}

/** What a `WorkerService` needs from the platform. */
export interface WorkerHost extends Pick<Host, "files" | "collectGarbage"> {
  readonly compiledCore: CompiledCore;
  readonly builtInNetwork: Uint8Array;
  readonly builtInHumanModel: Uint8Array;
  /** Set where clocks stand still while code runs. Time is then told by counting nodes. */
  readonly nodesPerMillisecond?: number;
  post(reply: Reply): void;
  /** Reads the flags of `Host.makeFlags`. */
  signalsFor(ticket: Ticket, thread: number, threads: number): SearchSignals;
}

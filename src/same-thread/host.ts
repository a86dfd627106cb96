/** A platform with no workers. The search runs on the caller's thread, and pauses now and then to let others run. */
import type { SearchSignals } from "../../engine/drivers/time/timekeeper.ts";
import { messageOf } from "../../engine/errors.ts";
import { NO_FILES } from "../../engine/files/files.ts";
import type { Host, WorkerHost, WorkerLink } from "../../engine/threads/host.ts";
import type { JobFlags, Ticket } from "../../engine/threads/job-flags.ts";
import type { Reply, Request } from "../../engine/threads/messages.ts";
import { WorkerService } from "../../engine/threads/worker-service.ts";

export type Platform = Omit<WorkerHost, "files" | "collectGarbage" | "post" | "signalsFor">;

export function sameThreadHost(platform: Platform): Host {
  return {
    spawnWorker: (onReply, onDeath) => new SameThreadWorker(platform, onReply, onDeath),
    makeFlags: () => new PlainFlags(),
    files: NO_FILES,
    reasonForOneThread: "Threads needs workers, and this engine runs on the calling thread",
    memoryBytes: Infinity,
    collectGarbage() {},
  };
}

interface Job {
  isStopped: boolean;
  isPondering: boolean;
}

/** With one thread, the ticket can be the flags themselves. */
class PlainFlags implements JobFlags {
  private job: Job = { isStopped: true, isPondering: false };

  start(isPondering: boolean): Job {
    this.stop();
    this.job = { isStopped: false, isPondering };
    return this.job;
  }

  endPondering(): void {
    this.job.isPondering = false;
  }

  stop(): void {
    this.job.isStopped = true;
  }
}

function signalsFor(ticket: Ticket): SearchSignals {
  const job = ticket as Job;
  return {
    isStopRequested: () => job.isStopped,
    isPondering: () => job.isPondering,
    shareNodes: (nodes) => nodes,
  };
}

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** The plain core's state is that of its modules, so two engines cannot both use it. */
let ownerOfPlainCore: SameThreadWorker | undefined;

class SameThreadWorker implements WorkerLink {
  private service: WorkerService | undefined;
  private queue = Promise.resolve();
  private isTerminated = false;

  constructor(
    private readonly platform: Platform,
    private readonly onReply: (reply: Reply) => void,
    private readonly onDeath: (reason: string) => void,
  ) {}

  post(request: Request): void {
    this.queue = this.queue.then(() => this.handle(request)).catch((error) => this.onDeath(messageOf(error)));
  }

  terminate(): void {
    this.isTerminated = true;
    if (ownerOfPlainCore === this) ownerOfPlainCore = undefined;
  }

  private async handle(request: Request): Promise<void> {
    // Or a loop of short searches would never let a timer run.
    if (request.kind === "search") await pause();
    if (this.isTerminated) return;
    this.service ??= this.startService();
    const slices = this.service.handleInSlices(request);
    while (!this.isTerminated && !slices.next().done) await pause();
  }

  private startService(): WorkerService {
    if (ownerOfPlainCore)
      throw new Error(
        "with neither workers nor WebAssembly, only one engine can be open; close the other first",
      );
    const host = { ...this.platform, files: NO_FILES, post: this.onReply, signalsFor, collectGarbage() {} };
    const service = new WorkerService(host);
    if (!service.isCompiled) ownerOfPlainCore = this;
    return service;
  }
}

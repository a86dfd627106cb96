import { messageOf } from "../../engine/errors.ts";
import type { WorkerLink } from "../../engine/threads/host.ts";
import type { Reply, Request } from "../../engine/threads/messages.ts";
import { isStopped } from "./url-flags.ts";

/** What a worker posts when it finds that it cannot see its flags. */
export const DEAF = {
  kind: "problem",
  subject: "deaf",
  message:
    "this page forbids blob: requests, so stopping a search restarts its thread and empties the hash table; " +
    "allow connect-src blob: in the Content-Security-Policy, or isolate the page",
} as const satisfies Reply;

/** A search thread in a browser. One that cannot see its flags is stopped by putting a new worker in its place. */
export class BrowserWorker implements WorkerLink {
  private worker: Worker | undefined;
  /** The requests that are not done, oldest first. */
  private readonly open: Request[] = [];
  private lastEquip: Request | undefined;
  private isReequipping = false;
  private isDeaf = false;
  private hasMove = false;

  constructor(
    private readonly url: string | URL,
    private readonly onReply: (reply: Reply) => void,
    private readonly onDeath: (reason: string) => void,
  ) {
    this.start();
  }

  post(request: Request): void {
    this.open.push(request);
    this.worker?.postMessage(request);
    this.interruptIfDeaf();
  }

  terminate(): void {
    if (!this.worker) return;
    this.worker.onmessage = null;
    this.worker.terminate();
    this.worker = undefined;
  }

  /** Ends a job that has been stopped and cannot know it, but not before a search has a move to give. */
  interruptIfDeaf(): void {
    const [job, ...waiting] = this.open;
    if (!this.isDeaf || !this.worker || !job || !("ticket" in job) || !isStopped(job.ticket)) return;
    if (job.kind === "search" && !this.hasMove) return;
    this.terminate();
    this.start();
    for (const request of [this.lastEquip, ...waiting]) this.worker?.postMessage(request);
    this.isReequipping = true;
    this.relay({ kind: "done", value: Number.NaN });
  }

  private start(): void {
    try {
      this.worker = new Worker(this.url);
    } catch (error) {
      queueMicrotask(() => this.onDeath(messageOf(error)));
      return;
    }
    this.worker.onmessage = ({ data }) => {
      if (typeof data?.kind === "string") this.receive(data);
      else this.onDeath(`${this.url} is not Pincer's worker`);
    };
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.onDeath(event.message || `${this.url} could not be loaded`);
    };
  }

  private receive(reply: Reply): void {
    // The engine knows nothing of that request.
    if (reply.kind === "done" && this.isReequipping) this.isReequipping = false;
    else this.relay(reply);
  }

  private relay(reply: Reply): void {
    if (reply.kind === "done") {
      const request = this.open.shift();
      if (request?.kind === "equip") this.lastEquip = request;
      this.hasMove = false;
    }
    this.hasMove ||= reply.kind === "lines";
    this.isDeaf ||= reply.kind === "problem" && reply.subject === DEAF.subject;
    this.onReply(reply);
    this.interruptIfDeaf();
  }
}

/**
 * Job flags for pages without cross-origin isolation, which have no shared memory. A flag is an object URL,
 * and is lowered by revoking it: the one change that a busy worker can see, through a synchronous request.
 */

import type { SearchSignals } from "../../engine/drivers/time/timekeeper.ts";
import type { JobFlags, Ticket } from "../../engine/threads/job-flags.ts";

interface UrlTicket {
  readonly running: string;
  readonly pondering: string;
  /** For the engine's end: a worker has only a copy. */
  isStopped?: boolean;
}

export const isStopped = (ticket: Ticket): boolean => (ticket as UrlTicket).isStopped === true;

/** A request takes a millisecond or so. */
const POLL_INTERVAL_MS = 40;

const raiseFlag = (): string => URL.createObjectURL(new Blob(["1"]));

export class UrlFlags implements JobFlags {
  private ticket: UrlTicket = { running: "", pondering: "" };

  constructor(private readonly onStop: () => void) {}

  start(isPondering: boolean): UrlTicket {
    this.stop();
    this.ticket = { running: raiseFlag(), pondering: isPondering ? raiseFlag() : "" };
    return this.ticket;
  }

  endPondering(): void {
    URL.revokeObjectURL(this.ticket.pondering);
  }

  stop(): void {
    URL.revokeObjectURL(this.ticket.running);
    this.endPondering();
    this.ticket.isStopped = true;
    this.onStop();
  }
}

/**
 * The workers' end of `UrlFlags`. Where a page's policy forbids the request, every flag would look lowered.
 * The worker then calls `onDeaf`, and keeps to its limits alone, as if it did not ponder.
 */
export class UrlFlagReader {
  private isDeaf = false;

  constructor(private readonly onDeaf: () => void) {}

  signalsFor(ticket: Ticket): SearchSignals {
    const { running, pondering } = ticket as UrlTicket;
    const isRunning = this.watch(running);
    const isPondering = this.watch(pondering);
    return {
      isStopRequested: () => !isRunning(),
      isPondering: () => isPondering() && !this.isDeaf,
      shareNodes: (nodes) => nodes,
    };
  }

  private watch(url: string): () => boolean {
    let isRaised = url !== "";
    let checkedAt = performance.now();
    return () => {
      if (isRaised && !this.isDeaf && performance.now() - checkedAt >= POLL_INTERVAL_MS) {
        isRaised = exists(url) || !this.canSeeFlags();
        checkedAt = performance.now();
      }
      return isRaised;
    };
  }

  private canSeeFlags(): boolean {
    const witness = raiseFlag();
    this.isDeaf = !exists(witness);
    URL.revokeObjectURL(witness);
    if (this.isDeaf) this.onDeaf();
    return !this.isDeaf;
  }
}

function exists(url: string): boolean {
  const request = new XMLHttpRequest();
  try {
    request.open("GET", url, false);
    request.send();
    return request.status === 200;
  } catch {
    return false;
  }
}

/**
 * Job flags for pages without cross-origin isolation, which have no shared memory. A flag is an object URL,
 * and is lowered by revoking it: the one change that a busy worker can see, through a synchronous request.
 */

import type { SearchSignals } from "../../engine/drivers/time/timekeeper.ts";
import type { JobFlags, Ticket } from "../../engine/threads/job-flags.ts";

interface UrlTicket {
  readonly running: string;
  readonly pondering: string;
}

/** A request takes a millisecond or so. */
const POLL_INTERVAL_MS = 40;

const raiseFlag = (): string => URL.createObjectURL(new Blob(["1"]));

export class UrlFlags implements JobFlags {
  private ticket: UrlTicket = { running: "", pondering: "" };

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
  }
}

export function urlSignals(ticket: Ticket): SearchSignals {
  const { running, pondering } = ticket as UrlTicket;
  const isRunning = watch(running);
  return { isStopRequested: () => !isRunning(), isPondering: watch(pondering), shareNodes: (nodes) => nodes };
}

function watch(url: string): () => boolean {
  let isRaised = url !== "";
  let checkedAt = performance.now();
  return () => {
    if (isRaised && performance.now() - checkedAt >= POLL_INTERVAL_MS) {
      isRaised = exists(url);
      checkedAt = performance.now();
    }
    return isRaised;
  };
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

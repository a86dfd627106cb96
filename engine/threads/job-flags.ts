import type { SearchSignals } from "../drivers/time/timekeeper.ts";
import { MAX_THREADS } from "../settings.ts";

/** Goes to the workers with a job, and tells them where to look for its flags. Plain data. */
export type Ticket = object;

/** A busy worker reads no messages, so it is steered through flags that it polls. This is the engine's end. */
export interface JobFlags {
  /** Stops any earlier job. */
  start(isPondering: boolean): Ticket;
  endPondering(): void;
  stop(): void;
}

interface SharedTicket {
  readonly memory: SharedArrayBuffer;
  readonly job: number;
}

const RUNNING_JOB = 0;
const PONDERING = 1;
const FLAG_BYTES = 8;
const NO_JOB = 0;

const flagsIn = (memory: SharedArrayBuffer): Int32Array => new Int32Array(memory, 0, 2);
const nodeCountsIn = (memory: SharedArrayBuffer): Float64Array => new Float64Array(memory, FLAG_BYTES);

/** A job runs for as long as its number stands in shared memory, so a late worker cannot take the next job's flags for its own. */
export class SharedFlags implements JobFlags {
  private readonly memory = new SharedArrayBuffer(FLAG_BYTES + 8 * MAX_THREADS);
  private readonly flags = flagsIn(this.memory);
  private job = NO_JOB;

  start(isPondering: boolean): SharedTicket {
    nodeCountsIn(this.memory).fill(0);
    Atomics.store(this.flags, PONDERING, Number(isPondering));
    Atomics.store(this.flags, RUNNING_JOB, ++this.job);
    return { memory: this.memory, job: this.job };
  }

  endPondering(): void {
    Atomics.store(this.flags, PONDERING, 0);
  }

  stop(): void {
    Atomics.store(this.flags, RUNNING_JOB, NO_JOB);
  }
}

/** The workers' end of `SharedFlags`. */
export function sharedSignals(ticket: Ticket, thread: number, threads: number): SearchSignals {
  const { memory, job } = ticket as SharedTicket;
  const flags = flagsIn(memory);
  const nodeCounts = nodeCountsIn(memory);
  const isStopRequested = (): boolean => Atomics.load(flags, RUNNING_JOB) !== job;
  return {
    isStopRequested,
    isPondering: () => Atomics.load(flags, PONDERING) === 1,
    shareNodes(nodes) {
      if (!isStopRequested()) nodeCounts[thread] = nodes;
      let total = nodes;
      for (let other = 0; other < threads; other++) if (other !== thread) total += nodeCounts[other];
      return total;
    },
  };
}

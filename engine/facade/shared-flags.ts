import type { SearchSignals } from "../search/timekeeper.ts";
import { MAX_THREADS } from "./settings.ts";

const RUNNING_JOB = 0;
const PONDERING = 1;
const FLAG_BYTES = 8;
const NO_JOB = 0;

/**
 * A busy worker reads no messages, so it is steered through shared memory. A job runs for as long as its
 * number stands there: a late worker cannot mistake the next job's flags for its own.
 */
export class SharedFlags {
  private readonly flags: Int32Array;
  private readonly nodeCounts: Float64Array;

  constructor(readonly memory: ArrayBufferLike = new SharedArrayBuffer(FLAG_BYTES + 8 * MAX_THREADS)) {
    this.flags = new Int32Array(memory, 0, 2);
    this.nodeCounts = new Float64Array(memory, FLAG_BYTES);
  }

  start(job: number): void {
    this.nodeCounts.fill(0);
    Atomics.store(this.flags, RUNNING_JOB, job);
  }

  stop(): void {
    Atomics.store(this.flags, RUNNING_JOB, NO_JOB);
  }

  setPondering(isPondering: boolean): void {
    Atomics.store(this.flags, PONDERING, Number(isPondering));
  }

  isRunning(job: number): boolean {
    return Atomics.load(this.flags, RUNNING_JOB) === job;
  }

  signalsFor(job: number, thread: number, threads: number): SearchSignals {
    return {
      isStopRequested: () => !this.isRunning(job),
      isPondering: () => Atomics.load(this.flags, PONDERING) === 1,
      shareNodes: (nodes) => {
        if (this.isRunning(job)) this.nodeCounts[thread] = nodes;
        let total = nodes;
        for (let other = 0; other < threads; other++) if (other !== thread) total += this.nodeCounts[other];
        return total;
      },
    };
  }
}

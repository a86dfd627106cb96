import { endsByItself, type SearchLimits } from "../engine/drivers/limits.ts";
import { JobControl } from "../engine/threads/job-control.ts";

interface Job {
  /** Undefined for a count (perft or bench). */
  readonly limits: SearchLimits | undefined;
  readonly orderedAt: number;
}

/** A script's `quit` follows its `bench` at once and means "afterwards"; a person's comes later and means "now". */
const SCRIPTED_QUIT_MS = 500;

/**
 * The searches, perfts and benches that are queued or running. Each gets its control when its
 * command is read, so a `stop` or `ponderhit` reaches exactly the jobs that came before it, started or not.
 */
export class Jobs {
  private readonly open = new Map<JobControl, Job>();

  order(limits?: SearchLimits): JobControl {
    const control = new JobControl();
    this.open.set(control, { limits, orderedAt: performance.now() });
    return control;
  }

  finish(control: JobControl): void {
    this.open.delete(control);
  }

  /** Whether a command put in the queue now might wait for a long time. */
  get isBusy(): boolean {
    for (const control of this.open.keys()) if (!control.isStopped) return true;
    return false;
  }

  ponderHit(): void {
    for (const control of this.open.keys()) control.ponderHit();
  }

  stopAll(): void {
    this.stopWhere(() => true);
  }

  stopForQuit(): void {
    this.stopWhere(
      ({ limits, orderedAt }) => limits !== undefined || performance.now() - orderedAt > SCRIPTED_QUIT_MS,
    );
  }

  stopEndless(): void {
    this.stopWhere(
      ({ limits }, control) =>
        limits !== undefined && !endsByItself({ ...limits, ponder: limits.ponder && !control.hasPonderHit }),
    );
  }

  private stopWhere(applies: (job: Job, control: JobControl) => boolean): void {
    for (const [control, job] of this.open) if (applies(job, control)) control.stop();
  }
}

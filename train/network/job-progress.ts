import { duration, Progress, withCommas } from "../../src/node/progress.ts";

/** The status line of a job that counts towards a total, and may have been resumed half way. */
export class JobProgress extends Progress {
  private start: { readonly done: number; readonly time: number } | undefined;

  constructor(private readonly unit: string) {
    super(true);
  }

  /** The first call marks the start. */
  count(done: number, total: number): void {
    this.start ??= { done, time: performance.now() };
    const rate = (1000 * (done - this.start.done)) / (performance.now() - this.start.time);
    const left = duration(Math.max(0, total - done) / rate);
    this.show(
      `${withCommas(done)} of ${withCommas(total)} ${this.unit}, ${withCommas(rate)} a second, ${left} left`,
    );
  }
}

/** The caller's handle on one search or count. It may be used before the job has started. */
export class JobControl {
  isStopped = false;
  hasPonderHit = false;
  private onChange: (() => void) | undefined;

  stop(): void {
    this.isStopped = true;
    this.onChange?.();
  }

  ponderHit(): void {
    this.hasPonderHit = true;
    this.onChange?.();
  }

  /** Calls the listener now and after each change, until another takes its place. */
  watch(listener: (() => void) | undefined): void {
    this.onChange = listener;
    listener?.();
  }
}

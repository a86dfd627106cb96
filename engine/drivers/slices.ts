/** Work that yields wherever it may pause, so that it can share a thread with its caller. */
export type Slices<Result> = Generator<void, Result>;

export function withoutPauses<Result>(work: Slices<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

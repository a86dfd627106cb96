/** Runs asynchronous tasks one after another, in the order given. */
export class TaskQueue {
  private last: Promise<unknown> = Promise.resolve();

  add<T>(task: () => T | Promise<T>): Promise<T> {
    const result = this.last.then(task);
    // The caller sees a failure through `result`; the tasks behind it still run.
    this.last = result.catch(() => {});
    return result;
  }
}

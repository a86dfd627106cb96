/** A reader that goes away, as in `pincer bench | head -1`, ends the program quietly. */
export function exitWhenOutputCloses(): void {
  process.stdout.on("error", () => process.exit(0));
}

export function print(line: string): void {
  process.stdout.write(`${line}\n`);
  // The error event would come too late for a count that never yields.
  if (process.stdout.errored) process.exit(0);
}

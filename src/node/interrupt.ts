import { JobControl } from "../../engine/threads/job-control.ts";

/** As shells report them: 128 plus the signal's number. */
const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/**
 * Calls `stop` at Ctrl-C, `kill` or a closed terminal, and sets the exit code, so that a command can keep its work
 * so far. The same signal again ends the program at once.
 */
export function onInterrupt(stop: () => void): void {
  for (const [signal, code] of Object.entries(EXIT_CODES)) {
    process.once(signal, () => {
      process.exitCode = code;
      stop();
    });
  }
}

export function stoppedByInterrupt(): JobControl {
  const control = new JobControl();
  onInterrupt(() => control.stop());
  return control;
}

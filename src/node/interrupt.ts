import { JobControl } from "../../engine/threads/job-control.ts";

const EXIT_INTERRUPTED = 130;

/** A control that Ctrl-C stops, so that the command can print its result so far. A second Ctrl-C ends the program. */
export function stoppedByInterrupt(): JobControl {
  const control = new JobControl();
  process.once("SIGINT", () => {
    process.exitCode = EXIT_INTERRUPTED;
    control.stop();
  });
  return control;
}

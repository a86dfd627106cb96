/** Standard output. A failed write ends the program: quietly if the reader has gone, as with `| head`, else with a message. */
import { writeFileSync } from "node:fs";
import { Socket } from "node:net";
import { systemReason } from "./files.ts";

const STANDARD_OUTPUT = 1;
const EXIT_WRITE_FAILED = 2;
const CLOSED_PIPE = ["EPIPE", "ECONNRESET", "EOF"];

let programName = "pincer";
let outlivesReader = false;
let isReaderGone = false;

export function watchOutput(program: string): void {
  programName = program;
  process.stdout.on("error", onFailedWrite);
  try {
    // Messages that nobody reads are no reason to give up the work.
    process.stderr.on("error", () => {});
  } catch {
    // Under Wine, a GUI may start the engine with a stderr that cannot be opened.
  }
}

/** For a command that also writes files: a closed pipe then ends only the output, not the program. */
export function outliveReader(): void {
  outlivesReader = true;
}

function onFailedWrite(error: unknown): void {
  isReaderGone ||= CLOSED_PIPE.includes((error as NodeJS.ErrnoException).code ?? "");
  if (!isReaderGone) {
    console.error(`${programName}: cannot write to standard output: ${systemReason(error)}`);
    process.exit(EXIT_WRITE_FAILED);
  }
  if (!outlivesReader) process.exit();
}

function write(data: string | Uint8Array, onDone?: () => void): void {
  if (!isReaderGone && process.stdout instanceof Socket) {
    process.stdout.write(data, (error) => {
      if (error) onFailedWrite(error);
      onDone?.();
    });
    // The callback would come too late for a loop that never yields.
    if (process.stdout.errored) onFailedWrite(process.stdout.errored);
    return;
  }
  try {
    // Node's own stream for files overlooks a short write, which is how a disk fills up.
    if (!isReaderGone) writeFileSync(STANDARD_OUTPUT, data);
  } catch (error) {
    onFailedWrite(error);
  }
  onDone?.();
}

export const print = (line: string): void => write(`${line}\n`);

/** Resolves once the system has taken the data, so that a slow reader slows the writer down. */
export const writeOutput = (data: string | Uint8Array): Promise<void> =>
  new Promise((resolve) => write(data, resolve));

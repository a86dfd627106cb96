/** Where `pincer review` writes its games. Each is written whole, and never over the input. */
import { closeSync, fstatSync, openSync, renameSync, type Stats, statSync, writeFileSync } from "node:fs";
import { InputError, quote } from "../../engine/errors.ts";

export interface GameOutput {
  write(pgn: string): Promise<void> | void;
  /** `isComplete`: the whole input has been written. */
  close(isComplete: boolean): void;
}

const STANDARD_OUTPUT = 1;

const isSameFile = (a: Stats, b: Stats): boolean =>
  a.isFile() && a.dev === b.dev && a.ino === b.ino && a.ino !== 0;

export const NO_OUTPUT: GameOutput = { write() {}, close() {} };

export function standardOutput(input: Stats): GameOutput {
  if (isSameFile(input, fstatSync(STANDARD_OUTPUT)))
    throw new InputError("standard output goes to the input file; write to another");
  return { write: (pgn) => new Promise((resolve) => process.stdout.write(pgn, () => resolve())), close() {} };
}

export function fileOutput(path: string, input: Stats): GameOutput {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && isSameFile(input, existing))
    throw new InputError(`--out ${quote(path)} is the input file; write to another`);
  // A pipe may be fed from this very file, so that is replaced only once all of it has come through.
  const mayBeInput = !input.isFile() && existing?.isFile() && existing.size > 0;
  const target = mayBeInput ? `${path}.${process.pid}.part` : path;
  const descriptor = openSync(target, "w");
  return {
    write: (pgn) => writeFileSync(descriptor, pgn),
    close(isComplete) {
      closeSync(descriptor);
      if (mayBeInput && isComplete) renameSync(target, path);
      else if (mayBeInput) console.error(`pincer: the games so far are in ${quote(target)}`);
    },
  };
}

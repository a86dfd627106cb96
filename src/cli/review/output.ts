/** Where `pincer review` writes its games. Each is written whole, and never over the input. */
import { chmodSync, fstatSync, realpathSync, renameSync, rmSync, type Stats, statSync } from "node:fs";
import { InputError, quote } from "../../../engine/errors.ts";
import { appendToFile } from "../../node/files.ts";

export interface GameOutput {
  write(pgn: string): Promise<void> | void;
  /** `isComplete`: the whole input has been written. */
  close(reviewed: number, isComplete: boolean): void;
}

const STANDARD_OUTPUT = 1;

const isSameFile = (a: Stats, b: Stats): boolean =>
  a.isFile() && a.dev === b.dev && a.ino === b.ino && a.ino !== 0;

function standardOutput(input: Stats): GameOutput {
  if (isSameFile(input, fstatSync(STANDARD_OUTPUT)))
    throw new InputError("standard output goes to the input file; write to another");
  return { write: (pgn) => new Promise((resolve) => process.stdout.write(pgn, () => resolve())), close() {} };
}

function fileOutput(path: string, input: Stats): GameOutput {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && isSameFile(input, existing))
    throw new InputError(`--out ${quote(path)} is the input file; write to another`);
  // A file with contents is replaced only at the end, when it is known that there was something to review.
  const isOccupied = existing !== undefined && existing.size > 0 && existing.isFile();
  const final = isOccupied ? realpathSync(path) : path;
  const target = isOccupied ? `${final}.${process.pid}.part` : path;
  appendToFile(target, "");
  if (isOccupied) chmodSync(target, existing.mode);
  return {
    write: (pgn) => appendToFile(target, pgn),
    close(reviewed, isComplete) {
      if (!isOccupied) return;
      if (reviewed === 0) rmSync(target);
      // A pipe may be fed from this very file, so then all of it must have come through.
      else if (isComplete || input.isFile()) renameSync(target, final);
      else console.error(`pincer: the games so far are in ${quote(target)}`);
    },
  };
}

/** With --json, standard output is taken, and the games go to --out or nowhere. */
export function chooseOutput(path: string | undefined, hasJson: boolean, input: Stats): GameOutput {
  if (path !== undefined && path !== "-") return fileOutput(path, input);
  if (!hasJson) return standardOutput(input);
  if (path === "-") throw new InputError("--json needs standard output for itself; give --out a file");
  return { write() {}, close() {} };
}

/** What every command-line program here shares: arguments, the user's files, errors and exit codes. */
import { readFileSync } from "node:fs";
import { InputError, messageOf, quote } from "../../engine/errors.ts";
import { FileError } from "../../engine/files/byte-source.ts";
import { ReadError, reading } from "./files.ts";
import { watchOutput } from "./output.ts";

export const EXIT_BAD_INPUT = 2;

/** Runs a program's body. Bad input ends it with one line on stderr; only a bug shows a stack. */
export function runCommand(program: string, body: () => Promise<void> | void): void {
  watchOutput(program);
  Promise.resolve()
    .then(body)
    .catch((error: unknown) => {
      const { code, syscall } = error as NodeJS.ErrnoException;
      if (!(error instanceof InputError) && !syscall && !code?.startsWith("ERR_PARSE_ARGS")) throw error;
      console.error(`${program}: ${messageOf(error)}`);
      process.exit(EXIT_BAD_INPUT);
    });
}

export function wholeNumber(name: string, text: string, min: number, max = Number.MAX_SAFE_INTEGER): number {
  const value = realNumber(name, text, min, max);
  if (!Number.isInteger(value)) throw new InputError(`${name} must be a whole number, not ${quote(text)}`);
  return value;
}

export function realNumber(name: string, text: string, min: number, max: number): number {
  const value = text.trim() === "" ? Number.NaN : Number(text);
  if (value >= min && value <= max) return value;
  const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
  throw new InputError(`${name} must be a number ${range}, not ${quote(text)}`);
}

/** The error, with the file's name if it is a refusal that has none yet. */
export function inFile(path: string, error: unknown): unknown {
  const needsName =
    error instanceof InputError && !(error instanceof ReadError || error instanceof FileError);
  return needsName ? new InputError(`${quote(path)}: ${error.message}`) : error;
}

export function naming<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw inFile(path, error);
  }
}

/** Reads a file whole and parses it; an error names the file. */
export function parseBinaryFile<T>(path: string, parse: (bytes: Uint8Array) => T): T {
  return naming(path, () => parse(reading(path, () => readFileSync(path))));
}

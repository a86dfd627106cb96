import { appendFileSync, closeSync, constants, fstatSync, openSync, readdirSync, readSync } from "node:fs";
import { delimiter, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { InputError, messageOf, quote } from "../../engine/errors.ts";
import type { Files } from "../../engine/files/files.ts";
import { CHUNK_SIZE } from "../../engine/formats/decode.ts";

/** "no such file or directory", without the error code and the call. */
export function systemReason(error: unknown): string {
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(error);
}

export class ReadError extends InputError {
  override name = "ReadError";
}

export function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new ReadError(`cannot read ${quote(path)}: ${systemReason(error)}`);
  }
}

/** A file or a pipe, from start to end. Each chunk overwrites the last. */
export function* readChunks(path: string): Generator<Uint8Array> {
  const descriptor = reading(path, () => openSync(path, "r"));
  try {
    const buffer = new Uint8Array(CHUNK_SIZE);
    const fill = (): number => reading(path, () => readSync(descriptor, buffer));
    for (let length = fill(); length > 0; length = fill()) yield buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

export const nodeFiles: Files = {
  pathListSeparator: delimiter,
  list: (folder) =>
    reading(folder, () => readdirSync(folder).map((name) => ({ name, path: join(folder, name) }))),
  open: (path) =>
    reading(path, () => {
      // Without O_NONBLOCK, opening a named pipe would hang.
      const descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
      const stats = fstatSync(descriptor);
      if (!stats.isFile()) {
        closeSync(descriptor);
        throw new Error("it is not a file");
      }
      return {
        name: path,
        size: stats.size,
        read: (offset, target) => readSync(descriptor, target, 0, target.length, offset),
        close: () => closeSync(descriptor),
      };
    }),
};

export function appendToFile(path: string, contents: string | Uint8Array): void {
  try {
    appendFileSync(path, contents);
  } catch (error) {
    throw new InputError(`cannot write to ${quote(path)}: ${systemReason(error)}`);
  }
}

import { InputError, messageOf, oneLine, quote } from "../errors.ts";

/** A file that the host has opened, read in pieces so that its size does not matter. */
export interface ByteSource {
  readonly name: string;
  readonly size: number;
  /** Copies bytes from `offset` on into `target` and returns their number. May throw. */
  read(offset: number, target: Uint8Array): number;
}

export class FileError extends InputError {
  override name = "FileError";

  /** The problem continues a sentence that starts with the file's name. */
  constructor(fileName: string, problem: string) {
    super(`${quote(fileName)} ${problem}`);
  }

  /** Names the file in whatever the host has thrown. */
  static from(fileName: string, error: unknown): FileError {
    if (error instanceof FileError) return error;
    return new FileError(fileName, `cannot be read: ${oneLine(messageOf(error))}`);
  }
}

/** Fills all of `target`, or throws a FileError. */
export function readExactly(source: ByteSource, offset: number, target: Uint8Array): void {
  try {
    for (let filled = 0; filled < target.length; ) {
      const count = source.read(offset + filled, target.subarray(filled));
      if (count <= 0) throw new FileError(source.name, `is cut short: it has no byte ${offset + filled}`);
      filled += count;
    }
  } catch (error) {
    throw FileError.from(source.name, error);
  }
}

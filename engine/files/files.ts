import { InputError, quote } from "../errors.ts";
import type { ByteSource } from "./byte-source.ts";

export interface OpenFile extends ByteSource {
  /** All of it, if it lies in memory, where a worker cannot open it by its path. */
  readonly bytes?: Uint8Array;
  close(): void;
}

/** Both methods throw an InputError that names the path and the cause. */
export interface Files {
  readonly pathListSeparator: string;
  list(folder: string): { name: string; path: string }[];
  open(path: string): OpenFile;
}

export function refuseFile(path: string): never {
  throw new InputError(`cannot open ${quote(path)}: this platform has no files`);
}

export const NO_FILES: Files = { pathListSeparator: ";", list: refuseFile, open: refuseFile };

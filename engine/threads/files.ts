import type { ByteSource } from "../byte-source.ts";

export interface OpenFile extends ByteSource {
  close(): void;
}

/** Both methods throw an InputError that names the path and the cause. */
export interface Files {
  readonly pathListSeparator: string;
  list(folder: string): { name: string; path: string }[];
  open(path: string): OpenFile;
}

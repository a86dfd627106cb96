import type { Files, OpenFile } from "./files.ts";

export function openBytes(name: string, bytes: Uint8Array): OpenFile {
  return {
    name,
    bytes,
    size: bytes.length,
    read(offset, target) {
      const part = bytes.subarray(offset, offset + target.length);
      target.set(part);
      return part.length;
    },
    close() {},
  };
}

/** The host's files, with files and folders in memory laid over them. */
export class MemoryFiles implements Files {
  readonly pathListSeparator: string;
  private readonly contents = new Map<string, Uint8Array>();

  constructor(private readonly below: Files) {
    this.pathListSeparator = below.pathListSeparator;
  }

  add(path: string, bytes: Uint8Array): void {
    this.contents.set(path, bytes);
  }

  /** A file, or a folder with all that it holds. */
  remove(path: string): void {
    this.contents.delete(path);
    for (const file of this.within(path)) this.contents.delete(file.path);
  }

  list(folder: string): { name: string; path: string }[] {
    const files = this.within(folder);
    return files.length > 0 ? files : this.below.list(folder);
  }

  open(path: string): OpenFile {
    const bytes = this.contents.get(path);
    return bytes ? openBytes(path, bytes) : this.below.open(path);
  }

  private within(folder: string): { name: string; path: string }[] {
    return [...this.contents.keys()]
      .filter((path) => path.startsWith(`${folder}/`))
      .map((path) => ({ name: path.slice(folder.length + 1), path }));
  }
}

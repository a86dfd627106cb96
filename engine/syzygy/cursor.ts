import type { CachedFile } from "./page-cache.ts";

/** Walks through a file whose sections follow each other with no table of offsets. */
export class Cursor {
  readonly file: CachedFile;
  offset: number;

  constructor(file: CachedFile, offset: number) {
    this.file = file;
    this.offset = offset;
  }

  /** Steps over a section and returns where it starts. */
  take(length: number): number {
    this.offset += length;
    return this.offset - length;
  }

  alignTo(multiple: number): void {
    this.offset = Math.ceil(this.offset / multiple) * multiple;
  }

  uint8(): number {
    return this.file.uint8(this.take(1));
  }

  uint16(): number {
    return this.file.uint16(this.take(2));
  }

  uint32(): number {
    return this.file.uint32(this.take(4));
  }
}

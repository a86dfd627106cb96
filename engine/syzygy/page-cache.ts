/** A page cache, in place of the memory mapping that JavaScript lacks: one buffer of fixed size for all tables. */
import { type ByteSource, FileError, readExactly } from "../files/byte-source.ts";

const PAGE_BYTES = 4096;
const NO_PAGE = -1;

/**
 * Direct-mapped: the pages of all files are numbered in one run, and page n lives in slot n modulo the number of
 * slots. So a look-up needs no search, and files that fit the cache together never displace a page.
 */
export class PageCache {
  readonly bytes: Uint8Array;
  private readonly pageInSlot: Float64Array;
  private pageCount = 0;

  constructor(capacityBytes: number) {
    const slots = Math.max(1, Math.floor(capacityBytes / PAGE_BYTES));
    this.bytes = new Uint8Array(slots * PAGE_BYTES);
    this.pageInSlot = new Float64Array(slots).fill(NO_PAGE);
  }

  /** Returns the number of the file's first page. */
  enrol(source: ByteSource): number {
    const firstPage = this.pageCount;
    this.pageCount += Math.ceil(source.size / PAGE_BYTES);
    return firstPage;
  }

  /** Where the file's byte lies in `bytes`, until the next call. Offsets may pass 2³², so no shifts. */
  locate(source: ByteSource, firstPage: number, offset: number): number {
    const pageInFile = Math.floor(offset / PAGE_BYTES);
    const page = firstPage + pageInFile;
    const slot = page % this.pageInSlot.length;
    if (this.pageInSlot[slot] !== page) {
      // A read that fails halfway must not leave the slot under its old number.
      this.pageInSlot[slot] = NO_PAGE;
      this.load(source, pageInFile * PAGE_BYTES, slot * PAGE_BYTES);
      this.pageInSlot[slot] = page;
    }
    return slot * PAGE_BYTES + (offset & (PAGE_BYTES - 1));
  }

  private load(source: ByteSource, offset: number, at: number): void {
    const length = Math.min(PAGE_BYTES, source.size - offset);
    readExactly(source, offset, this.bytes.subarray(at, at + length));
  }
}

/** Little-endian numbers at any offset of a file. Reading past its end throws a FileError. */
export class CachedFile {
  readonly source: ByteSource;
  private readonly cache: PageCache;
  private readonly firstPage: number;

  constructor(source: ByteSource, cache: PageCache) {
    this.source = source;
    this.cache = cache;
    this.firstPage = cache.enrol(source);
  }

  uint8(offset: number): number {
    this.requireBytes(offset + 1);
    return this.cache.bytes[this.cache.locate(this.source, this.firstPage, offset)];
  }

  uint16(offset: number): number {
    return this.uint8(offset) | (this.uint8(offset + 1) << 8);
  }

  uint32(offset: number): number {
    return this.uint16(offset) + this.uint16(offset + 2) * 0x10000;
  }

  copy(offset: number, length: number, target: Uint8Array): void {
    this.requireBytes(offset + length);
    const bytes = this.cache.bytes;
    for (let copied = 0; copied < length; ) {
      let at = this.cache.locate(this.source, this.firstPage, offset + copied);
      const end = Math.min(length, copied + PAGE_BYTES - (at & (PAGE_BYTES - 1)));
      while (copied < end) target[copied++] = bytes[at++];
    }
  }

  requireBytes(count: number): void {
    const { name, size } = this.source;
    if (count > size) throw new FileError(name, `is cut short: it has ${size} bytes and needs ${count}`);
  }

  damaged(symptom: string): FileError {
    return new FileError(this.source.name, `is damaged: ${symptom}`);
  }
}

/**
 * A long list of small values, compressed so that any one can be read alone. The list is cut into
 * blocks of equal size in bytes, which hold differing numbers of values. Its header is
 *
 *   1 byte each  log₂ of the block size; log₂ of the signposts' spacing; the number of spare counts
 *   4 bytes      the number of blocks
 *   …            the codebook
 *
 * and three sections later in the file hold
 *
 *   signposts    for the middle value of each stretch: its block (4 bytes) and its place there (2)
 *   counts       for each block, the number of its values less one (2 bytes)
 *   blocks
 */
import { Codebook, WINDOW_BYTES } from "./codebook.ts";
import type { Cursor } from "./cursor.ts";
import type { CachedFile } from "./page-cache.ts";

const SIGNPOST_BYTES = 6;
const COUNT_BYTES = 2;
const LARGEST_BLOCK = 4096;
const WIDEST_SPACING = 2 ** 31;

const scratch = new Uint8Array(LARGEST_BLOCK + WINDOW_BYTES);

export class PackedValues {
  private readonly file: CachedFile;
  private readonly length: number;
  private readonly blockBytes: number;
  private readonly spacing: number;
  private readonly blocks: number;
  /** The last signpost may point beyond the end of the list, at blocks that have only a count. */
  private readonly spareCounts: number;
  private readonly codebook: Codebook;
  private signpostsOffset = 0;
  private countsOffset = 0;
  private blocksOffset = 0;

  constructor(cursor: Cursor, length: number) {
    this.file = cursor.file;
    this.length = length;
    this.blockBytes = 2 ** cursor.uint8();
    this.spacing = 2 ** cursor.uint8();
    if (this.blockBytes > LARGEST_BLOCK || this.spacing < 2 || this.spacing > WIDEST_SPACING) {
      throw this.file.damaged("its blocks have an impossible size");
    }
    this.spareCounts = cursor.uint8();
    this.blocks = cursor.uint32();
    this.codebook = new Codebook(cursor);
  }

  takeSignposts(cursor: Cursor): void {
    this.signpostsOffset = cursor.take(SIGNPOST_BYTES * Math.ceil(this.length / this.spacing));
  }

  takeCounts(cursor: Cursor): void {
    this.countsOffset = cursor.take(COUNT_BYTES * (this.blocks + this.spareCounts));
  }

  takeBlocks(cursor: Cursor): void {
    this.blocksOffset = cursor.take(this.blockBytes * this.blocks);
  }

  /** Starts at the nearest signpost and walks, block by block, to the one that holds the index. */
  at(index: number): number {
    const { file, spacing, blockBytes } = this;
    if (index < 0 || index >= this.length) throw file.damaged("a position lies outside it");
    const stretch = Math.floor(index / spacing);
    const signpost = this.signpostsOffset + SIGNPOST_BYTES * stretch;
    let block = file.uint32(signpost);
    let place = file.uint16(signpost + 4) + index - (stretch * spacing + spacing / 2);
    while (place < 0) place += this.valuesIn(--block);
    for (let count = this.valuesIn(block); place >= count; count = this.valuesIn(++block)) place -= count;
    file.copy(this.blocksOffset + block * blockBytes, blockBytes, scratch);
    return this.codebook.decode(scratch, blockBytes, place);
  }

  private valuesIn(block: number): number {
    if (block < 0 || block >= this.blocks + this.spareCounts) {
      throw this.file.damaged("its index points outside its blocks");
    }
    return this.file.uint16(this.countsOffset + COUNT_BYTES * block) + 1;
  }
}

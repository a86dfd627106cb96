/**
 * A long list of small values, compressed so that any one can be read alone. The list is cut into
 * blocks of equal size in bytes, which hold differing numbers of values. Its header is
 *
 *   1 byte each  log₂ of the block size; log₂ of the sparse index's span; the number of padding block lengths
 *   4 bytes      the number of blocks
 *   …            the Huffman code and its pairs
 *
 * and three sections later in the file hold
 *
 *   sparse index   for the middle value of each span: its block (4 bytes) and its place there (2)
 *   block lengths  for each block, the number of its values less one (2 bytes)
 *   blocks
 */

import type { Cursor } from "./cursor.ts";
import { HuffmanPairs, WINDOW_BYTES } from "./huffman-pairs.ts";
import type { CachedFile } from "./page-cache.ts";

const SPARSE_ENTRY_BYTES = 6;
const LENGTH_BYTES = 2;
const LARGEST_BLOCK = 4096;
const WIDEST_SPAN = 2 ** 31;

const scratch = new Uint8Array(LARGEST_BLOCK + WINDOW_BYTES);

export class PackedValues {
  private readonly file: CachedFile;
  private readonly length: number;
  private readonly blockBytes: number;
  private readonly span: number;
  private readonly blocks: number;
  /** The last entry of the sparse index may point beyond the end of the list, at blocks that have only a length. */
  private readonly paddingLengths: number;
  private readonly code: HuffmanPairs;
  private sparseIndexOffset = 0;
  private blockLengthsOffset = 0;
  private blocksOffset = 0;

  constructor(cursor: Cursor, length: number) {
    this.file = cursor.file;
    this.length = length;
    this.blockBytes = 2 ** cursor.uint8();
    this.span = 2 ** cursor.uint8();
    if (this.blockBytes > LARGEST_BLOCK || this.span < 2 || this.span > WIDEST_SPAN) {
      throw this.file.damaged("its blocks have an impossible size");
    }
    this.paddingLengths = cursor.uint8();
    this.blocks = cursor.uint32();
    this.code = new HuffmanPairs(cursor);
  }

  takeSparseIndex(cursor: Cursor): void {
    this.sparseIndexOffset = cursor.take(SPARSE_ENTRY_BYTES * Math.ceil(this.length / this.span));
  }

  takeBlockLengths(cursor: Cursor): void {
    this.blockLengthsOffset = cursor.take(LENGTH_BYTES * (this.blocks + this.paddingLengths));
  }

  takeBlocks(cursor: Cursor): void {
    this.blocksOffset = cursor.take(this.blockBytes * this.blocks);
  }

  /** Starts at the nearest entry of the sparse index and walks, block by block, to the one that holds the index. */
  at(index: number): number {
    const { file, span, blockBytes } = this;
    if (index < 0 || index >= this.length) throw file.damaged("a position lies outside it");
    const stretch = Math.floor(index / span);
    const sparseEntry = this.sparseIndexOffset + SPARSE_ENTRY_BYTES * stretch;
    let block = file.uint32(sparseEntry);
    let place = file.uint16(sparseEntry + 4) + index - (stretch * span + span / 2);
    while (place < 0) place += this.valuesIn(--block);
    for (let count = this.valuesIn(block); place >= count; count = this.valuesIn(++block)) place -= count;
    file.copy(this.blocksOffset + block * blockBytes, blockBytes, scratch);
    return this.code.decode(scratch, blockBytes, place);
  }

  private valuesIn(block: number): number {
    if (block < 0 || block >= this.blocks + this.paddingLengths) {
      throw this.file.damaged("its index points outside its blocks");
    }
    return this.file.uint16(this.blockLengthsOffset + LENGTH_BYTES * block) + 1;
  }
}

/**
 * Counts that perft has made, by position and depth. An entry is four 32-bit words:
 *
 *   the key's two words, each XOR both of the following, so that a torn write by another thread reads as a miss
 *   the count's low 32 bits
 *   the count's high bits (24) | depth (8)
 */
const ENTRY_WORDS = 4;
const DEPTH_BITS = 8;
const SPREAD = 0x9e3779b1;

export class PerftCache {
  private readonly words: Int32Array;

  constructor(memory: ArrayBufferLike) {
    this.words = new Int32Array(memory);
  }

  find(lowKey: number, highKey: number, depth: number): number | undefined {
    const { words } = this;
    const entry = this.entryFor(lowKey, depth);
    const low = words[entry + 2];
    const high = words[entry + 3];
    const matches = (words[entry] ^ low ^ high) === lowKey && (words[entry + 1] ^ low ^ high) === highKey;
    return matches && high % 2 ** DEPTH_BITS === depth
      ? (high >> DEPTH_BITS) * 2 ** 32 + (low >>> 0)
      : undefined;
  }

  store(lowKey: number, highKey: number, depth: number, leaves: number): void {
    const { words } = this;
    const entry = this.entryFor(lowKey, depth);
    const low = leaves | 0;
    const high = ((leaves / 2 ** 32) << DEPTH_BITS) | depth;
    words[entry] = lowKey ^ low ^ high;
    words[entry + 1] = highKey ^ low ^ high;
    words[entry + 2] = low;
    words[entry + 3] = high;
  }

  private entryFor(lowKey: number, depth: number): number {
    const fraction = ((lowKey ^ Math.imul(depth, SPREAD)) >>> 0) / 2 ** 32;
    return ENTRY_WORDS * Math.floor((fraction * this.words.length) / ENTRY_WORDS);
  }
}

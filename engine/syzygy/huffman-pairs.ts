/**
 * Recursive pairing (Re-Pair), then a canonical Huffman code. Frequent pairs of neighbours are replaced by new
 * symbols, again and again, so that a symbol stands either for one value or for two other symbols. The symbols are
 * then Huffman-coded. The header describes both steps:
 *
 *   1 byte each  the longest and the shortest code length
 *   2 bytes      for each length from the shortest on, the first symbol that has it
 *   2 bytes      the number of symbols
 *   3 bytes      for each symbol, its left and right half in 12 bits each, or its value and NO_SYMBOL
 */
import type { Cursor } from "./cursor.ts";
import type { CachedFile } from "./page-cache.ts";

const LONGEST_CODE = 32;
const NO_SYMBOL = 0xfff;
const LONGEST_RUN = 0xffff;
/** Real symbols stand for at most 256 values, so they nest less deeply than this. */
const DEEPEST_NESTING = 1024;
/** Codes are read through a window that may reach this far beyond the one in hand. */
export const WINDOW_BYTES = 5;

/** The 32 bits from `bit` on, the highest bit of each byte first. */
function windowAt(bytes: Uint8Array, bit: number): number {
  const at = bit >> 3;
  const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
  return (word << (bit & 7)) | (bytes[at + 4] >> (8 - (bit & 7)));
}

export class HuffmanPairs {
  private readonly file: CachedFile;
  private readonly shortest: number;
  /** By code length. Codes of one length count upwards with their symbols. */
  private readonly firstSymbol = new Uint16Array(LONGEST_CODE + 1);
  private readonly firstCode = new Int32Array(LONGEST_CODE + 1);
  private readonly pairsOffset: number;
  /** By symbol, how many values it stands for. */
  private readonly runLengths: Uint16Array;

  constructor(cursor: Cursor) {
    this.file = cursor.file;
    const longest = cursor.uint8();
    this.shortest = cursor.uint8();
    this.readCodes(cursor, longest);
    const symbols = cursor.uint16();
    this.pairsOffset = cursor.take(3 * symbols);
    cursor.alignTo(2);
    this.runLengths = new Uint16Array(symbols);
    for (let symbol = 0; symbol < symbols; symbol++) this.measure(symbol, 0);
  }

  /** The value at `place` among those that the first `blockBytes` of `block` encode. */
  decode(block: Uint8Array, blockBytes: number, place: number): number {
    const { firstCode, firstSymbol, runLengths } = this;
    let remaining = place;
    for (let bit = 0; bit < 8 * blockBytes; ) {
      const window = windowAt(block, bit);
      let length = this.shortest;
      while (window >>> (32 - length) < firstCode[length]) length++;
      const symbol = firstSymbol[length] + (window >>> (32 - length)) - firstCode[length];
      if (symbol >= runLengths.length) throw this.file.damaged("a code has no symbol");
      if (remaining < runLengths[symbol]) return this.valueWithin(symbol, remaining);
      remaining -= runLengths[symbol];
      bit += length;
    }
    throw this.file.damaged("a block has too few values");
  }

  /**
   * The longest codes start at 0 and have the first symbols. Two codes of a length share one prefix a
   * bit shorter, and the codes of that shorter length start after all such prefixes.
   */
  private readCodes(cursor: Cursor, longest: number): void {
    const { firstCode, firstSymbol, shortest } = this;
    if (shortest < 1 || shortest > longest || longest > LONGEST_CODE) {
      throw this.file.damaged(`its codes are ${shortest} to ${longest} bits long`);
    }
    for (let length = shortest; length <= longest; length++) firstSymbol[length] = cursor.uint16();
    for (let length = longest; length > shortest; length--) {
      const codes = firstSymbol[length - 1] - firstSymbol[length];
      firstCode[length - 1] = (firstCode[length] + codes) >> 1;
    }
  }

  private measure(symbol: number, depth: number): number {
    const runLengths = this.runLengths;
    if (symbol >= runLengths.length) throw this.file.damaged("a pair holds an unknown symbol");
    if (depth > DEEPEST_NESTING) throw this.file.damaged("a symbol contains itself");
    if (runLengths[symbol] === 0) {
      const right = this.rightOf(symbol);
      const length =
        right === NO_SYMBOL
          ? 1
          : this.measure(this.leftOf(symbol), depth + 1) + this.measure(right, depth + 1);
      if (length > LONGEST_RUN) throw this.file.damaged("a symbol is longer than any block");
      runLengths[symbol] = length;
    }
    return runLengths[symbol];
  }

  /** Descends through the pairs, each time into the half that holds the place. */
  private valueWithin(run: number, place: number): number {
    const runLengths = this.runLengths;
    let symbol = run;
    let remaining = place;
    while (runLengths[symbol] > 1) {
      const left = this.leftOf(symbol);
      const inLeft = remaining < runLengths[left];
      const half = inLeft ? left : this.rightOf(symbol);
      // The pairs are read anew from the file, which may have been overwritten since it was opened.
      if (!(runLengths[half] < runLengths[symbol])) throw this.file.damaged("it has changed while in use");
      if (!inLeft) remaining -= runLengths[left];
      symbol = half;
    }
    return this.leftOf(symbol);
  }

  private leftOf(symbol: number): number {
    return this.file.uint16(this.pairsOffset + 3 * symbol) & 0xfff;
  }

  private rightOf(symbol: number): number {
    return this.file.uint16(this.pairsOffset + 3 * symbol + 1) >> 4;
  }
}

/** Turns a file into text, a chunk at a time. */
import { InputError } from "../errors.ts";
import { decodeText, decodeUtf8, isUtf16, UTF8, WINDOWS_1252 } from "./encodings.ts";

/** A piece of a file, cut anywhere. */
export type Chunk = string | Uint8Array;
/** A whole file, or its pieces in order. */
export type TextInput = Chunk | Iterable<Chunk>;

/** Without an `encoding`, each line that is not UTF-8 is in one code page: collections are joined from both kinds. */
export interface Decoding {
  /** As `encodingNamed` gives it. A byte-order mark overrules it. */
  readonly encoding?: string;
  /** Finds that code page, from the first such line and some after it. Without this, it is Windows-1252. */
  readonly guess?: (sample: Uint8Array) => string;
  /** Hears of that code page, once. */
  readonly onGuess?: (encoding: string) => void;
}

/** Text with "\n" for every line end, a space for NUL and Ctrl-Z, and no byte-order marks. */
export interface Passage {
  readonly text: string;
  readonly encoding: string;
}

/** Small enough that the garbage collector frees the text of one cheaply. */
export const CHUNK_SIZE = 1 << 15;
const SIGNATURE_BYTES = 4;
const ARCHIVES: Readonly<Record<string, readonly number[]>> = {
  gzip: [0x1f, 0x8b],
  zstd: [0x28, 0xb5, 0x2f, 0xfd],
  pzstd: [0x50, 0x2a, 0x4d, 0x18],
  zip: [0x50, 0x4b, 0x03, 0x04],
  bzip2: [0x42, 0x5a, 0x68],
  xz: [0xfd, 0x37, 0x7a, 0x58],
  "7-Zip": [0x37, 0x7a, 0xbc, 0xaf],
};

/**
 * What the first bytes prove: a byte-order mark, or the zero byte that UTF-16 has beside ASCII.
 * @throws InputError for a compressed file.
 */
export function encodingAtStart(start: Uint8Array, named?: string): string | undefined {
  const startsWith = (signature: readonly number[]): boolean =>
    signature.every((byte, index) => start[index] === byte);
  for (const [name, signature] of Object.entries(ARCHIVES))
    if (startsWith(signature)) throw new InputError(`the file is compressed with ${name}: unpack it first`);
  if (startsWith([0xff, 0xfe]) || start[1] === 0) return "utf-16le";
  if (startsWith([0xfe, 0xff]) || start[0] === 0) return "utf-16be";
  return startsWith([0xef, 0xbb, 0xbf]) ? undefined : named;
}

export class ChunkDecoder {
  /** Of the whole file. */
  private encoding: string | undefined;
  /** Of the lines that are not UTF-8, where there is none of the whole file. */
  private codePage: string | undefined;
  private utf16: TextDecoder | undefined;
  private hasStarted = false;
  private held: Uint8Array = new Uint8Array(0);
  private followsReturn = false;

  constructor(private readonly decoding: Decoding = {}) {}

  /** The caller may reuse the chunk's memory afterwards. */
  decode(chunk: Chunk): Passage[] {
    return typeof chunk === "string" ? [this.passage(chunk, UTF8)] : this.decodeBytes(chunk, false);
  }

  end(): Passage[] {
    return this.decodeBytes(new Uint8Array(0), true);
  }

  private decodeBytes(chunk: Uint8Array, isLast: boolean): Passage[] {
    const bytes = new Uint8Array(this.held.length + chunk.length);
    bytes.set(this.held);
    bytes.set(chunk, this.held.length);
    this.held = bytes;
    if (!this.hasStarted) {
      if (bytes.length < SIGNATURE_BYTES && !isLast) return [];
      this.encoding = encodingAtStart(bytes, this.decoding.encoding);
      if (this.encoding && isUtf16(this.encoding)) this.utf16 = new TextDecoder(this.encoding);
      this.hasStarted = true;
    }
    const ready = bytes.subarray(0, isLast || this.utf16 ? bytes.length : decodableLength(bytes));
    this.held = bytes.subarray(ready.length);
    if (this.utf16) return [this.passage(this.utf16.decode(ready, { stream: !isLast }), this.utf16.encoding)];
    const whole = this.asUtf8(ready);
    return whole ? [whole] : this.decodeLines(bytes, ready.length, isLast);
  }

  private decodeLines(bytes: Uint8Array, length: number, isLast: boolean): Passage[] {
    const passages: Passage[] = [];
    for (let start = 0, end = 1; start < length; end++) {
      if (end < length && !isLineEnd(bytes[end - 1])) continue;
      const line = bytes.subarray(start, end);
      const passage = this.asUtf8(line) ?? this.inCodePage(line, bytes.subarray(start), isLast);
      if (!passage) {
        this.held = bytes.subarray(start);
        break;
      }
      passages.push(passage);
      start = end;
    }
    return passages;
  }

  private asUtf8(bytes: Uint8Array): Passage | undefined {
    const text = (this.encoding ?? UTF8) === UTF8 ? decodeUtf8(bytes) : undefined;
    return text === undefined ? undefined : this.passage(text, UTF8);
  }

  /** Undefined until there is a whole sample to guess from, so that the guess does not depend on the chunks. */
  private inCodePage(line: Uint8Array, sample: Uint8Array, isLast: boolean): Passage | undefined {
    let encoding = this.encoding ?? this.codePage;
    if (!encoding) {
      const { guess, onGuess } = this.decoding;
      if (guess && sample.length < CHUNK_SIZE && !isLast) return undefined;
      encoding = this.codePage = guess?.(sample.subarray(0, CHUNK_SIZE)) ?? WINDOWS_1252;
      onGuess?.(encoding);
    }
    return this.passage(decodeText(line, encoding), encoding);
  }

  private passage(raw: string, encoding: string): Passage {
    const rest = this.followsReturn && raw[0] === "\n" ? raw.slice(1) : raw;
    if (raw !== "") this.followsReturn = raw.endsWith("\r");
    const text = rest
      .replace(/\r\n?/g, "\n")
      .replaceAll("\ufeff", "")
      .replaceAll("\0", " ")
      .replaceAll("\u001a", " ");
    return { text, encoding };
  }
}

const isLineEnd = (byte: number): boolean => byte === 10 || byte === 13;

/** Whole lines. A very long line is cut after a space, or failing that before a character of UTF-8. */
function decodableLength(bytes: Uint8Array): number {
  for (const length of [bytes.findLastIndex(isLineEnd) + 1, bytes.lastIndexOf(32) + 1])
    if (bytes.length - length < CHUNK_SIZE) return length;
  let lastCharacter = bytes.length - 1;
  while (bytes[lastCharacter] >> 6 === 2 && lastCharacter > bytes.length - 4) lastCharacter--;
  return lastCharacter;
}

/** The passages of each piece of a file. None is decoded before it is asked for. */
export function* decodePassages(input: TextInput, decoding?: Decoding): Generator<Passage[]> {
  const decoder = new ChunkDecoder(decoding);
  for (const chunk of typeof input === "string" || ArrayBuffer.isView(input) ? [input] : input) {
    for (const piece of piecesOf(chunk)) yield decoder.decode(piece);
  }
  yield decoder.end();
}

/** The text of a file, in pieces of bounded size. */
export function* decodeChunks(input: TextInput, decoding?: Decoding): Generator<string> {
  for (const passages of decodePassages(input, decoding)) yield passages.map(({ text }) => text).join("");
}

export function* piecesOf(chunk: Chunk): Generator<Chunk> {
  for (let start = 0; start < chunk.length; start += CHUNK_SIZE) yield chunk.slice(start, start + CHUNK_SIZE);
}

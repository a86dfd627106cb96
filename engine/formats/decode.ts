/**
 * Turns a text file into characters, however it was saved: UTF-8 or UTF-16, with or without a byte-order mark, or
 * else Windows-1252, which covers Latin-1. Chess notation is ASCII, so a wrong guess can only alter names and comments.
 */
import { InputError } from "../errors.ts";

/** A fault in a user's file, with the line it is on. */
export class LineError extends InputError {
  override name = "LineError";

  constructor(
    readonly line: number,
    readonly reason: string,
  ) {
    super(`line ${line}: ${reason}`);
  }
}

/** What `read` gives, or its refusal as a value. */
export function onLine<T>(line: number, read: () => T): T | LineError {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return new LineError(line, error.message);
  }
}

/** A piece of a file, cut anywhere. */
export type Chunk = string | Uint8Array;
/** A whole file, or its pieces in order. */
export type TextInput = Chunk | Iterable<Chunk>;

/** Small enough that the text of one dies young. */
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

export function encodingOf(start: Uint8Array): "utf-16le" | "utf-16be" | "8-bit" {
  for (const [name, signature] of Object.entries(ARCHIVES)) {
    if (signature.every((byte, index) => start[index] === byte))
      throw new InputError(`the file is compressed with ${name}: unpack it first`);
  }
  const [first, second] = start;
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "8-bit";
}

/** Its output has "\n" for every line end, a space for NUL and Ctrl-Z, and no byte-order marks. */
export class ChunkDecoder {
  private utf16: TextDecoder | undefined;
  private knowsEncoding = false;
  private held: Uint8Array = new Uint8Array(0);
  private followsReturn = false;

  /** The caller may reuse the chunk's memory afterwards. */
  decode(chunk: Chunk): string {
    return this.tidy(typeof chunk === "string" ? chunk : this.charactersOf(chunk, false));
  }

  end(): string {
    return this.tidy(this.charactersOf(new Uint8Array(0), true));
  }

  private charactersOf(chunk: Uint8Array, isLast: boolean): string {
    const bytes = new Uint8Array(this.held.length + chunk.length);
    bytes.set(this.held);
    bytes.set(chunk, this.held.length);
    this.held = bytes;
    if (!this.knowsEncoding) {
      if (bytes.length < SIGNATURE_BYTES && !isLast) return "";
      const encoding = encodingOf(bytes);
      if (encoding !== "8-bit") this.utf16 = new TextDecoder(encoding);
      this.knowsEncoding = true;
    }
    const ready = bytes.subarray(0, isLast || this.utf16 ? bytes.length : decodableLength(bytes));
    this.held = bytes.subarray(ready.length);
    return this.utf16 ? this.utf16.decode(ready, { stream: !isLast }) : decodeUtf8OrLatin1(ready);
  }

  private tidy(text: string): string {
    if (text === "") return text;
    const rest = this.followsReturn && text[0] === "\n" ? text.slice(1) : text;
    this.followsReturn = text.endsWith("\r");
    return rest
      .replace(/\r\n?/g, "\n")
      .replaceAll("\ufeff", "")
      .replaceAll("\0", " ")
      .replaceAll("\u001a", " ");
  }
}

const isLineEnd = (byte: number): boolean => byte === 10 || byte === 13;

/** Whole lines, or of a very long line whole characters. */
function decodableLength(bytes: Uint8Array): number {
  const length = bytes.findLastIndex(isLineEnd) + 1;
  if (bytes.length - length < CHUNK_SIZE) return length;
  let lastCharacter = bytes.length - 1;
  while (bytes[lastCharacter] >> 6 === 2 && lastCharacter > bytes.length - 4) lastCharacter--;
  return lastCharacter;
}

/** The text of a file in pieces of bounded size, none decoded before it is asked for. */
export function* decodeChunks(input: TextInput): Generator<string> {
  const decoder = new ChunkDecoder();
  for (const chunk of typeof input === "string" || ArrayBuffer.isView(input) ? [input] : input) {
    for (const piece of piecesOf(chunk)) yield decoder.decode(piece);
  }
  yield decoder.end();
}

export function* piecesOf(chunk: Chunk): Generator<Chunk> {
  for (let start = 0; start < chunk.length; start += CHUNK_SIZE) yield chunk.slice(start, start + CHUNK_SIZE);
}

const UTF8 = new TextDecoder("utf-8", { fatal: true });
/** Bytes 0x80 to 0x9f. Node's TextDecoder gets them wrong in some versions, and lacks them in the executables. */
const WINDOWS_CHARACTERS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Decides line by line, since collections are joined from files of both kinds. */
export function decodeUtf8OrLatin1(bytes: Uint8Array): string {
  const whole = decodeUtf8(bytes);
  if (whole !== undefined) return whole;
  let text = "";
  for (let start = 0, end = 1; start < bytes.length; end++) {
    if (end < bytes.length && !isLineEnd(bytes[end - 1])) continue;
    const line = bytes.subarray(start, end);
    text +=
      decodeUtf8(line) ??
      Array.from(line, (byte) => WINDOWS_CHARACTERS[byte - 0x80] ?? String.fromCharCode(byte)).join("");
    start = end;
  }
  return text;
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return UTF8.decode(bytes);
  } catch {
    return undefined;
  }
}

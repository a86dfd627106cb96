import { decodeText, decodeUtf8, WINDOWS_1252 } from "../engine/formats/encodings.ts";

/** Room for a game of 400,000 moves. */
export const LONGEST_LINE_BYTES = 4 * 2 ** 20;

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** Cuts a stream of bytes into lines, in bounded memory. Cute Chess writes Latin-1, most others UTF-8. */
export class LineReader {
  private pending = new Uint8Array(4096);
  private length = 0;
  private isDiscarding = false;

  constructor(
    private readonly onLine: (line: string) => void,
    private readonly onOverlongLine: () => void,
  ) {}

  push(chunk: Uint8Array): void {
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index];
      if (byte === LINE_FEED || byte === CARRIAGE_RETURN) this.endLine();
      else if (!this.isDiscarding) this.append(byte);
    }
  }

  /** Also call this at the end of input: a last line needs no line end. */
  endLine(): void {
    const line = this.pending.subarray(0, this.length);
    this.length = 0;
    this.isDiscarding = false;
    if (line.length > 0) this.onLine(decodeUtf8(line) ?? decodeText(line, WINDOWS_1252));
  }

  private append(byte: number): void {
    if (this.length === LONGEST_LINE_BYTES) {
      this.length = 0;
      this.isDiscarding = true;
      this.onOverlongLine();
      return;
    }
    if (this.length === this.pending.length) {
      const larger = new Uint8Array(2 * this.length);
      larger.set(this.pending);
      this.pending = larger;
    }
    this.pending[this.length++] = byte;
  }
}

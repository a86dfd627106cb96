/** Draws games from a file of any size, and reads only a little around each. */

import { InputError } from "../errors.ts";
import { type ByteSource, readExactly } from "../files/byte-source.ts";
import { decodeChunks, encodingAtStart } from "./decode.ts";
import { encodeText, UTF8 } from "./encodings.ts";
import type { Game } from "./game.ts";
import { type Format, readGames, recognise } from "./games.ts";
import { LONGEST_EPD_LINE, LONGEST_GAME } from "./limits.ts";
import { LineError } from "./line-error.ts";

const READ_SIZE = 4096;
const MOST_FAILURES = 100;

/** What comes just before a record: in PGN, a result, or a line of moves or an empty line above tags. */
const BOUNDARIES: Record<Format, RegExp> = {
  EPD: /\n/,
  PGN: /(1-0|0-1|1\/2-1\/2|\*)\s*(?=\[\w+ "|1\. ?[a-hN])|[^\]\s][ \n]*\n(?=\[\w+ ")|\n\n(?=\[Event ")/,
};

export class GameSampler {
  private readonly format: Format;
  private readonly encoding: string | undefined;

  constructor(
    private readonly source: ByteSource,
    private readonly warn: (problem: string) => void,
    encoding?: string,
  ) {
    const [start] = this.bytesFrom(0);
    this.encoding = encodingAtStart(start ?? new Uint8Array(0), encoding);
    this.format = recognise(this.textFrom(0)).format ?? "PGN";
  }

  /** The first game after a random byte, so its chance is proportional to the length of the one before it. */
  draw(random: { below(limit: number): number }): Game {
    for (let failures = 0; failures < MOST_FAILURES; failures++) {
      const offset = 2 * random.below(this.source.size / 2);
      const game = this.firstIn(this.textAfter(offset)) ?? this.firstIn(this.textFrom(0));
      if (game === undefined) break;
      if (!(game instanceof LineError)) return game;
      this.warn(`after byte ${offset}: ${game.reason}`);
    }
    throw new InputError("it holds too few games or positions that can be read");
  }

  private firstIn(text: Iterable<string>): Game | LineError | undefined {
    const [game] = readGames(text, this.format);
    return game;
  }

  private *textAfter(offset: number): Generator<string> {
    const longest = this.format === "EPD" ? LONGEST_EPD_LINE : LONGEST_GAME;
    const chunks = this.textFrom(offset);
    let passed = 0;
    let tail = "";
    for (const chunk of chunks) {
      const text = tail + chunk;
      const boundary = BOUNDARIES[this.format].exec(text);
      if (boundary) {
        yield text.slice(boundary.index + boundary[0].length);
        return yield* chunks;
      }
      tail = text.slice(-READ_SIZE);
      passed += chunk.length;
      if (passed > longest)
        throw new InputError(`nothing begins within ${longest} characters of byte ${offset}`);
    }
  }

  private textFrom(offset: number): Generator<string> {
    // Spaces come first, so that the bytes at the offset are not taken for the signature of a file.
    const leadIn = offset > 0 ? encodeText("  ", this.encoding ?? UTF8) : undefined;
    return decodeChunks(this.bytesFrom(offset, leadIn), { encoding: this.encoding });
  }

  private *bytesFrom(offset: number, leadIn?: Uint8Array): Generator<Uint8Array> {
    if (leadIn) yield leadIn;
    for (let start = offset; start < this.source.size; start += READ_SIZE) {
      const bytes = new Uint8Array(Math.min(READ_SIZE, this.source.size - start));
      readExactly(this.source, start, bytes);
      yield bytes;
    }
  }
}

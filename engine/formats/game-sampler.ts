/** Draws games from a file of any size, and reads only a little around each. */

import { InputError } from "../errors.ts";
import { type ByteSource, readExactly } from "../files/byte-source.ts";
import { decodeChunks, encodingOf, LineError } from "./decode.ts";
import type { Game } from "./game.ts";
import { type Format, readGames, recognise } from "./games.ts";
import { LONGEST_EPD_LINE, LONGEST_GAME } from "./limits.ts";

const READ_SIZE = 4096;
const MOST_FAILURES = 100;

/** What leads up to a line, or to a game: a result, or a line of moves or an empty one before tags. */
const BOUNDARIES: Record<Format, RegExp> = {
  EPD: /\n/,
  PGN: /(1-0|0-1|1\/2-1\/2|\*)\s*(?=\[\w+ "|1\. ?[a-hN])|[^\]\s][ \n]*\n(?=\[\w+ ")|\n\n(?=\[Event ")/,
};
/** Bytes that tell the decoder the encoding, wherever it starts. */
const LEAD_INS = { "utf-16le": [0xff, 0xfe], "utf-16be": [0xfe, 0xff], "8-bit": [32, 32] };

export class GameSampler {
  private readonly format: Format;
  private readonly leadIn: Uint8Array;

  constructor(
    private readonly source: ByteSource,
    private readonly warn: (problem: string) => void,
  ) {
    const [start] = this.bytesFrom(0);
    this.leadIn = Uint8Array.from(LEAD_INS[encodingOf(start ?? new Uint8Array(0))]);
    this.format = recognise(this.bytesFrom(0)).format ?? "PGN";
  }

  /** The first game that begins after a random byte, so its chance goes by the length of the one before it. */
  draw(random: { below(limit: number): number }): Game {
    for (let failures = 0; failures < MOST_FAILURES; failures++) {
      const offset = 2 * random.below(this.source.size / 2);
      const game = this.firstIn(this.textAfter(offset)) ?? this.firstIn(decodeChunks(this.bytesFrom(0)));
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
    const chunks = decodeChunks(this.bytesFrom(offset, this.leadIn));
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

  private *bytesFrom(offset: number, leadIn?: Uint8Array): Generator<Uint8Array> {
    if (leadIn) yield leadIn;
    for (let start = offset; start < this.source.size; start += READ_SIZE) {
      const bytes = new Uint8Array(Math.min(READ_SIZE, this.source.size - start));
      readExactly(this.source, start, bytes);
      yield bytes;
    }
  }
}

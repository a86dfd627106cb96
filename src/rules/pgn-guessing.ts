/** The PGN readers of the main entry, which guess a code page. Those of "pincer-chess/rules" save the guesser's 12 KB. */
import { guessEncoding } from "../../engine/formats/guess-encoding.ts";
import { gamesIn, gamesInStream, type PgnOptions, type PgnStream, type PgnText } from "./pgn-reading.ts";
import type { PgnGame } from "./types.ts";

/** Bytes are UTF-8, UTF-16 or else in a code page, which is guessed unless `encoding` names it. */
export function parsePgn(text: PgnText, options: PgnOptions = {}): PgnGame[] {
  return [...gamesIn(text, options, guessEncoding)];
}

/** A game at a time, from a stream of Node or of the web. Leaving the loop closes the stream. */
export function streamPgn(stream: PgnStream, options: PgnOptions = {}): AsyncGenerator<PgnGame, void> {
  return gamesInStream(stream, options, guessEncoding);
}

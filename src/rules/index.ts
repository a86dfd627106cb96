/** The entry "pincer-chess/rules". Nothing here may import the engine. */

export { START_FEN } from "../../engine/formats/fen.ts";
export { FenError, InputError, MoveError, OptionError, PgnError } from "./errors.ts";
export { chess960Fen, fenAfter, legalMoves, toSan, toUci } from "./fen-rules.ts";
export { Game } from "./game.ts";
export { type PgnOptions, type PgnText, parsePgn, pgnCommands, streamPgn } from "./pgn-reading.ts";
export { makePgn } from "./pgn-writing.ts";
export type * from "./types.ts";

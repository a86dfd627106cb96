/** What the library exports on every platform. */

export { InputError } from "../../engine/errors.ts";
export { FenError, START_FEN } from "../../engine/formats/fen.ts";
export { MoveError } from "../../engine/formats/notation.ts";
export { EngineClosedError, LimitError, OptionError } from "./errors.ts";
export { fenAfter, legalMoves, toSan, toUci } from "./rules.ts";
export type * from "./types.ts";

/** What the library exports on every platform. */
export { FenError, START_FEN } from "../../engine/board/fen.ts";
export { MoveError } from "../../engine/board/notation.ts";
export { InputError } from "../../engine/errors.ts";
export { EngineClosedError, LimitError, OptionError } from "./errors.ts";
export { fenAfter, legalMoves, toSan, toUci } from "./rules.ts";
export type * from "./types.ts";

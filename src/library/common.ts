/** What the library exports on every platform. */

export { RATING_RANGE } from "../../engine/play/skill.ts";
export * from "../review/index.ts";
export { EngineBusyError, EngineClosedError, EngineStartError, LimitError } from "../rules/errors.ts";
export * from "../rules/index.ts";
export { parsePgn, streamPgn } from "../rules/pgn-guessing.ts";
export { encodeText } from "../rules/pgn-writing.ts";
export type * from "./types.ts";

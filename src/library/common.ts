/** What the library exports on every platform. */

export * from "../review/index.ts";
export { EngineBusyError, EngineClosedError, EngineStartError, LimitError } from "./errors.ts";
export * from "./rules.ts";
export type * from "./types.ts";

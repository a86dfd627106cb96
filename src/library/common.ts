/** What the library exports on every platform. */

export { EngineBusyError, EngineClosedError, EngineStartError, LimitError } from "./errors.ts";
export * from "./rules.ts";
export type * from "./types.ts";

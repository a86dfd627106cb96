/** What the library exports on every platform. */

export * from "../review/index.ts";
export { EngineBusyError, EngineClosedError, EngineStartError, LimitError } from "../rules/errors.ts";
export * from "../rules/index.ts";
export type * from "./types.ts";

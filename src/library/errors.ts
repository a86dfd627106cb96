import { InputError } from "../../engine/errors.ts";

/** An unknown option, or a value that it does not take. */
export class OptionError extends InputError {
  override name = "OptionError";
}

/** A search limit that is missing, unknown or out of range. */
export class LimitError extends InputError {
  override name = "LimitError";
}

export class EngineClosedError extends Error {
  override name = "EngineClosedError";

  constructor() {
    super("the engine has been closed");
  }
}

import { InputError } from "../../engine/errors.ts";
import { FenError } from "../../engine/formats/fen.ts";
import { MoveError } from "../../engine/formats/notation.ts";

export { FenError, InputError, MoveError };

/** An unknown option or key, or a value that it does not take. */
export class OptionError extends InputError {
  override name = "OptionError";
}

/** A search limit that is missing, unknown or out of range. */
export class LimitError extends InputError {
  override name = "LimitError";
}

/** A game that cannot be read. */
export class PgnError extends InputError {
  override name = "PgnError";

  /** `line` is counted from 1. */
  constructor(
    readonly line: number,
    readonly reason: string,
  ) {
    super(`line ${line}: ${reason}`);
  }
}

export class EngineClosedError extends Error {
  override name = "EngineClosedError";

  constructor() {
    super("the engine has been closed");
  }
}

export class EngineStartError extends Error {
  override name = "EngineStartError";

  constructor(readonly reason: string) {
    super(`the engine's worker could not be started: ${reason}`);
  }
}

/** A call that would wait for ever. */
export class EngineBusyError extends Error {
  override name = "EngineBusyError";

  constructor(call: string) {
    super(
      `${call} waits for an analyse loop that has no limit, and that loop seems to wait for ${call}; ` +
        "leave the loop or abort its signal first, or use a second engine",
    );
  }
}

// Each entry of the package is a bundle with classes of its own. A program may load several of them, and
// `instanceof` must hold across them.
for (const [name, type] of Object.entries({
  InputError,
  FenError,
  MoveError,
  OptionError,
  LimitError,
  PgnError,
  EngineClosedError,
  EngineStartError,
  EngineBusyError,
})) {
  const mark = Symbol.for(`pincer-chess.${name}`);
  Object.defineProperty(type.prototype, mark, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, error: unknown): boolean {
      return this === type ? mark in Object(error) : Function.prototype[Symbol.hasInstance].call(this, error);
    },
  });
}

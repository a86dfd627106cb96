import { InputError } from "../errors.ts";

/** A fault in a user's file, with the line it is on. */
export class LineError extends InputError {
  override name = "LineError";

  constructor(
    readonly line: number,
    readonly reason: string,
  ) {
    super(`line ${line}: ${reason}`);
  }
}

/** What `read` gives, or its refusal as a value. */
export function onLine<T>(line: number, read: () => T): T | LineError {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return new LineError(line, error.message);
  }
}

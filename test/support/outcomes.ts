import { InputError } from "../../engine/errors.ts";

/** Whether the call ends in a result or in an error meant for the user. Any other error is thrown on. */
export function endsCleanly(call) {
  try {
    return call() !== undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message.length > 0 && !error.message.includes("\n");
  }
}

/** Input that Pincer refuses. The message names the cause and is fit to show to the user. */
export class InputError extends Error {
  override name = "InputError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const LONGEST_QUOTE = 200;

/** Quotes a user's text for a message: on one line and of bounded length, whatever it holds. */
export function quote(text: string): string {
  const shown = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
  return `"${oneLine(shown)}"`;
}

export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ");
}

/** Something that the engine has got round, and that the user should hear of once. */
export interface Problem {
  readonly message: string;
  /** What it is about, where one trouble can show in several ways. */
  readonly subject?: string;
}

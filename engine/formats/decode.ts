import { InputError } from "../errors.ts";

/** A fault in a user's file, with the line it is on. */
export class LineError extends InputError {
  override name = "LineError";

  constructor(
    readonly line: number,
    reason: string,
  ) {
    super(`line ${line}: ${reason}`);
  }
}

/**
 * Turns a text file into a string with plain spaces and "\n" line ends, however it was saved: UTF-8
 * or UTF-16, with or without a byte-order mark, or else Latin-1. Chess notation is ASCII, so a wrong
 * guess between code pages can only alter names and comments.
 */
export function decodeText(bytes: Uint8Array): string {
  return decodeCharacters(bytes)
    .replace(/\r\n?/g, "\n")
    .replaceAll("\u00a0", " ")
    .replaceAll("\ufeff", "")
    .replaceAll("\u001a", "");
}

function decodeCharacters(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  return decodeUtf8OrLatin1(bytes);
}

export function decodeUtf8OrLatin1(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

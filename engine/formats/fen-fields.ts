/** Finds the fields of a FEN in text as people paste it. */
import { InputError, quote } from "../errors.ts";

export const START_FEN = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1";

export class FenError extends InputError {
  override name = "FenError";

  constructor(reason: string) {
    super(`invalid FEN: ${reason}`);
  }
}

export interface FenText {
  /** At most six, not yet checked. EPD's `hmvc` and `fmvn` have become the last two. */
  readonly fields: string[];
  /** What follows them, such as EPD operations. */
  readonly rest: string;
}

/** Up to four fields, and the two move counters where they are given. */
const FIELDS = /^[^\s;"'”’]*(\s+[^\s;"'”’]+){0,3}(\s+\d+(?=[\s;,"'”’]|$)){0,2}/;
const OPENING_QUOTE = /^["'“‘]\s*/;
const CLOSING_QUOTE = /^["'”’]/;
const FEN_TAG = /^\[FEN\s+(".*")\s*\]$/i;
const ADDRESS = /^(https?:\/\/)?[\w-]+(\.[\w-]+)+(:\d+)?\/|^https?:\/\//i;

export function splitFen(text: string): FenText {
  const pasted = text
    .replace(/\p{Cc}/gu, " ")
    .trim()
    .replace(FEN_TAG, "$1");
  const isQuoted = OPENING_QUOTE.test(pasted);
  const plain = withoutUrlForm(pasted.replace(OPENING_QUOTE, "")).replace(/^startpos\b/i, START_FEN);
  const fen = FIELDS.exec(plain)?.[0] ?? "";
  let rest = plain.slice(fen.length).trim();
  if (CLOSING_QUOTE.test(rest)) rest = rest.slice(1).trim();
  else if (isQuoted) rest = rest.replace(/["'”’]$/, "");
  return { fields: withEpdCounters(fen.split(/\s+/), rest), rest };
}

/** Sites write the spaces as `_`, `+` or `%20`, and put the FEN at the end of the path or after `fen=`. */
function withoutUrlForm(text: string): string {
  if (!ADDRESS.test(text)) return text.replace(/^[^\s;]+/, decodeUrlPart);
  const [path] = text.split(/[?#]/, 1);
  const fen =
    /[?&#]fen=([^&#]*)/i.exec(text)?.[1] ??
    decodeUrlPart(path).split("/").filter(Boolean).slice(-8).join("/");
  const decoded = decodeUrlPart(fen);
  if (!/^(\w+\/){7}/.test(decoded)) throw new FenError(`the address ${quote(text)} holds no position`);
  return decoded;
}

function decodeUrlPart(part: string): string {
  return part
    .replace(/%([2-7][\da-f])/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/[_+]/g, " ");
}

/** Of the same length, so that a word found in the result is at the same place in the text. */
export function withoutStrings(text: string): string {
  return text.replace(/"[^"]*"/g, (string) => '"'.repeat(string.length));
}

function withEpdCounters(fields: string[], operations: string): string[] {
  if (fields.length < 4 || !/hmvc|fmvn/i.test(operations)) return fields;
  const [clock, number] = [/\bhmvc\s+([^\s;]+)/i, /\bfmvn\s+([^\s;]+)/i].map(
    (pattern) => pattern.exec(withoutStrings(operations))?.[1],
  );
  if (clock === undefined && number === undefined) return fields;
  return [...fields.slice(0, 4), clock ?? fields[4] ?? "0", number ?? fields[5] ?? "1"];
}

/** EPD files: one position a line, followed by operations such as `bm Nf3; id "one";`. Plain FENs pass too. */

import { InputError } from "../errors.ts";
import { LineError } from "./decode.ts";
import { parseFen } from "./fen.ts";

export interface EpdRecord {
  readonly line: number;
  readonly fen: string;
  /** The operands of each opcode, without their quotes. */
  readonly operations: ReadonlyMap<string, readonly string[]>;
}

export interface EpdFile {
  readonly records: EpdRecord[];
  readonly errors: LineError[];
}

/** Reads every line it can and reports the others. Empty lines and comment lines are skipped. */
export function parseEpd(text: string): EpdFile {
  const file: EpdFile = { records: [], errors: [] };
  text.split("\n").forEach((raw, index) => {
    const content = raw.trim();
    if (content === "" || /^(#|%|;|\/\/)/.test(content)) return;
    try {
      file.records.push(parseRecord(content, index + 1));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      file.errors.push(new LineError(index + 1, error.message));
    }
  });
  return file;
}

/** Up to four fields, and the two move counters where they are given. */
const POSITION_FIELDS = /^[^\s;]*(\s+[^\s;]+){0,3}(\s+\d+(?=[\s;]|$)){0,2}/;
const TOKEN = /["“]([^"”]*)["”]?|;|[^\s;,"“]+/g;

function parseRecord(content: string, line: number): EpdRecord {
  const unquoted = content.replace(/^"(.*)"$/, "$1");
  const fen = POSITION_FIELDS.exec(unquoted)?.[0] ?? "";
  parseFen(fen);
  const operations = new Map<string, string[]>();
  let operands: string[] | undefined;
  for (const [token, quoted] of unquoted.slice(fen.length).matchAll(TOKEN)) {
    if (token === ";") {
      operands = undefined;
    } else if (operands) {
      operands.push(quoted ?? token);
    } else {
      operands = [];
      operations.set(token.toLowerCase(), operands);
    }
  }
  return { line, fen: fen.replace(/\s+/g, " "), operations };
}

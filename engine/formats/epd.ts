/** EPD files: one position a line, followed by operations such as `bm Nf3; id "one";`. Plain FENs pass too. */

import type { TextInput } from "./decode.ts";
import { parseFen } from "./fen.ts";
import { splitFen } from "./fen-fields.ts";
import { type LineError, onLine } from "./line-error.ts";
import { type Line, readLines } from "./lines.ts";

export interface EpdRecord {
  readonly line: number;
  readonly fen: string;
  /** The operands of each opcode, without their quotes. Opcodes are in lower case. */
  readonly operations: ReadonlyMap<string, readonly string[]>;
}

/** Gives each line's record, or the reason why it has none. Throws as `readLines` does. */
export function* readEpd(input: TextInput): Generator<EpdRecord | LineError> {
  for (const line of readLines(input)) yield parseEpdLine(line);
}

export function parseEpdLine({ line, text }: Line): EpdRecord | LineError {
  return onLine(line, () => {
    const { fields, rest } = splitFen(text);
    const fen = fields.join(" ");
    parseFen(fen);
    return { line, fen, operations: parseOperations(rest) };
  });
}

/** A string with escapes, a string without, a semicolon or a word. */
const TOKEN = /"((?:[^"\\]|\\.){0,512})"(?![^\s;])|["“]([^"”]*)["”]?|;|[^\s;,"“]+/g;

interface Token {
  readonly text: string;
  readonly isQuoted: boolean;
}

function parseOperations(text: string): Map<string, string[]> {
  const tokens: Token[] = Array.from(text.matchAll(TOKEN), ([word, escaped, plain]) => ({
    text: escaped?.replace(/\\(["\\])/g, "$1") ?? plain ?? word,
    isQuoted: (escaped ?? plain) !== undefined,
  }));
  const isSemicolon = ({ text, isQuoted }: Token): boolean => text === ";" && !isQuoted;
  const lastSemicolon = tokens.findLastIndex(isSemicolon);
  const operations = new Map<string, string[]>();
  let operands: string[] | undefined;
  let isProse = false;
  tokens.forEach((token, index) => {
    if (isSemicolon(token)) {
      operands = undefined;
    } else if (operands && (operands.length === 0 || isProse || !beginsOperation(token, tokens[index + 1]))) {
      operands.push(token.text);
    } else {
      const opcode = token.text.toLowerCase();
      // A comment without quotes may hold any word, and runs to its semicolon.
      isProse = /^c\d$/.test(opcode) && index < lastSemicolon && !tokens[index + 1].isQuoted;
      operands = (/^[ab]m$/.test(opcode) && operations.get(opcode)) || [];
      operations.set(opcode, operands);
    }
  });
  return operations;
}

export const isOpcode = (word: string): boolean =>
  /^(ac[dmns]|[abdps]m|ce|eco|fmvn|hmvc|id|nic|noop|[ps]v|rc|[cv]\d|d\d+)$/i.test(word);

/** Where the semicolon is missing. `c4` and `d5` are also moves, but no move is followed by a string or a count. */
function beginsOperation({ text, isQuoted }: Token, next: Token | undefined): boolean {
  if (isQuoted || !isOpcode(text) || !next) return false;
  return !/^[cd][1-8]$/.test(text) || next.isQuoted || /^\d+$/.test(next.text);
}

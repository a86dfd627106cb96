/** Files of perft counts: EPD such as `FEN ;D1 20 ;D2 400`, or python-chess's lines of `id`, `epd` and `perft`. */
import { InputError, quote } from "../engine/errors.ts";
import type { TextInput } from "../engine/formats/decode.ts";
import { type EpdRecord, parseEpdLine } from "../engine/formats/epd.ts";
import { LineError, onLine } from "../engine/formats/line-error.ts";
import { readLines } from "../engine/formats/lines.ts";

export interface PerftCount {
  readonly line: number;
  readonly fen: string;
  readonly depth: number;
  readonly expected: number;
}

/** Gives each count, or the reason why a line has none. */
export function* readPerftCounts(input: TextInput): Generator<PerftCount | LineError> {
  /** What the last `epd` line gave. */
  let position: EpdRecord | LineError | undefined;
  for (const { line, text } of readLines(input)) {
    const keyword = /^(id|epd|perft)(?=\s|$)/i.exec(text)?.[0].toLowerCase();
    const rest = text.slice(keyword?.length).trim();
    if (keyword === "epd") {
      position = parseEpdLine({ line, text: rest });
      if (position instanceof LineError) yield position;
    } else if (keyword === "perft") {
      const [depth, ...count] = rest.split(/\s+/);
      if (!position) yield new LineError(line, 'no "epd" line comes before this count');
      else if (!(position instanceof LineError)) {
        const { fen } = position;
        yield onLine(line, () => countOf(line, fen, depth, count));
      }
    } else if (keyword === undefined) {
      const record = parseEpdLine({ line, text });
      const counts = record instanceof LineError ? record : onLine(line, () => countsIn(record));
      if (counts instanceof LineError) yield counts;
      else yield* counts;
    }
  }
}

function countsIn({ line, fen, operations }: EpdRecord): PerftCount[] {
  const counts = [...operations].filter(([opcode]) => /^d\d+$/.test(opcode));
  if (counts.length === 0) throw new InputError('there is no count such as ";D1 20"');
  return counts.map(([opcode, operands]) => countOf(line, fen, opcode.slice(1), operands));
}

/** The count may have its thousands set apart, as the tables on the web do. */
function countOf(line: number, fen: string, depth: string, words: readonly string[]): PerftCount {
  const count = words.join(" ");
  if (!/^\d+$/.test(depth)) throw new InputError(`the depth ${quote(depth)} is not a number`);
  if (!/^(\d+|\d{1,3}([ ,.'_]\d{3})+)$/.test(count))
    throw new InputError(`the count ${quote(count)} is not a number`);
  return { line, fen, depth: Number(depth), expected: Number(count.replace(/\D/g, "")) };
}

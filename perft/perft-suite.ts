import { quote } from "../engine/errors.ts";
import { LineError } from "../engine/formats/decode.ts";
import type { EpdRecord } from "../engine/formats/epd.ts";

export interface PerftCheck {
  readonly depth: number;
  readonly expected: number;
  readonly actual: number;
}

/** Checks each count of a line such as `FEN ;D1 20 ;D2 400`, up to the given depth. */
export async function checkCounts(
  { line, fen, operations }: EpdRecord,
  deepest: number,
  count: (fen: string, depth: number) => Promise<number>,
): Promise<PerftCheck[]> {
  const counts = [...operations]
    .map(([opcode, operands]) => ({ opcode, count: operands.join(" ") }))
    .filter(({ opcode }) => /^d\d+$/.test(opcode));
  if (counts.length === 0) throw new LineError(line, 'there is no count such as ";D1 20"');
  const unreadable = counts.find(({ count }) => !/^\d+$/.test(count));
  if (unreadable) throw new LineError(line, `the count ${quote(unreadable.count)} is not a number`);
  const checks: PerftCheck[] = [];
  for (const { opcode, count: expected } of counts) {
    const depth = Number(opcode.slice(1));
    if (depth <= deepest) checks.push({ depth, expected: Number(expected), actual: await count(fen, depth) });
  }
  return checks;
}

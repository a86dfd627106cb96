/** Test suites: positions with the move to find (`bm`), the move to avoid (`am`) or a mate (`dm`, `bm #N`). */

import { type Move, NO_MOVE } from "../engine/core/board/move.ts";
import { isMate, movesToMate } from "../engine/core/score.ts";
import type { SearchLimits } from "../engine/drivers/limits.ts";
import type { Engine } from "../engine/engine.ts";
import { InputError, quote } from "../engine/errors.ts";
import { LineError } from "../engine/formats/decode.ts";
import { type EpdRecord, parseEpd } from "../engine/formats/epd.ts";
import { parseFen } from "../engine/formats/fen.ts";
import { makeSan, parseSan } from "../engine/formats/notation.ts";

export interface Problem {
  readonly line: number;
  readonly id: string | undefined;
  readonly fen: string;
  readonly best: readonly Move[];
  readonly avoid: readonly Move[];
  /** In moves; negative if the side to move is mated. */
  readonly mate: number | undefined;
}

export interface Attempt {
  readonly line: number;
  readonly id: string | undefined;
  readonly fen: string;
  readonly solved: boolean;
  readonly expected: string;
  /** In SAN; null if there is none. */
  readonly move: string | null;
  readonly score: { readonly cp: number } | { readonly mate: number };
  readonly depth: number;
  readonly nodes: number;
}

/** Reads every line it can and reports the others. */
export function parseSuite(text: string): { problems: Problem[]; errors: LineError[] } {
  const { records, errors } = parseEpd(text);
  const problems = records.flatMap((record) => {
    try {
      return [problemOf(record)];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.push(new LineError(record.line, error.message));
      return [];
    }
  });
  return { problems, errors: errors.sort((a, b) => a.line - b.line) };
}

function problemOf({ line, fen, operations }: EpdRecord): Problem {
  const position = parseFen(fen);
  const [best, avoid, directMate] = ["bm", "am", "dm"].map((opcode) => operations.get(opcode) ?? []);
  const mateText = directMate[0] ?? best.find((operand) => operand.startsWith("#"))?.slice(1);
  if (mateText !== undefined && !/^-?[1-9]\d*$/.test(mateText))
    throw new InputError(`the mate length ${quote(mateText)} is not a number of moves`);
  const movesIn = (operands: readonly string[]): Move[] =>
    operands.filter((operand) => !/^(#.*|[!?+]+)$/.test(operand)).map((san) => parseSan(position, san));
  const problem = {
    line,
    id: operations.get("id")?.join(" "),
    fen,
    best: movesIn(best),
    avoid: movesIn(avoid),
    mate: mateText === undefined ? undefined : Number(mateText),
  };
  if (problem.best.length + problem.avoid.length === 0 && problem.mate === undefined)
    throw new InputError("there is no bm, am or dm");
  return problem;
}

/** Each problem starts from an empty table, so that the order of a suite does not matter. */
export async function attempt(engine: Engine, problem: Problem, limits: SearchLimits): Promise<Attempt> {
  const { line, id, fen, best, avoid, mate } = problem;
  await engine.clear();
  const { bestMove, lines, depth, nodes } = await engine.search({ fen, moves: [] }, limits);
  const { score } = lines[0];
  const found = isMate(score) ? movesToMate(score) : undefined;
  const hasMate =
    mate === undefined || (found !== undefined && found * mate > 0 && Math.abs(found) <= Math.abs(mate));
  const position = parseFen(fen);
  const named = (opcode: string, moves: readonly Move[]): string[] =>
    moves.length > 0 ? [opcode, ...moves.map((move) => makeSan(position, move))] : [];
  return {
    line,
    id,
    fen,
    solved: hasMate && (best.length === 0 || best.includes(bestMove)) && !avoid.includes(bestMove),
    expected: [
      ...named("bm", best),
      ...named("am", avoid),
      ...(mate === undefined ? [] : [`mate ${mate}`]),
    ].join(" "),
    move: bestMove === NO_MOVE ? null : makeSan(position, bestMove),
    score: found === undefined ? { cp: score } : { mate: found },
    depth,
    nodes,
  };
}

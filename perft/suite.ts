/**
 * Test suites: positions with the move to find (`bm`), the move to avoid (`am`) or a mate (`dm`, `bm #N`),
 * and points for several moves in `c0`, as the Strategic Test Suite has them.
 */

import { type Move, NO_MOVE } from "../engine/core/board/move.ts";
import type { Position } from "../engine/core/board/position.ts";
import { isMate, movesToMate } from "../engine/core/score.ts";
import type { SearchLimits } from "../engine/drivers/limits.ts";
import type { Engine } from "../engine/engine.ts";
import { InputError, quote } from "../engine/errors.ts";
import type { TextInput } from "../engine/formats/decode.ts";
import { type EpdRecord, readEpd } from "../engine/formats/epd.ts";
import { parseFen } from "../engine/formats/fen.ts";
import { LineError, onLine } from "../engine/formats/line-error.ts";
import { MoveError, makeSan, parseMove } from "../engine/formats/notation.ts";
import type { JobControl } from "../engine/threads/job-control.ts";

export interface Problem {
  readonly line: number;
  readonly id: string | undefined;
  readonly fen: string;
  readonly best: readonly Move[];
  readonly avoid: readonly Move[];
  /** In moves; negative if the side to move is mated; 0 if there is no mate to find. */
  readonly mate: number | undefined;
  readonly points: ReadonlyMap<Move, number>;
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
  /** Only where the position gives points. */
  readonly points?: number;
  readonly mostPoints?: number;
}

/** Gives each line's problem, or the reason why it has none. */
export function* readSuite(input: TextInput): Generator<Problem | LineError> {
  for (const record of readEpd(input))
    yield record instanceof LineError ? record : onLine(record.line, () => problemOf(record));
}

function problemOf({ line, fen, operations }: EpdRecord): Problem {
  const position = parseFen(fen);
  const [bm, am, dm, c0] = ["bm", "am", "dm", "c0"].map((opcode) => operations.get(opcode) ?? []);
  const movesIn = (operands: readonly string[]): Move[] =>
    operands
      .flatMap((operand) => operand.match(/[^\s,]+/g) ?? [])
      .filter((word) => !/^(#.*|[!?+]+|e\.p\.)$/.test(word))
      .map((word) => parseMove(position, word));
  const [best, avoid] = [bm, am].map(movesIn);
  const points = pointsIn(c0.join(" "), position);
  if (best.length === 0) {
    const most = Math.max(...points.values());
    for (const [move, worth] of points) if (worth === most) best.push(move);
  }
  const hasMoves = best.length + avoid.length > 0;
  const mate = mateIn(dm[0] ?? bm.find((operand) => /^#./.test(operand)));
  if (!hasMoves && mate === undefined) throw new InputError("there is no bm, am or dm");
  // Beside a move, `dm 0` is what some programs write for "not known".
  return {
    line,
    id: operations.get("id")?.join(" "),
    fen,
    best,
    avoid,
    mate: hasMoves && mate === 0 ? undefined : mate,
    points,
  };
}

function mateIn(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^#?[-+]?\d+$/.test(text))
    throw new InputError(`the mate length ${quote(text)} is not a number of moves`);
  return Number(text.replace("#", ""));
}

/** Empty unless the comment is a list such as "f5=10, Be5+=2". An entry that is no legal move can earn nothing. */
function pointsIn(comment: string, position: Position): Map<Move, number> {
  const points = new Map<Move, number>();
  for (const entry of comment.replace(/ ?= ?/g, "=").match(/[^\s,]+/g) ?? []) {
    const [, move, worth] = /^(.+)=(\d+)$/.exec(entry) ?? [];
    if (!move) return new Map();
    try {
      points.set(parseMove(position, move), Number(worth));
    } catch (error) {
      if (!(error instanceof MoveError)) throw error;
    }
  }
  return points;
}

function isMateAsSaid(said: number, found: number | undefined): boolean {
  if (said === 0) return !found;
  return found !== undefined && found * said > 0 && Math.abs(found) <= Math.abs(said);
}

/** Each problem starts from an empty table, so that the order of a suite does not matter. */
export async function attempt(
  engine: Engine,
  problem: Problem,
  limits: SearchLimits,
  control?: JobControl,
): Promise<Attempt> {
  const { line, id, fen, best, avoid, mate, points } = problem;
  await engine.clear();
  const { bestMove, lines, depth, nodes } = await engine.search({ fen, moves: [] }, limits, { control });
  const { score } = lines[0];
  const found = isMate(score) ? movesToMate(score) : undefined;
  const hasMate = mate === undefined || isMateAsSaid(mate, found);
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
      ...(mate === undefined ? [] : [mate === 0 ? "no mate" : `mate ${mate}`]),
    ].join(" "),
    move: bestMove === NO_MOVE ? null : makeSan(position, bestMove),
    score: found === undefined ? { cp: score } : { mate: found },
    depth,
    nodes,
    ...(points.size > 0 && { points: points.get(bestMove) ?? 0, mostPoints: Math.max(...points.values()) }),
  };
}

import { statSync } from "node:fs";
import { parseArgs } from "node:util";
import { MAX_DEPTH } from "../../engine/core/score.ts";
import type { SearchLimits } from "../../engine/drivers/limits.ts";
import { Engine } from "../../engine/engine.ts";
import { InputError, oneLine, quote } from "../../engine/errors.ts";
import { LineError } from "../../engine/formats/line-error.ts";
import { readLines } from "../../engine/formats/lines.ts";
import { type Attempt, attempt, readSuite } from "../../perft/suite.ts";
import { wholeNumber } from "../node/command.ts";
import { ENGINE_FLAGS, settingsFrom } from "../node/engine-flags.ts";
import { decodingFor, ENCODING_FLAG, streamEpdFile, warnAbout } from "../node/game-files.ts";
import { nodeHost } from "../node/host.ts";
import { stoppedByInterrupt } from "../node/interrupt.ts";
import { print } from "../node/output.ts";
import { Progress } from "../node/progress.ts";

/** Up to this size a suite's lines are counted first, for the progress line. */
const LARGEST_COUNTED_FILE = 1 << 22;

export async function suiteCommand(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      movetime: { type: "string" },
      nodes: { type: "string" },
      depth: { type: "string" },
      json: { type: "boolean" },
      ...ENCODING_FLAG,
      ...ENGINE_FLAGS,
    },
  });
  if (positionals.length !== 1) throw new InputError("suite needs one FILE");
  const limits = limitsFrom(values);
  const settings = settingsFrom(values);
  const [path] = positionals;
  const decoding = decodingFor(quote(path), values.encoding);
  const ofAll = countForProgress(path);
  const control = stoppedByInterrupt();
  const engine = new Engine(nodeHost, console.error);
  const progress = new Progress();
  const tally: Tally = { solved: 0, total: 0, points: 0, mostPoints: 0, unreadable: 0 };
  const attempts: Attempt[] = [];
  const unreadable: { line: number; message: string }[] = [];
  await engine.configure({ ...settings, moveOverhead: 0 });
  await engine.ready();
  for (const problem of streamEpdFile(path, readSuite, decoding)) {
    if (problem instanceof LineError) {
      progress.clear();
      warnAbout(path, problem.message);
      tally.unreadable++;
      if (values.json) unreadable.push({ line: problem.line, message: problem.message });
      continue;
    }
    progress.show(`position ${tally.total + tally.unreadable + 1}${ofAll}, ${tally.solved} solved`);
    const result = await attempt(engine, problem, limits, control);
    if (control.isStopped) break;
    tally.total++;
    tally.solved += Number(result.solved);
    tally.points += result.points ?? 0;
    tally.mostPoints += result.mostPoints ?? 0;
    if (values.json) attempts.push(result);
    if (result.solved || values.json) continue;
    progress.clear();
    print(describeFailure(result));
  }
  engine.close();
  progress.clear();

  const { solved, total, points, mostPoints } = tally;
  const { isStopped } = control;
  if (total === 0 && !isStopped) throw new InputError(`${quote(path)} holds no test position`);
  const extras = { ...(mostPoints > 0 && { points, mostPoints }), ...(isStopped && { stopped: true }) };
  const report = { solved, total, ...extras, limits, unreadable, positions: attempts };
  print(values.json ? JSON.stringify(report, null, 2) : describeTally(tally, isStopped));
  if (tally.unreadable > 0) process.exitCode ??= 1;
}

/** A pipe can be read only once. */
function countForProgress(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size > LARGEST_COUNTED_FILE) return "";
  return ` of ${[...streamEpdFile(path, readLines)].length}`;
}

interface Tally {
  solved: number;
  total: number;
  points: number;
  mostPoints: number;
  unreadable: number;
}

function describeTally({ solved, total, points, mostPoints, unreadable }: Tally, isStopped: boolean): string {
  return [
    `${solved} of ${total} solved`,
    mostPoints > 0 ? `, ${points} of ${mostPoints} points` : "",
    unreadable > 0 ? `; ${unreadable} more could not be read` : "",
    isStopped ? "; stopped before the end" : "",
  ].join("");
}

function limitsFrom({
  movetime,
  nodes,
  depth,
}: {
  movetime?: string;
  nodes?: string;
  depth?: string;
}): SearchLimits {
  if ([movetime, nodes, depth].filter((limit) => limit !== undefined).length > 1)
    throw new InputError("give only one of --movetime, --nodes and --depth");
  if (nodes !== undefined) return { nodes: wholeNumber("--nodes", nodes, 1) };
  if (depth !== undefined) return { depth: wholeNumber("--depth", depth, 1, MAX_DEPTH) };
  return { movetime: wholeNumber("--movetime", movetime ?? "1000", 1) };
}

function describeFailure({ line, id, expected, move, score, depth, points }: Attempt): string {
  const worth = points === undefined ? "" : `, ${points} points`;
  const found = `${move ?? "no move"} (${Object.entries(score).flat().join(" ")}, depth ${depth}${worth})`;
  return oneLine(`line ${line}${id ? `, ${id}` : ""}: expected ${expected}, played ${found}`);
}

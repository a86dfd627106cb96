import { parseArgs } from "node:util";
import { MAX_DEPTH } from "../../engine/core/score.ts";
import type { SearchLimits } from "../../engine/drivers/limits.ts";
import { Engine } from "../../engine/engine.ts";
import { InputError, oneLine, quote } from "../../engine/errors.ts";
import { type Attempt, attempt, parseSuite } from "../../perft/suite.ts";
import { nodeHost } from "../node/host.ts";
import { parseFile, wholeNumber } from "./command.ts";
import { ENGINE_FLAGS, settingsFrom } from "./engine-flags.ts";
import { print } from "./output.ts";
import { Progress } from "./progress.ts";

export async function suiteCommand(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      movetime: { type: "string" },
      nodes: { type: "string" },
      depth: { type: "string" },
      json: { type: "boolean" },
      ...ENGINE_FLAGS,
    },
  });
  if (positionals.length !== 1) throw new InputError("suite needs one FILE");
  const limits = limitsFrom(values);
  const settings = settingsFrom(values);
  const { problems, errors } = parseFile(positionals[0], parseSuite);
  for (const error of errors) console.error(`pincer: ${quote(positionals[0])}: ${error.message}`);
  if (problems.length === 0) throw new InputError(`${quote(positionals[0])} holds no test position`);

  const engine = new Engine(nodeHost, console.error);
  const progress = new Progress();
  const attempts: Attempt[] = [];
  let solved = 0;
  await engine.configure({ ...settings, moveOverhead: 0 });
  await engine.ready();
  for (const problem of problems) {
    progress.show(`position ${attempts.length + 1} of ${problems.length}, ${solved} solved`);
    const result = await attempt(engine, problem, limits);
    attempts.push(result);
    if (result.solved) solved++;
    if (result.solved || values.json) continue;
    progress.clear();
    print(describeFailure(result));
  }
  engine.close();
  progress.clear();

  const unreadable = errors.map(({ line, message }) => ({ line, message }));
  if (values.json)
    print(
      JSON.stringify({ solved, total: problems.length, limits, unreadable, positions: attempts }, null, 2),
    );
  else
    print(
      `${solved} of ${problems.length} solved${errors.length > 0 ? `; ${errors.length} more could not be read` : ""}`,
    );
  if (errors.length > 0) process.exitCode = 1;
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

function describeFailure({ line, id, expected, move, score, depth }: Attempt): string {
  const found = `${move ?? "no move"} (${Object.entries(score).flat().join(" ")}, depth ${depth})`;
  return oneLine(`line ${line}${id ? `, ${id}` : ""}: expected ${expected}, played ${found}`);
}

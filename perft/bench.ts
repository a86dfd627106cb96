import { Engine } from "../engine/engine.ts";
import { InputError } from "../engine/errors.ts";
import type { Settings } from "../engine/settings.ts";
import type { Host } from "../engine/threads/host.ts";
import { JobControl } from "../engine/threads/job-control.ts";
import { BENCH_POSITIONS } from "./bench-positions.ts";

export const DEFAULT_BENCH_DEPTH = 14;

/** Uses a new engine, so that no earlier option can change the bench signature. */
export async function benchOnNewEngine(
  host: Host,
  settings: Partial<Settings>,
  depth: number | undefined,
  print: (line: string) => void,
  control?: JobControl,
): Promise<void> {
  const engine = new Engine(host, print);
  try {
    await engine.configure(settings);
    await runBench(engine, depth ?? DEFAULT_BENCH_DEPTH, print, control);
  } finally {
    engine.close();
  }
}

/**
 * Searches fixed positions to a fixed depth. With one thread the node count repeats exactly, so it is a
 * signature of the search and the evaluation. OpenBench reads the last line.
 */
async function runBench(
  engine: Engine,
  depth: number,
  print: (line: string) => void,
  control = new JobControl(),
): Promise<void> {
  await engine.ready();
  let nodes = 0;
  let time = 0;
  for (const [index, fen] of BENCH_POSITIONS.entries()) {
    await engine.clear();
    const result = await engine.search({ fen, moves: [] }, { depth }, { control });
    if (control.isStopped) {
      // Not in the form of the last line, which is taken for the signature.
      if (index > 0) print(`nodes so far: ${nodes}, or ${perSecond(nodes, time)} a second`);
      return print("bench was stopped");
    }
    if (result.depth < depth) throw new InputError(`bench has no count, as search ${index + 1} broke off`);
    nodes += result.nodes;
    time += result.time;
    print(
      `${String(index + 1).padStart(2)}/${BENCH_POSITIONS.length} ${String(result.nodes).padStart(10)}  ${fen}`,
    );
  }
  print(`${nodes} nodes ${perSecond(nodes, time)} nps`);
}

const perSecond = (nodes: number, milliseconds: number): number => Math.round((1000 * nodes) / milliseconds);

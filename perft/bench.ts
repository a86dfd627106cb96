import type { Engine } from "../engine/facade/engine.ts";
import { JobControl } from "../engine/facade/job-control.ts";
import { BENCH_POSITIONS } from "./bench-positions.ts";

export const DEFAULT_BENCH_DEPTH = 14;

/**
 * Searches fixed positions to a fixed depth. With one thread the node count repeats exactly, so it is a
 * signature of the search and the evaluation. OpenBench reads the last line.
 */
export async function runBench(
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
    if (control.isStopped) return print("bench was stopped");
    nodes += result.nodes;
    time += result.time;
    print(
      `${String(index + 1).padStart(2)}/${BENCH_POSITIONS.length} ${String(result.nodes).padStart(10)}  ${fen}`,
    );
  }
  print(`${nodes} nodes ${Math.round((1000 * nodes) / time)} nps`);
}

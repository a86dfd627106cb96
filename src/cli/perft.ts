import { parseArgs } from "node:util";
import { MAX_PERFT_DEPTH } from "../../engine/drivers/perft.ts";
import { Engine, type PerftOptions } from "../../engine/engine.ts";
import { InputError, quote } from "../../engine/errors.ts";
import { parseFen, START_FEN } from "../../engine/formats/fen.ts";
import { LineError } from "../../engine/formats/line-error.ts";
import { makeUci } from "../../engine/formats/notation.ts";
import { legalMoves } from "../../engine/formats/rules.ts";
import { MAX_HASH_MEGABYTES, MAX_THREADS } from "../../engine/settings.ts";
import { allocateHash } from "../../engine/threads/hash-memory.ts";
import { readPerftCounts } from "../../perft/perft-suite.ts";
import { wholeNumber } from "../node/command.ts";
import { warnOfThreads } from "../node/engine-flags.ts";
import { decodingFor, ENCODING_FLAG, streamEpdFile } from "../node/game-files.ts";
import { nodeHost } from "../node/host.ts";
import { stoppedByInterrupt } from "../node/interrupt.ts";
import { print } from "../node/output.ts";
import { Progress } from "../node/progress.ts";

/** Resolves to NaN after Ctrl-C. */
type Count = (fen: string, depth: number, onMove?: PerftOptions["onMove"]) => Promise<number>;

export async function perftCommand(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      fen: { type: "string" },
      divide: { type: "boolean" },
      suite: { type: "string" },
      threads: { type: "string", default: "1" },
      hash: { type: "string", default: "0" },
      ...ENCODING_FLAG,
    },
  });
  if (positionals.length !== 1) {
    throw new InputError(
      positionals.length === 0
        ? "perft needs a DEPTH"
        : "perft takes one DEPTH; put a FEN in quotes after --fen",
    );
  }
  const depth = wholeNumber("DEPTH", positionals[0], 0, MAX_PERFT_DEPTH);
  const threads = wholeNumber("--threads", values.threads, 1, MAX_THREADS);
  const megabytes = wholeNumber("--hash", values.hash, 0, MAX_HASH_MEGABYTES);
  if (values.suite !== undefined && (values.fen !== undefined || values.divide))
    throw new InputError("--suite goes with neither --fen nor --divide");
  if (values.suite === undefined && values.encoding !== undefined)
    throw new InputError("--encoding goes with --suite");

  warnOfThreads(threads);
  const control = stoppedByInterrupt();
  const engine = new Engine(nodeHost, console.error);
  try {
    await engine.configure({ threads, hashMegabytes: 1, evaluator: "Classical" });
    // Node always has shared memory.
    const cache =
      megabytes > 0
        ? (allocateHash(megabytes, nodeHost.memoryBytes, console.error) as SharedArrayBuffer)
        : undefined;
    const count: Count = (fen, plies, onMove) =>
      engine.perft({ fen, moves: [] }, plies, { onMove, control, cache, isParallel: true });
    if (values.suite !== undefined) await checkSuite(count, values.suite, depth, values.encoding);
    else await countOne(count, values.fen ?? START_FEN, depth, values.divide === true);
  } finally {
    engine.close();
  }
}

async function countOne(count: Count, fen: string, depth: number, divide: boolean): Promise<void> {
  const rootMoves = legalMoves(parseFen(fen)).length;
  const progress = new Progress();
  const startedAt = performance.now();
  let finished = 0;
  let leavesSoFar = 0;
  const total = await count(fen, depth, (move, leaves) => {
    finished++;
    leavesSoFar += leaves;
    if (!divide) return progress.show(`${finished} of ${rootMoves} moves`);
    print(`${makeUci(move)}: ${leaves}`);
  });
  const time = performance.now() - startedAt;
  progress.clear();
  if (divide) print("");
  if (Number.isNaN(total))
    return print(`Stopped after ${finished} of ${rootMoves} moves, with ${leavesSoFar} nodes`);
  print(`Nodes searched: ${total}`);
  print(`Time: ${Math.round(time)} ms (${Math.round((1000 * total) / time)} nodes a second)`);
}

async function checkSuite(count: Count, path: string, deepest: number, encoding?: string): Promise<void> {
  const progress = new Progress();
  const tally = { right: 0, wrong: 0, unreadable: 0 };
  const report = (kind: "wrong" | "unreadable", problem: string): void => {
    tally[kind]++;
    progress.clear();
    print(problem);
  };
  let isStopped = false;
  for (const entry of streamEpdFile(path, readPerftCounts, decodingFor(quote(path), encoding))) {
    if (entry instanceof LineError) {
      report("unreadable", entry.message);
    } else if (entry.depth <= deepest) {
      const { line, fen, depth, expected } = entry;
      progress.show(`line ${line}, ${tally.right} counts right`);
      const actual = await count(fen, depth);
      isStopped = Number.isNaN(actual);
      if (isStopped) break;
      if (actual === expected) tally.right++;
      else report("wrong", `line ${line}: depth ${depth} gives ${actual}, not ${expected}: ${fen}`);
    }
  }
  progress.clear();
  const { right, wrong, unreadable } = tally;
  if (right + wrong === 0 && !isStopped)
    throw new InputError(`${quote(path)} has no count to check up to depth ${deepest}`);
  const ending = isStopped ? "; stopped before the end" : "";
  print(`${right} counts right, ${wrong} wrong, ${unreadable} lines unreadable${ending}`);
  if (wrong + unreadable > 0) process.exitCode ??= 1;
}

import { parseArgs } from "node:util";
import { MAX_PERFT_DEPTH } from "../../engine/drivers/perft.ts";
import { Engine, type PerftOptions } from "../../engine/engine.ts";
import { InputError, quote } from "../../engine/errors.ts";
import { LineError } from "../../engine/formats/decode.ts";
import { parseEpd } from "../../engine/formats/epd.ts";
import { parseFen, START_FEN } from "../../engine/formats/fen.ts";
import { makeUci } from "../../engine/formats/notation.ts";
import { legalMoves } from "../../engine/rules.ts";
import { MAX_HASH_MEGABYTES, MAX_THREADS } from "../../engine/settings.ts";
import { allocateHash } from "../../engine/threads/hash-memory.ts";
import { checkCounts } from "../../perft/perft-suite.ts";
import { nodeHost } from "../node/host.ts";
import { parseFile, wholeNumber } from "./command.ts";
import { print } from "./output.ts";
import { Progress } from "./progress.ts";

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

  const engine = new Engine(nodeHost, console.error);
  try {
    await engine.configure({ threads, hashMegabytes: 1, evaluator: "Classical" });
    // Node always has shared memory.
    const cache =
      megabytes > 0
        ? (allocateHash(megabytes, nodeHost.memoryBytes, console.error) as SharedArrayBuffer)
        : undefined;
    const count: Count = (fen, plies, onMove) =>
      engine.perft({ fen, moves: [] }, plies, { onMove, cache, isParallel: true });
    if (values.suite !== undefined) await checkSuite(count, values.suite, depth);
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
  const total = await count(fen, depth, (move, leaves) => {
    finished++;
    if (!divide) return progress.show(`${finished} of ${rootMoves} moves`);
    print(`${makeUci(move)}: ${leaves}`);
  });
  const time = performance.now() - startedAt;
  progress.clear();
  if (divide) print("");
  print(`Nodes searched: ${total}`);
  print(`Time: ${Math.round(time)} ms (${Math.round((1000 * total) / time)} nodes a second)`);
}

async function checkSuite(count: Count, path: string, depth: number): Promise<void> {
  const { records, errors } = parseFile(path, parseEpd);
  const progress = new Progress();
  const problems = errors.map((error) => error.message);
  let right = 0;
  let wrong = 0;
  for (const [index, record] of records.entries()) {
    progress.show(`position ${index + 1} of ${records.length}`);
    try {
      for (const check of await checkCounts(record, depth, count)) {
        if (check.actual === check.expected) right++;
        else {
          wrong++;
          problems.push(
            `line ${record.line}: depth ${check.depth} gives ${check.actual}, not ${check.expected}: ${record.fen}`,
          );
        }
      }
    } catch (error) {
      if (!(error instanceof LineError)) throw error;
      problems.push(error.message);
    }
  }
  progress.clear();
  problems.forEach(print);
  if (right + wrong === 0) throw new InputError(`${quote(path)} has no count to check up to depth ${depth}`);
  print(`${right} counts right, ${wrong} wrong, ${problems.length - wrong} lines unreadable`);
  if (problems.length > 0) process.exitCode = 1;
}

import { parseArgs } from "node:util";
import { legalMoves } from "../../engine/core/board/movegen.ts";
import { MAX_PERFT_DEPTH, perft } from "../../engine/core/board/perft.ts";
import { InputError, quote } from "../../engine/errors.ts";
import { LineError } from "../../engine/formats/decode.ts";
import { parseEpd } from "../../engine/formats/epd.ts";
import { parseFen, START_FEN } from "../../engine/formats/fen.ts";
import { makeUci } from "../../engine/formats/notation.ts";
import { checkCounts } from "../../perft/perft-suite.ts";
import { tuneCompiler } from "../node/tune-compiler.ts";
import { parseFile, wholeNumber } from "./command.ts";
import { print } from "./output.ts";
import { Progress } from "./progress.ts";

export function perftCommand(args: string[]): void {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { fen: { type: "string" }, divide: { type: "boolean" }, suite: { type: "string" } },
  });
  if (positionals.length !== 1) {
    throw new InputError(
      positionals.length === 0
        ? "perft needs a DEPTH"
        : "perft takes one DEPTH; put a FEN in quotes after --fen",
    );
  }
  const depth = wholeNumber("DEPTH", positionals[0], 0, MAX_PERFT_DEPTH);
  tuneCompiler();
  if (values.suite === undefined) countOne(values.fen ?? START_FEN, depth, values.divide === true);
  else if (values.fen !== undefined || values.divide)
    throw new InputError("--suite goes with neither --fen nor --divide");
  else checkSuite(values.suite, depth);
}

function countOne(fen: string, depth: number, divide: boolean): void {
  const position = parseFen(fen);
  const rootMoves = legalMoves(position).length;
  const progress = new Progress();
  const startedAt = performance.now();
  let finished = 0;
  const total = perft(position, depth, {
    onMove(move, leaves) {
      finished++;
      if (!divide) return progress.show(`${finished} of ${rootMoves} moves`);
      print(`${makeUci(move)}: ${leaves}`);
    },
  });
  const time = performance.now() - startedAt;
  progress.clear();
  if (divide) print("");
  print(`Nodes searched: ${total}`);
  print(`Time: ${Math.round(time)} ms (${Math.round((1000 * total) / time)} nodes a second)`);
}

function checkSuite(path: string, depth: number): void {
  const { records, errors } = parseFile(path, parseEpd);
  const progress = new Progress();
  const problems = errors.map((error) => error.message);
  let right = 0;
  let wrong = 0;
  for (const [index, record] of records.entries()) {
    progress.show(`position ${index + 1} of ${records.length}`);
    try {
      for (const check of checkCounts(record, depth)) {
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

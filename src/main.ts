/** The `pincer` command. */

import { ALGORITHM_NAMES } from "../engine/drivers/algorithms.ts";
import { InputError, quote } from "../engine/errors.ts";
import { version } from "../package.json";
import { benchCommand } from "./cli/bench.ts";
import { genfensCommand } from "./cli/genfens.ts";
import { perftCommand } from "./cli/perft.ts";
import { reviewCommand } from "./cli/review/command.ts";
import { suiteCommand } from "./cli/suite.ts";
import { runUciArguments, startsUciCommand, uciCommand } from "./cli/uci.ts";
import { webCommand } from "./cli/web.ts";
import { runCommand } from "./node/command.ts";
import { print } from "./node/output.ts";

const USAGE = `Pincer ${version}, a UCI chess engine that searches with MTD(f)

  pincer
      Speak UCI on standard input and output. This is what a GUI runs.

  pincer UCI-COMMAND ...
      Run the commands and exit, as in: pincer position startpos moves e4 go depth 12

  pincer review FILE... [--out FILE] [--player NAME] [--puzzles FILE] [--json] [--rating N] [--threads N]
                [--depth N | --nodes N | --movetime MS] [--syzygy FOLDER] [--again]
      Mark and explain the errors in PGN files (- is standard input), and print each player's accuracy.
      --player reports on one player's games, and --puzzles makes puzzles of the errors.
      With --out, the same command resumes a review that was stopped.

  pincer web [--port N] [--out FOLDER]
      Serve a page on 127.0.0.1 to play, analyse and review on; with --out, write its files for a static host.

  pincer perft DEPTH [--fen FEN] [--divide] [--threads N] [--hash MB]
      Count the move sequences of that length; with --divide, per first move.
      It uses one thread and remembers no counts, unless told otherwise.

  pincer perft DEPTH --suite FILE [--threads N] [--hash MB]
      Check the counts of an EPD file (FEN ;D1 20 ;D2 400) or a .perft file up to DEPTH. Exits with 1 on a wrong one.

  pincer bench [--depth N | HASH THREADS DEPTH] [--algorithm NAME] [--evaluator NAME]
      Search a fixed set of positions, and print the nodes and the speed.
      Algorithms: ${ALGORITHM_NAMES.join(", ")}.

  pincer suite FILE [--movetime MS | --nodes N | --depth N] [--json] [--algorithm NAME] [--evaluator NAME]
      Run an EPD test suite (bm, am, dm, bm #N, points in c0), by default for a second a position.

  pincer genfens N seed S book None|PATH
      Print N varied openings, for OpenBench.

  pincer --help | --version

review, suite, perft --suite and genfens take --encoding NAME, such as windows-1251, for a file that is not Unicode.`;

runCommand("pincer", () => {
  const words = process.argv.slice(2);
  const [command, ...args] = words;
  if (command === undefined) return uciCommand();
  if (command === "help" || words.includes("--help") || words.includes("-h")) return print(USAGE);
  if (command === "--version" || command === "-v") return print(`Pincer ${version}`);
  if (command === "review") return reviewCommand(args);
  if (command === "web") return webCommand(args);
  if (command === "perft") return perftCommand(args);
  // OpenBench passes the whole command as one argument, and "quit" as another.
  if (command.startsWith("genfens")) return genfensCommand(words.join(" "));
  if (command === "suite") return suiteCommand(args);
  if (command === "bench") return benchCommand(args);
  if (startsUciCommand(command)) return runUciArguments(words);
  throw new InputError(`unknown command ${quote(command)}; see pincer --help`);
});

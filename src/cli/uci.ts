import { version } from "../../package.json";
import { benchOnNewEngine } from "../../perft/bench.ts";
import { LineReader, LONGEST_LINE_BYTES } from "../../uci/line-reader.ts";
import { OPTIONS, TUNING_OPTIONS } from "../../uci/options.ts";
import { isCommandName, wordsOf } from "../../uci/parse.ts";
import { Session } from "../../uci/session.ts";
import { EXIT_BAD_INPUT } from "../node/command.ts";
import { appendToFile } from "../node/files.ts";
import { nodeHost } from "../node/host.ts";
import { stoppedByInterrupt } from "../node/interrupt.ts";
import { print } from "../node/output.ts";

function startSession(exitCode: () => typeof process.exitCode): Session {
  return new Session({
    ...nodeHost,
    version,
    options: IS_TUNING_BUILD ? [...OPTIONS, ...TUNING_OPTIONS] : OPTIONS,
    write: print,
    appendToFile,
    bench: (depth, control, settings) => benchOnNewEngine(nodeHost, settings, depth, print, control),
    onClose: () => process.stdout.write("", () => process.exit(exitCode())),
  });
}

/** `debug` is left out, since it is also the first word of an option's name. */
export function startsUciCommand(argument: string): boolean {
  const [word = ""] = wordsOf(argument);
  return isCommandName(word) && word !== "debug";
}

/** Runs the arguments as UCI commands and exits, as Stockfish does. Ctrl-C stands for `stop`. */
export function runUciArguments(args: readonly string[]): void {
  const session: Session = startSession(() => process.exitCode ?? (session.hadError ? EXIT_BAD_INPUT : 0));
  const lines: string[][] = [[]];
  for (const argument of args) {
    if (argument === "quit") break;
    if (startsUciCommand(argument)) lines.push([]);
    lines[lines.length - 1].push(argument);
  }
  for (const words of lines) session.receive(words.join(" "));
  const control = stoppedByInterrupt();
  control.watch(() => control.isStopped && session.stop());
  session.close();
}

/** Speaks UCI on standard input and output, until `quit` or the end of input. */
export function uciCommand(): void {
  const session = startSession(() => 0);
  const reader = new LineReader(
    (line) => session.receive(line),
    () => session.refuseLine(`ignoring a line of more than ${LONGEST_LINE_BYTES / 2 ** 20} MiB`),
  );
  const end = (): void => {
    reader.endLine();
    session.end();
  };
  process.stdin.on("data", (chunk: Buffer) => reader.push(chunk));
  process.stdin.on("end", end);
  process.stdin.on("error", end);
}

import { version } from "../../package.json";
import { benchOnNewEngine } from "../../perft/bench.ts";
import { LineReader, LONGEST_LINE_BYTES } from "../../uci/line-reader.ts";
import { OPTIONS, TUNING_OPTIONS } from "../../uci/options.ts";
import { Session } from "../../uci/session.ts";
import { appendToFile } from "../node/files.ts";
import { nodeHost } from "../node/host.ts";
import { print } from "./output.ts";

/** Speaks UCI on standard input and output, until `quit` or the end of input. */
export function uciCommand(): void {
  const session = new Session({
    ...nodeHost,
    version,
    options: IS_TUNING_BUILD ? [...OPTIONS, ...TUNING_OPTIONS] : OPTIONS,
    write: print,
    appendToFile,
    bench: (depth, control) => benchOnNewEngine(nodeHost, {}, depth, print, control),
    onClose: () => process.stdout.write("", () => process.exit(0)),
  });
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

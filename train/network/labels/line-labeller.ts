import { type ChildProcessByStdio, spawn } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import { InputError, quote } from "../../../engine/errors.ts";
import { commandFor } from "../../../tools/support/engine-spec.ts";
import { LARGEST_SCORE } from "../data/record.ts";
import type { Labeller } from "./labeller.ts";

const LONGEST_SILENCE_MS = 120_000;
const LONGEST_LINE = 1000;
const GREETING = /^\s*labeller\s+(.*\S)/;
const WHOLE_NUMBER = /^\s*[-+]?\d+\s*$/;

interface Request {
  readonly count: number;
  readonly resolve: (lines: string[]) => void;
  readonly reject: (error: Error) => void;
}

/** A program that says `labeller NAME`, and then answers each line of FEN with a line that holds its score. */
export class LineLabeller implements Labeller {
  name = "";
  private readonly child: ChildProcessByStdio<Writable, Readable, null>;
  private readonly watchdog: NodeJS.Timeout;
  private lines: string[] = [];
  private unfinishedLine = "";
  private request: Request | undefined;
  private failure: Error | undefined;

  /** `program` is a path or a name on PATH, never a shell command. */
  static async start(program: string): Promise<LineLabeller> {
    const labeller = new LineLabeller(program);
    const [line] = await labeller.nextLines(1);
    const greeting = GREETING.exec(line);
    if (!greeting) throw labeller.fail(`began with ${quote(line)}, not "labeller NAME"; is it a UCI engine?`);
    labeller.name = greeting[1];
    return labeller;
  }

  private constructor(private readonly program: string) {
    const [command, ...args] = commandFor(program);
    this.child = spawn(command, args, { stdio: ["pipe", "pipe", "inherit"] });
    this.child.stdout.setEncoding("utf8").on("data", (text: string) => this.receive(text));
    // A broken pipe means that the program has gone, which "close" reports.
    this.child.stdin.on("error", () => {});
    this.child.on("error", (error) => this.fail(`cannot be started (${error.message})`));
    this.child.on("close", (code, signal) => this.fail(`ended with ${signal ?? `exit code ${code}`}`));
    this.watchdog = setTimeout(() => this.checkSilence(this.child.stdout), LONGEST_SILENCE_MS);
  }

  async label(fens: Uint8Array, count: number): Promise<Int16Array> {
    this.child.stdin.write(fens);
    const lines = await this.nextLines(count);
    const scores = new Int16Array(count);
    for (let index = 0; index < count; index++) {
      const score = Number(lines[index]);
      if (!WHOLE_NUMBER.test(lines[index]) || Math.abs(score) > LARGEST_SCORE) {
        const fen = Buffer.from(fens).toString("latin1").split("\n")[index];
        throw this.fail(
          `answered ${quote(lines[index])} to ${fen}, not a whole number within ±${LARGEST_SCORE}`,
        );
      }
      scores[index] = score;
    }
    return scores;
  }

  close(): void {
    clearTimeout(this.watchdog);
    this.child.kill("SIGKILL");
  }

  private nextLines(count: number): Promise<string[]> {
    if (this.failure) return Promise.reject(this.failure);
    this.watchdog.refresh();
    return new Promise((resolve, reject) => {
      this.request = { count, resolve, reject };
    });
  }

  private receive(text: string): void {
    const { request } = this;
    const lines = (this.unfinishedLine + text).split("\n");
    this.unfinishedLine = lines.pop() ?? "";
    this.lines = this.lines.concat(lines);
    this.watchdog.refresh();
    if (this.unfinishedLine.length > LONGEST_LINE) this.fail("wrote a line without end");
    // One line too many would give every later position its neighbour's score.
    else if (this.name && this.lines.length > (request?.count ?? 0))
      this.fail("gave more answers than it was asked for");
    else if (request && this.lines.length >= request.count) {
      this.request = undefined;
      request.resolve(this.lines.splice(0, request.count));
    }
  }

  /** Listens a little longer, since the timer also runs out while the whole job is suspended. */
  private checkSilence(output: Readable): void {
    const verdict = setTimeout(() => this.request && this.fail("stopped answering"), LONGEST_SILENCE_MS / 10);
    verdict.unref();
    output.once("data", () => clearTimeout(verdict));
  }

  private fail(what: string): Error {
    this.failure ??= new InputError(`the labeller ${quote(this.program)} ${what}`);
    this.request?.reject(this.failure);
    this.close();
    return this.failure;
  }
}

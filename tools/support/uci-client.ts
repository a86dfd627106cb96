import { type ChildProcessByStdio, spawn } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import { InputError, oneLine, quote } from "../../engine/errors.ts";
import { commandFor } from "./engine-spec.ts";

interface Request {
  readonly lastLine: RegExp;
  readonly resolve: (output: string) => void;
  readonly reject: (error: Error) => void;
}

const LONGEST_SILENCE_MS = 120_000;

/** Drives another UCI engine. Requests are answered in the order in which they were made. */
export class UciClient {
  name: string;
  startupMilliseconds = 0;
  private readonly child: ChildProcessByStdio<Writable, Readable, null>;
  private readonly watchdog: NodeJS.Timeout;
  private output = "";
  private readonly requests: Request[] = [];
  private failure: Error | undefined;

  /** `program` is a path or a name on PATH, never a shell command. Scripts are run with this Node. */
  static async start(
    program: string,
    options: Readonly<Record<string, string | number>> = {},
  ): Promise<UciClient> {
    const startedAt = performance.now();
    const client = new UciClient(program);
    const greeting = await client.ask("uci", /^uciok/m);
    client.startupMilliseconds = performance.now() - startedAt;
    client.name = /^id name (.*\S)/m.exec(greeting)?.[1] ?? program;
    for (const [name, value] of Object.entries(options))
      client.send(oneLine(`setoption name ${name} value ${value}`));
    await client.ask("isready", /^readyok/m);
    return client;
  }

  private constructor(private readonly program: string) {
    this.name = program;
    const [command, ...args] = commandFor(program);
    this.child = spawn(command, args, { stdio: ["pipe", "pipe", "ignore"] });
    this.child.stdout.setEncoding("latin1").on("data", (text: string) => this.receive(text));
    // A broken pipe means that the engine has gone, which "close" reports.
    this.child.stdin.on("error", () => {});
    this.child.on("error", (error) => this.fail(`cannot be started (${error.message})`));
    this.child.on("close", (code, signal) => this.fail(`ended with ${signal ?? `exit code ${code}`}`));
    this.watchdog = setTimeout(
      () => this.requests.length > 0 && this.fail("stopped answering"),
      LONGEST_SILENCE_MS,
    );
  }

  send(commands: string): void {
    const { stdin } = this.child;
    // Commands that are sent together go out in one write.
    stdin.cork();
    stdin.write(`${commands}\n`);
    process.nextTick(() => stdin.uncork());
  }

  /** Sends the commands, and returns all the output up to the line that matches. */
  ask(commands: string, lastLine: RegExp): Promise<string> {
    if (this.failure) return Promise.reject(this.failure);
    this.watchdog.refresh();
    this.send(commands);
    return new Promise((resolve, reject) => {
      this.requests.push({ lastLine, resolve, reject });
    });
  }

  close(): void {
    clearTimeout(this.watchdog);
    this.child.kill("SIGKILL");
  }

  private receive(text: string): void {
    this.output += text;
    while (this.requests.length > 0) {
      const lastLine = this.output.search(this.requests[0].lastLine);
      const end = lastLine < 0 ? -1 : this.output.indexOf("\n", lastLine);
      if (end < 0) return;
      this.requests.shift()?.resolve(this.output.slice(0, end));
      this.output = this.output.slice(end + 1);
    }
  }

  private fail(what: string): void {
    this.failure ??= new InputError(`the engine ${quote(this.program)} ${what}`);
    for (const request of this.requests.splice(0)) request.reject(this.failure);
    this.close();
  }
}

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";
import { BUNDLE } from "./paths.ts";

export function runNode(args, input = "") {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    input,
    encoding: "utf8",
    cwd: tmpdir(),
    maxBuffer: 2 ** 26,
  });
  return { status, stdout, stderr, lines: stdout.split("\n").filter(Boolean) };
}

export const runPincer = (...args) => runNode([BUNDLE, ...args]);

/** Pipes commands, separated by ";", into the built engine in one write, and returns its lines. */
export function script(commands) {
  const { status, stderr, lines } = runNode([BUNDLE], `${commands.replaceAll(";", "\n")}\n`);
  if (status !== 0 || stderr !== "") throw new Error(`exit code ${status}: ${stderr}`);
  return lines;
}

export const bestMoves = (lines) =>
  lines.filter((line) => line.startsWith("bestmove")).map((line) => line.split(" ")[1]);
export const errorsIn = (lines) => lines.filter((line) => line.startsWith("info string error: "));
export const lastInfo = (lines) => lines.findLast((line) => line.includes(" score "));
export const pvOf = (line) => line.split(" pv ")[1].split(" ");

/** A running engine that lasts as long as the test. */
export function startEngine(command = process.execPath, args = [BUNDLE], options = {}) {
  const child = spawn(command, args, { cwd: tmpdir(), ...options });
  const output = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const exited = once(child, "exit");
  onTestFinished(() => void child.kill());
  const send = (commands) => child.stdin.write(`${commands.replaceAll(";", "\n")}\n`);
  async function until(pattern) {
    const lines = [];
    do {
      const { value, done } = await output.next();
      if (done) throw new Error(`the engine ended after: ${lines.join("\n")}`);
      lines.push(value);
    } while (!pattern.test(lines.at(-1)));
    return lines;
  }
  return {
    child,
    exited,
    send,
    until,
    ask(commands, pattern = /^bestmove/) {
      send(commands);
      return until(pattern);
    },
  };
}

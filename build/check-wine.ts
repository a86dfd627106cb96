/** Checks dist/pincer-win-x64.exe under Wine, as Arena would drive it. Needs Debian's wine and `npm run package`. */
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { InputError } from "../engine/errors.ts";
import { parseFen, START_FEN } from "../engine/formats/fen.ts";
import { parseUci } from "../engine/formats/notation.ts";
import { endingOf } from "../engine/formats/rules.ts";
import { runCommand } from "../src/node/command.ts";
import { provideNode } from "./node-binaries.ts";

const EXECUTABLE = "dist/pincer-win-x64.exe";
const LONGEST_RUN_MS = 300_000;

/** Node cannot open a Unix pipe as a stream under Wine. This relay gives the engine Windows pipes, as a GUI does. */
const RELAY = `const fs = require("fs");
const engine = require("child_process").spawn(process.argv[1]);
fs.createReadStream(null, { fd: 0 }).on("data", (data) => engine.stdin.write(data));
engine.stdout.on("data", (data) => fs.writeSync(1, data));
engine.stderr.on("data", (data) => fs.writeSync(1, "error: " + data + "\\n"));
engine.on("close", (code) => fs.writeSync(1, "exit code " + code + "\\n"));`;

runCommand("check-wine", async () => {
  if (!existsSync(EXECUTABLE)) throw new InputError("run npm run package first");
  // Outside the checkout: a Wine prefix links to the root folder, and tools that walk the checkout would follow.
  const env = { ...process.env, WINEPREFIX: join(tmpdir(), "pincer-wine"), WINEDEBUG: "-all" };
  execFileSync("wine", ["winecfg", "-v", "win10"], { env, stdio: "ignore" });
  const relay = spawn("wine", [provideNode("win-x64"), "-e", RELAY, EXECUTABLE], {
    env,
    // When the engine exits, Node opens the relay's stderr, and dies before it can tell us if that is a Unix pipe.
    stdio: ["pipe", "pipe", "ignore"],
    timeout: LONGEST_RUN_MS,
  });
  const output = createInterface({ input: relay.stdout })[Symbol.asyncIterator]();

  async function ask(commands: readonly string[], awaited: RegExp): Promise<string> {
    for (const command of commands) relay.stdin.write(`${command}\r\n`);
    for (let line = await output.next(); !line.done; line = await output.next()) {
      if (awaited.test(line.value)) return line.value;
      assert.doesNotMatch(line.value, /error/);
    }
    throw new Error(`no ${awaited} after ${commands}`);
  }

  await ask(["xboard"], /^info string error: .*xboard/);
  await ask(["uci"], /^uciok/);
  await ask(["setoption name Hash value 32", "isready"], /^readyok/);
  await ask(["position startpos", "go infinite"], /^info depth 10/);
  console.log(`handshake done; stop gives ${await ask(["stop"], /^bestmove/)}`);
  for (const threads of [1, 2]) {
    await ask([`setoption name Threads value ${threads}`, "ucinewgame", "isready"], /^readyok/);
    const position = parseFen(START_FEN);
    const moves: string[] = [];
    while (!endingOf(position)) {
      const [, move] = (
        await ask([`position startpos moves ${moves.join(" ")}`, "go movetime 40"], /^bestmove/)
      ).split(" ");
      position.makeMove(parseUci(position, move));
      moves.push(move);
    }
    console.log(`Threads ${threads}: a game of ${moves.length} plies, ended by ${endingOf(position)}`);
  }
  assert.equal(await ask(["quit"], /^exit code/), "exit code 0");
  relay.stdin.end();
  await once(relay, "exit");
});

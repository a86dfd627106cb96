import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bestMoves, errorsIn, runNode, script, startEngine } from "../support/dialogue.ts";
import { BUNDLE } from "../support/paths.ts";
import { damagedText, KIWIPETE } from "../support/positions.ts";

const onLinux = process.platform === "linux";
const residentMegabytes = ({ pid }) =>
  Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;

describe("a refused position", () => {
  it.each([
    ["fen 8/8/8/3k4/8/8/1Q6/8 w - - 0 1", "no king"],
    ["fen x/9 z", "8 ranks"],
    ["fen 4k3/8/8/8/8/8/8/K3R3 w", "in check"],
    ["startpos moves e2e4 d4d5", '"d4d5"'],
    ["startpos e2e4", '"e2e4"'],
    ["", "expected"],
  ])("leaves none behind: position %s", (rest, cause) => {
    const lines = script(
      `position startpos;position ${rest};isready;go depth 2;position startpos;go depth 1`,
    );
    expect(errorsIn(lines)).toEqual([expect.stringContaining(cause), expect.stringContaining("no position")]);
    expect(lines).toContain("readyok");
    expect(bestMoves(lines)).toEqual(["0000", expect.stringMatching(/^[a-h]/)]);
  });
});

describe("nonsense", () => {
  it.each([
    ["go depth x", 'depth needs a number, not "x"'],
    ["go depth", "depth needs a number"],
    ["go depht 3", '"depht 3"'],
    ["ucinewgame now;go depth 1", '"now"'],
    ["go depth 999 nodes 2000", "using 100"],
    ["go depth 2 searchmoves e2e5", '"e2e5"'],
    ["setoption name Hash value -1;go depth 1", "using 1"],
    ["setoption name Colour value red;go depth 1", 'no option "Colour"'],
    ["setoption name Algorithm value Magic;go depth 1", "one of MTDf, NegaScout"],
    ["xboard;go depth 1", 'unknown command "xboard"'],
    ["joho go depth 1", 'go: ignoring "joho"'],
    ["setoption;go depth 1", "expected"],
    ["frobnicate\u0085\u2028bestmove;go depth 1", 'unknown command "frobnicate bestmove"'],
  ])("gets one error and one move: %j", (commands, cause) => {
    const lines = script(commands);
    expect(errorsIn(lines)).toEqual([expect.stringContaining(cause)]);
    expect(bestMoves(lines)).toEqual([expect.stringMatching(/^[a-h]/)]);
  });

  it("never crashes the engine, and each go gets one bestmove", () => {
    const samples = [
      `position fen ${KIWIPETE} moves e1g1 e8c8`,
      "position startpos moves e2e4 c7c5",
      "go wtime 10 btime 10 winc 1 binc 1 movestogo 3 searchmoves e2e4",
      "go ponder depth 3 nodes 500 mate 2",
      "setoption name Move Overhead value 30",
      "setoption name EvalFile value <empty>",
      "setoption name Algorithm value NegaScout",
      "debug off",
    ];
    const commands = fc.sample(damagedText(samples), 500).map((text) => text.replace(/[\r\n\0]/g, " "));
    const { status, stderr, lines } = runNode([BUNDLE], `${commands.join("\nstop\n")}\nstop\n`);
    expect([status, stderr]).toEqual([0, ""]);
    expect(bestMoves(lines)).toHaveLength(commands.filter((text) => /(^|\s)go(\s|$)/i.test(text)).length);
    expect(errorsIn(lines).filter((line) => /undefined|is not a function|thread died/.test(line))).toEqual(
      [],
    );
  });
});

describe("commands as people and Windows send them", () => {
  it("work as the clean ones do", () => {
    const untimed = (lines) => lines.map((line) => line.replace(/ (nps|time) \d+/g, ""));
    const messy = "\ufeff\r\n\r\nuci\r\n \t position\tstartpos  moves E2E4 \r\ngo  depth\t3";
    expect(untimed(runNode([BUNDLE], messy).lines)).toEqual(
      untimed(script("uci;position startpos moves e2e4;go depth 3")),
    );
  });
});

describe.skipIf(!onLinux)("memory", () => {
  it("stays bounded through 100 MB without a line end", async () => {
    const engine = startEngine();
    await engine.ask("isready", /^readyok/);
    const before = residentMegabytes(engine.child);
    engine.child.stdin.write(Buffer.alloc(100e6, "x"));
    expect(await engine.ask(";isready", /^readyok/)).toEqual([
      expect.stringContaining("more than 4 MiB"),
      "readyok",
    ]);
    expect(residentMegabytes(engine.child) - before).toBeLessThan(70);
  });

  it("follows Hash up and down, and a new game keeps the size", async () => {
    const engine = startEngine();
    // Node's own share depends on its version.
    const bareNode = Number(runNode(["-p", "String(process.memoryUsage.rss())"]).stdout) / 2 ** 20;
    for (const hash of [256, 128, 1]) {
      await engine.ask(`setoption name Hash value ${hash};ucinewgame;isready;go depth 8`);
      expect(residentMegabytes(engine.child)).toBeGreaterThan(hash + bareNode);
      expect(residentMegabytes(engine.child)).toBeLessThan(hash + bareNode + 60);
    }
  });

  it("starts with a Hash of 4096 MB", () => {
    expect(bestMoves(script("setoption name Hash value 4096;isready;go depth 5"))).toEqual([
      expect.stringMatching(/^[a-h]/),
    ]);
  });
});

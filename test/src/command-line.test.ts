import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { START_FEN } from "../../engine/formats/fen.ts";
import { version } from "../../package.json";
import { runPincer } from "../support/dialogue.ts";
import { BUNDLE, hasSharedData, scratchFile, sharedData } from "../support/paths.ts";
import { KIWIPETE } from "../support/positions.ts";

describe("pincer perft", () => {
  it("counts and divides", () => {
    const { lines } = runPincer("perft", "3", "--fen", KIWIPETE, "--divide");
    expect(lines).toContain("e1g1: 2059");
    expect(lines).toContain("Nodes searched: 97862");
  });

  it("fails on a wrong count or a bad line, and checks the rest", () => {
    const suite = scratchFile(
      "suite.epd",
      `${START_FEN} ;D1 20 ;D2 401 ;D3 1\nnonsense\n${START_FEN} ;D1 20\n`,
    );
    const { status, stdout } = runPincer("perft", "2", "--suite", suite);
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /line 2: invalid FEN.*\nline 1: depth 2 gives 400, not 401.*\n2 counts right, 1 wrong, 1 lines unreadable/,
    );
  });

  it.skipIf(!hasSharedData).each(["standard", "chess960"])("agrees with the public %s counts", (name) => {
    const { status, stdout } = runPincer("perft", "3", "--suite", sharedData(`perft/${name}.epd`));
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^\d{3,} counts right, 0 wrong/)]);
  });
});

describe("pincer bench", () => {
  const signature = (...args) =>
    /^(\d+) nodes \d+ nps$/.exec(runPincer("bench", "--depth", "6", ...args).lines.at(-1))[1];

  it("repeats, and depends on the algorithm", () => {
    expect(signature()).toBe(signature("--algorithm", "mtdf"));
    expect(signature()).not.toBe(signature("--algorithm", "NegaScout"));
  });

  it("exits quietly when its reader goes away", async () => {
    const child = spawn(process.execPath, [BUNDLE, "bench"]);
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await Promise.all([text(child.stderr), once(child, "exit")])).toEqual(["", [0, null]]);
  });
});

describe("the command line", () => {
  it("has help and a version", () => {
    expect(runPincer("--help").stdout).toContain("pincer perft DEPTH");
    expect(runPincer("--version").stdout).toBe(`Pincer ${version}\n`);
  });

  it.each([
    [["perft"], "needs a DEPTH"],
    [["perft", "x"], "DEPTH must be a number"],
    [["perft", "2", "--fen", "8/8"], "invalid FEN"],
    [["perft", "2", "--suite", "missing.epd"], '"missing.epd": no such file'],
    [["bench", "--fast"], "--fast"],
    [["bench", "--algorithm", "x"], "one of MTDf"],
    [["play"], "unknown command"],
  ])("refuses %j in one line", (args, cause) => {
    const { status, stderr } = runPincer(...args);
    expect([status, stderr.trim().split("\n")]).toEqual([2, [expect.stringContaining(cause)]]);
  });
});

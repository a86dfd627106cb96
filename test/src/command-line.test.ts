import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { START_FEN } from "../../engine/formats/fen.ts";
import { version } from "../../package.json";
import { runPincer, startEngine } from "../support/dialogue.ts";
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
      /line 1: depth 2 gives 400, not 401.*\nline 2: invalid FEN.*\n2 counts right, 1 wrong, 1 lines unreadable/,
    );
  });

  it("reads python-chess's layout", () => {
    const suite = `# counts\nid start\nepd ${START_FEN}\nperft 1 20\nperft 3 8,902\nperft 9 1\n\nid bad\nepd 8/8 w\nperft 1 1\n`;
    expect(runPincer("perft", "3", "--suite", scratchFile("a.perft", suite)).lines).toEqual([
      expect.stringContaining("line 9: invalid FEN"),
      "2 counts right, 0 wrong, 1 lines unreadable",
    ]);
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

  it("takes Stockfish's hash, threads and depth", () => {
    expect(runPincer("bench", "16", "1", "6").lines.at(-1)).toContain(`${signature()} nodes`);
  });

  it("exits quietly when its reader goes away", async () => {
    const child = spawn(process.execPath, [BUNDLE, "bench"]);
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await Promise.all([text(child.stderr), once(child, "exit")])).toEqual(["", [0, null]]);
  });
});

describe("UCI commands as arguments", () => {
  it.each([
    [["uci"], /^uciok$/],
    [["go", "depth", "5"], /^bestmove [a-h][12]/],
    [["position startpos moves f3 e5 g4", "go depth 5", "quit"], /^bestmove d8h4/],
    ["position startpos moves f3 e5 g4 go depth 5".split(" "), /^bestmove d8h4/],
  ])("runs %j", (args, lastLine) => {
    const { status, lines } = runPincer(...args);
    expect([status, lines.at(-1)]).toEqual([0, expect.stringMatching(lastLine)]);
  });

  it("exits with 2 after an error", () => expect(runPincer("position", "fen", "x").status).toBe(2));
});

describe.skipIf(process.platform === "win32")("Ctrl-C", () => {
  const FAILING = "6k1/5ppp/8/8/8/8/8/R3K3 w - - am Ra8;\n".repeat(5000);
  const SLOW = `${START_FEN} ;D1 20 ;D2 1 ;D12 1`;

  it.each([
    [["suite", "--movetime", "50"], FAILING, /^0 of \d+ solved; stopped/],
    [["perft", "12", "--suite"], SLOW, /^1 counts right, 1 wrong.*stopped/],
    [["perft", "7", "--divide"], "", /^Stopped after \d+ of 20 moves, with \d{8,} nodes/],
    [["bench"], "", /^nodes so far: \d+/],
    [["go", "infinite"], "", /^bestmove/],
  ])("gives the result so far of %j", async (args, file, result) => {
    const run = startEngine(process.execPath, [
      BUNDLE,
      ...args,
      ...(file ? [scratchFile("a.epd", file)] : []),
    ]);
    await run.until(/./);
    run.child.kill("SIGINT");
    await run.until(result);
    expect(await run.exited).toEqual([130, null]);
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
    [["bench", "10"], "--depth"],
    [["suite", "."], "directory"],
    [["play"], "unknown command"],
  ])("refuses %j in one line", (args, cause) => {
    const { status, stderr } = runPincer(...args);
    expect([status, stderr.trim().split("\n")]).toEqual([2, [expect.stringContaining(cause)]]);
  });
});

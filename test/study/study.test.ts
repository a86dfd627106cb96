import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { PARAMETERS } from "../../engine/core/parameters.ts";
import { START_FEN } from "../../engine/formats/fen.ts";
import { judgeClaims } from "../../study/claims.ts";
import { bootstrap, geometricMean } from "../../study/estimates.ts";
import { defaultPositions, pickPositions } from "../../study/positions.ts";
import { drawFigures } from "../../study/report/figures.ts";
import { Laboratory } from "../../study/trial.ts";
import { shippedTarget } from "../support/cores.ts";
import { runNode } from "../support/dialogue.ts";
import { scratchFile, scratchFolder, toolPath } from "../support/paths.ts";

describe("the counters", () => {
  it("count a search of depth 1 as one node and a leaf per move", () => {
    const [counts] = new Laboratory(shippedTarget).run({
      fen: START_FEN,
      algorithm: "AlphaBeta",
      depth: 1,
    }).depths;
    expect(counts).toMatchObject({ leaves: 20, nodes: 21, quiescenceNodes: 0, passes: 1 });
  });
});

describe("the verdicts", () => {
  const series = (...sizes) =>
    sizes.map((size) => ({
      depths: [{ leaves: size, nodes: size, milliseconds: size, passes: 4 }],
      cutNodes: [10],
      firstMoveCuts: [8],
      movesAtCutNodes: [12],
    }));
  const leafClaim = (...sizes) =>
    judgeClaims({ comparison: { MTDf: series(...sizes), NegaScout: series(100, 100, 100, 100) } })[0];

  it("follow the data", () => {
    expect(leafClaim(90, 91, 92, 89)).toMatchObject({ holds: true, isClear: true });
    expect(leafClaim(99, 101, 104, 98)).toMatchObject({ holds: false, isClear: true });
    expect(leafClaim(60, 120, 80, 110)).toMatchObject({ holds: true, isClear: false });
  });

  it("rest on geometric means", () => {
    expect(bootstrap([0.5, 2], geometricMean)).toEqual({ value: 1, low: 0.5, high: 2 });
  });
});

describe("the positions", () => {
  it("are 20 by default, and come in runs from a file", () => {
    expect(new Set(defaultPositions()).size).toBe(20);
    const games = Array.from({ length: 30 }, (_, index) => ({
      fen: START_FEN.replace(/1$/, index + 1),
      moves: [],
    }));
    expect(pickPositions(games, 10).map((fen) => Number(fen.split(" ")[5]))).toEqual([
      6, 7, 8, 9, 10, 21, 22, 23, 24, 25,
    ]);
  });

  it("come from all parts of a file that is too large to keep", () => {
    const games = Array.from({ length: 1000 }, (_, index) => ({
      fen: START_FEN.replace(/1$/, index + 1),
      moves: [],
    }));
    const numbers = pickPositions(games, 10, 100).map((fen) => Number(fen.split(" ")[5]));
    expect(new Set(numbers).size).toBe(10);
    expect([numbers[0], numbers.at(-1)].map((number) => Math.round(number / 250))).toEqual([1, 3]);
  });
});

describe("npm run study", () => {
  it("writes results and a self-contained report from a user's file, mates included", () => {
    const out = scratchFolder();
    const file = scratchFile(
      "mine.epd",
      Buffer.from(`\ufeff${START_FEN}\r\n6k1/5ppp/8/8/8/8/8/R3K3 w - - id "<b>";\r\n`, "utf16le"),
    );
    const { status, stdout } = runNode([
      toolPath("study"),
      "--depth",
      "3",
      "--positions",
      file,
      "--out",
      out,
    ]);
    const results = JSON.parse(readFileSync(join(out, "results.json"), "utf8"));
    const report = readFileSync(join(out, "report.html"), "utf8");
    expect([status, results.plan.positions.length, results.claims.length]).toEqual([0, 2, 19]);
    expect(report.match(/<svg/g)).toHaveLength(12);
    const [ours, coarse, fine] = results.settings;
    const grains = [ours, coarse, fine].map(({ MTDf }) =>
      [16, 4, 1].find((grain) => MTDf[0].depths.every(({ score }) => score % grain === 0)),
    );
    expect(grains[0]).toBeGreaterThanOrEqual(2 ** PARAMETERS.classicalGrainBits);
    expect(grains[1]).toBe(16);
    expect(grains[2]).toBeLessThan(16);
    const passes = fine.windows.map(({ NegaScout }) => NegaScout[0].depths[2].passes);
    expect(passes[0]).toBeGreaterThan(passes.at(-1));
    // Earlier results have one sweep more, which is ignored.
    const earlier = { ...results, sweeps: { ...results.sweeps, selective: results.comparison } };
    expect([judgeClaims(earlier).length, drawFigures(earlier).length]).toEqual([19, 12]);
    expect(report + stdout).not.toMatch(/NaN|<script|src=|<link/);
  });

  it("names the line of a file that it cannot read", () => {
    const { status, stderr } = runNode([
      toolPath("study"),
      "--positions",
      scratchFile("bad.pgn", "1. e4 e5\n2. Qh9"),
    ]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/bad.pgn": line 2: unreadable move "Qh9"/)]);
  });
});

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { describeElo, estimateElo } from "../../tools/screen/elo.ts";
import { ROOT, scratchFile } from "../support/paths.ts";
import { refusal, runTool } from "../train/support.ts";

const BUILT_IN = join(ROOT, "engine/default.nnue");
const WEAK = join(ROOT, "test/train/release-0.1.0/run/network.nnue");
const screen = (options) =>
  runTool("screen", { network: BUILT_IN, games: 6, nodes: 300, threads: 2, ...options });

describe("the screening match", () => {
  it("works out Elo and its error from pairs of games", () => {
    // 75%, with a deviation of 0.25 / √99: 70.1 to 79.9%, which is +147.8 to +240.0 Elo.
    const { elo, error } = estimateElo([...Array(50).fill(2), ...Array(50).fill(4)]);
    expect(elo).toBeCloseTo(190.8, 1);
    expect(error).toBeCloseTo(46.1, 1);
    expect(describeElo([3])).toMatch(/^1.5 points, too few/);
  });

  it("gives equal networks equal games", () => {
    expect(screen({}).stdout).toBe(`+0.0 ± 0.0 Elo in 6 games at 300 nodes: ${BUILT_IN}\n`);
  });

  it("counts for the network, not for the rival", () => {
    expect(screen({ rival: WEAK }).stdout).toMatch(/^6 points/);
    expect(screen({ nodes: 20, "rival-nodes": 3000 }).stdout).toMatch(/^0 points.* against 3,000/);
  });

  const CRIPPLED = "reverseFutilityPerDepth=-900,reductionBase=9000";
  const trying = (options) =>
    runTool("screen", { try: CRIPPLED, games: 4, nodes: 2000, threads: 1, ...options });

  it("counts for the side that was dealt a change, on a clock too", () => {
    const options = { try: `${CRIPPLED} vs Algorithm=negascout`, games: 8, clock: "60000+1000" };
    expect(runTool("screen", options).stdout).toMatch(
      /^(-\d|[0-3](\.5)? points).* at 60,000\+1,000 nodes: reverse/,
    );
  });

  it("resumes to the games of an unbroken run, even after a torn write", () => {
    const [whole, broken] = ["whole.pgn", "broken.pgn"].map((name) => scratchFile(name, ""));
    const { stdout } = trying({ out: whole });
    writeFileSync(broken, readFileSync(whole).subarray(0, readFileSync(whole).indexOf('[Round "2"]') + 40));
    expect(trying({ out: broken })).toMatchObject({
      stdout,
      stderr: expect.stringContaining("after 2 games"),
    });
    expect(readFileSync(broken, "utf8")).toBe(readFileSync(whole, "utf8"));
  });

  it("pools the runs of a file", () => {
    const out = scratchFile("games.pgn", "");
    trying({ out, games: 2 });
    trying({ out, games: 2, seed: 2 });
    expect(runTool("screen", { out }).stdout).toMatch(/ in 4 games at 2,000 nodes/);
  });

  it("refuses an unknown parameter, and leaves another program's file alone", () => {
    expect(trying({ try: "noSuchThing=1" })).toMatchObject(refusal("noSuchThing"));
    const out = scratchFile("mine.pgn", "1. e4 e5");
    expect(trying({ out })).toMatchObject(refusal("is not a file that"));
    expect(readFileSync(out, "utf8")).toBe("1. e4 e5");
  });

  it("plays no opening twice", () => {
    const openings = scratchFile("one.epd", "4k3/pp6/8/8/8/8/6PP/4K3 w - -\n");
    expect(screen({ openings })).toMatchObject(refusal("too few openings: 1, for 3 pairs"));
  });
});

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
    expect(screen({}).stdout).toBe("+0.0 ± 0.0 Elo in 6 games at 300 nodes\n");
  });

  it("counts for the network, not for the rival", () => {
    expect(screen({ rival: WEAK }).stdout).toMatch(/^6 points/);
    expect(screen({ nodes: 20, "rival-nodes": 3000 }).stdout).toMatch(/^0 points.* against 3,000/);
  });

  it("plays no opening twice", () => {
    const openings = scratchFile("one.epd", "4k3/pp6/8/8/8/8/6PP/4K3 w - -\n");
    expect(screen({ openings })).toMatchObject(refusal("too few openings: 1, for 3 pairs"));
  });
});

import { describe, expect, it } from "vitest";
import { matedIn, mateIn } from "../../engine/core/score.ts";
import { guessShiftOf, settle } from "../../engine/threads/lazy-smp.ts";

const report = ([move, depth, score], nodes = 0) => ({ depth, nodes, lines: [{ score, moves: [move] }] });

it("starts two threads on different sides of the guess, and one on the guess itself", () => {
  expect([guessShiftOf(0, 2), guessShiftOf(1, 2), guessShiftOf(0, 1)].map(Math.sign)).toEqual([-1, 1, 0]);
  expect(guessShiftOf(255, 256)).not.toBeUndefined();
});

describe("the vote", () => {
  // Each thread is a move, a depth and a score. The lead comes first.
  it.each([
    ["the deeper thread", "b", ["a", 12, 30], ["b", 13, 10]],
    ["the lead, if it is deeper", "a", ["a", 13, 10], ["b", 12, 30]],
    ["the higher score at the same depth", "b", ["a", 12, 10], ["b", 12, 30]],
    ["the lead, all else being equal", "a", ["a", 12, 10], ["b", 12, 10]],
    ["two threads against one a ply deeper", "b", ["a", 13, 30], ["b", 12, 10], ["b", 12, 10]],
    ["one thread against two far shallower", "a", ["a", 16, 10], ["b", 12, 30], ["b", 12, 30]],
    ["a mate, however shallow", "b", ["a", 20, 900], ["b", 5, mateIn(5)]],
    ["the shorter mate", "a", ["a", 9, mateIn(3)], ["b", 20, mateIn(5)], ["b", 20, mateIn(5)]],
    ["the lead, if it sees a loss", "a", ["a", 12, matedIn(8)], ["b", 12, -900], ["b", 12, -900]],
  ])("goes to %s", (_, move, lead, ...helpers) => {
    const others = helpers.map((helper) => report(helper));
    expect(settle(report(lead), others, {}).lines[0].moves).toEqual([move]);
  });

  it("gives the winner's depth with the lead's count of nodes, which is the latest", () => {
    const result = settle(report(["a", 12, 0], 5000), [report(["b", 13, 0], 4000)], {});
    expect(result).toMatchObject({ depth: 13, nodes: 5000 });
  });

  it("is not held for a fixed depth, or for several lines", () => {
    const helpers = [report(["b", 20, 50])];
    const lead = report(["a", 12, 0]);
    const twoLines = { ...lead, lines: [...lead.lines, { score: -9, moves: ["c"] }] };
    expect(settle(lead, helpers, { depth: 12 })).toBe(lead);
    expect(settle(twoLines, helpers, {})).toBe(twoLines);
  });
});

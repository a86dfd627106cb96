import { describe, expect, it } from "vitest";
import { perft } from "../../../engine/drivers/perft.ts";
import { PerftCache } from "../../../engine/drivers/perft-cache.ts";
import { onBoard } from "../../support/cores.ts";
import { runPincer } from "../../support/dialogue.ts";
import { KIWIPETE, PINNED_PAWNS } from "../../support/positions.ts";

describe("the perft cache", () => {
  it("holds counts beyond 32 bits, by key and depth", () => {
    const cache = new PerftCache(new ArrayBuffer(16));
    cache.store(-5, 6, 11, 2097651003696806);
    expect([
      cache.find(-5, 6, 11),
      cache.find(-5, 6, 10),
      cache.find(-5, 7, 11),
      cache.find(-4, 6, 11),
    ]).toEqual([2097651003696806, undefined, undefined, undefined]);
  });

  it("keeps nothing of a count that was stopped", () => {
    const cache = new PerftCache(new ArrayBuffer(2 ** 20));
    let polls = 0;
    expect(perft(onBoard(PINNED_PAWNS), 6, { cache, shouldStop: () => ++polls > 20 })).toBeNaN();
    expect(perft(onBoard(PINNED_PAWNS), 6, { cache })).toBe(11030083);
  });
});

describe("pincer perft", () => {
  const divide = (depth, ...flags) =>
    runPincer("perft", depth, "--fen", KIWIPETE, "--divide", ...flags).lines.slice(0, -1);

  it.each([
    ["0", 1],
    ["2", 2039],
    ["4", 4085603],
  ])("divides depth %s alike with threads and a hash", (depth, total) => {
    const alone = divide(depth);
    expect(alone.at(-1)).toBe(`Nodes searched: ${total}`);
    expect(divide(depth, "--threads", "3", "--hash", "1")).toEqual(alone);
  });

  it.each([
    ["--threads", "0"],
    ["--hash", "lots"],
  ])("refuses %s %s", (flag, value) => {
    expect(runPincer("perft", "1", flag, value)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`${flag} must be`),
    });
  });
});

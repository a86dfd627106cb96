import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { Core } from "../../../../engine/bridge/core.ts";
import { decodeNetwork } from "../../../../engine/formats/network.ts";
import { Random } from "../../../../engine/play/random.ts";
import { checkedTarget, onBoard, TARGETS } from "../../../support/cores.ts";
import { hasSharedData } from "../../../support/paths.ts";
import { flipColours } from "../../../support/positions.ts";
import { openTables, randomPosition } from "../../../support/tables.ts";

describe.each([
  ["the classical evaluator", undefined],
  ["the network", decodeNetwork(readFileSync("engine/default.nnue"))],
])("%s", (_, network) => {
  const core = new Core(checkedTarget);
  core.useNetwork(network);
  const sizes = (fen) =>
    [fen, flipColours(fen)].map((either) => {
      onBoard(either, core);
      return Math.abs(core.evaluate());
    });

  it.each([
    ["a lone bishop", "8/8/3k4/8/8/8/4B3/4K3 w"],
    ["two knights", "8/8/3k4/8/8/8/3NN3/4K3 w"],
    ["two bishops of one colour", "8/8/3k4/8/8/3B4/4B3/4K3 w"],
    ["a knight against a pawn", "8/3p4/3k4/8/8/8/4N3/4K3 w"],
    ["the wrong bishop", "7k/8/8/7P/8/8/4B3/4K3 w"],
    ["the wrong bishop with two pawns", "8/1k6/8/P7/P7/8/3B4/4K3 w"],
    ["rook's pawns", "7k/8/8/7P/7P/8/8/4K3 w"],
    ["a pawn with the opposition lost", "8/4k3/8/4K3/4P3/8/8/8 w"],
    ["a rook against a bishop", "8/8/3kb3/8/8/8/8/R3K3 w"],
    ["rook and knight against a rook", "7r/8/3k4/8/8/8/4N3/R3K3 w"],
  ])("scores %s near 0", (_, fen) => {
    expect(Math.max(...sizes(fen))).toBeLessThan(70);
  });

  it.each([
    ["the right bishop", "7k/8/8/7P/8/8/3B4/4K3 w"],
    ["the wrong bishop, with the king cut off", "8/6K1/8/k6P/8/8/4B3/8 w"],
    ["a pawn with the opposition", "8/4k3/8/4K3/4P3/8/8/8 b"],
    ["a queen against a rook", "8/8/3kr3/8/8/8/8/Q2K4 w"],
  ])("scores %s as a lead", (_, fen) => {
    expect(Math.min(...sizes(fen))).toBeGreaterThan(100);
  });
});

describe.skipIf(!hasSharedData).each(TARGETS)("king and pawn against king in %s", (_, target) => {
  it("is won exactly where the tablebases say so", () => {
    const core = new Core(target);
    const { tablebase } = openTables();
    const random = new Random(1);
    for (let count = 0; count < 2000; count++) {
      const board = onBoard(randomPosition("KPvK", random), core);
      expect(Math.sign(core.evaluate())).toBe(Math.sign(tablebase.probeWdl(board)));
    }
  });
});

import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { Core } from "../../../../engine/bridge/core.ts";
import { corrected, learnError } from "../../../../engine/core/search/correction.ts";
import { parseFen } from "../../../../engine/formats/fen.ts";
import { decodeNetwork } from "../../../../engine/formats/network.ts";
import { Random } from "../../../../engine/play/random.ts";
import { checkedTarget, onBoard, TARGETS } from "../../../support/cores.ts";
import { hasSharedData } from "../../../support/paths.ts";
import { flipColours } from "../../../support/positions.ts";
import { openTables, randomPosition } from "../../../support/tables.ts";

const WON = 800;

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
    ["a rook against a rook", "7r/8/3k4/8/8/8/8/R3K3 w"],
    ["a queen against a queen", "6q1/8/3k4/8/8/8/8/Q3K3 w"],
    ["a bishop against a knight", "7n/8/3k4/8/8/8/8/B3K3 w"],
    ["a queen against a rook's pawn on the seventh", "6Q1/8/8/8/6K1/8/p7/1k6 w"],
    ["a queen against a bishop's pawn on the seventh", "6Q1/6K1/8/8/8/8/2p5/1k6 w"],
    ["two minor pieces against a rook", "7r/8/3k4/8/8/8/3BN3/4K3 w"],
    ["two minor pieces against a bishop", "6b1/8/3k4/8/8/8/3BN3/4K3 w"],
    ["rook and knight against rook and bishop", "6br/8/3k4/8/8/8/4N3/R3K3 w"],
    ["bishop and pawn against a king that cannot be driven off", "4k1n1/8/8/4P3/3K4/8/3B4/8 w"],
  ])("scores %s as 0", (_, fen) => {
    expect(sizes(fen)).toEqual([0, 0]);
  });

  it.each([
    ["a rook against a bishop", "8/8/3kb3/8/8/8/8/R3K3 w"],
    ["rook and knight against a rook", "7r/8/3k4/8/8/8/4N3/R3K3 w"],
  ])("scores %s as far from won", (_, fen) => {
    expect(Math.max(...sizes(fen))).toBeLessThan(WON / 4);
  });

  it.each([
    ["the bishop's corner to the other", "8/8/8/4K3/3N4/8/3B4/k7 w", "k7/8/8/3NK3/8/8/3B4/8 w"],
    ["a near knight to a far one", "8/8/8/4K3/3N4/8/3B4/k7 w", "6N1/8/8/4K3/8/8/3B4/k7 w"],
  ])("with bishop and knight prefers %s", (_, better, worse) => {
    expect(Math.min(...sizes(better))).toBeGreaterThan(Math.max(...sizes(worse)));
  });

  it.each([
    ["the right bishop", "7k/8/8/7P/8/8/3B4/4K3 w"],
    ["the wrong bishop, with the king cut off", "8/6K1/8/k6P/8/8/4B3/8 w"],
    ["a pawn with the opposition", "8/4k3/8/4K3/4P3/8/8/8 b"],
    ["a queen against a rook", "8/8/8/8/2K5/8/kr6/4Q3 w"],
    ["queen and pawn against a rook", "8/8/8/8/2K5/6P1/kr6/4Q3 w"],
    ["a queen against a knight's pawn on the seventh", "6Q1/6K1/8/8/8/8/1p6/2k5 w"],
  ])("scores %s as won", (_, fen) => {
    expect(Math.min(...sizes(fen))).toBeGreaterThan(WON);
  });
});

it("keeps a known score out of reach of the fifty-move count and of correction history", () => {
  for (const [fen, score] of [
    ["8/8/8/8/2K5/6P1/kr6/4Q3 w - - 60 90", 1200],
    ["7k/1p6/8/7P/7P/8/4B3/4K3 w", 0],
  ]) {
    const position = parseFen(fen);
    learnError(position, 500, 10);
    expect(corrected(position, score)).toBe(score);
  }
});

describe.skipIf(!hasSharedData)("the evaluation against the tablebases", () => {
  function wrongVerdicts(ending, target, count) {
    const core = new Core(target);
    const { tablebase } = openTables();
    const random = new Random(1);
    let wrong = 0;
    for (let index = 0; index < count; index++) {
      const board = onBoard(randomPosition(ending, random), core);
      const score = core.evaluate();
      const verdict = score === 0 || Math.abs(score) > WON ? Math.sign(score) : undefined;
      if (verdict !== Math.sign(tablebase.probeWdl(board))) wrong++;
    }
    return wrong;
  }

  it.each(TARGETS)("is always right about king and pawn against king in %s", (_, target) => {
    expect(wrongVerdicts("KPvK", target, 2000)).toBe(0);
  });

  // The rest are tricks after a promotion, and for the queen those in which it hangs. The search sees them.
  it.each([
    ["KBPvK", 1],
    ["KNPvK", 1],
    ["KPPvK", 3],
    ["KBvKP", 3],
    ["KNvKP", 3],
    ["KRvKP", 6],
    ["KPvKP", 20],
    ["KQvKP", 60],
  ])("is wrong about %s at most %i times in 1,000", (ending, most) => {
    expect(wrongVerdicts(ending, checkedTarget, 1000)).toBeLessThanOrEqual(most);
  });
});

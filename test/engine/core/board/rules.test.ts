import { describe, expect, it } from "vitest";
import { Core } from "../../../../engine/bridge/core.ts";
import { exchangeAtLeast } from "../../../../engine/core/board/exchange.ts";
import { parseFen, START_FEN } from "../../../../engine/formats/fen.ts";
import { parseUci } from "../../../../engine/formats/notation.ts";
import { endingOf } from "../../../../engine/formats/rules.ts";
import { onBoard, TARGETS } from "../../../support/cores.ts";
import { positionAfter } from "../../../support/positions.ts";

describe.each(TARGETS)("the end of a game in %s", (_, target) => {
  const core = new Core(target);

  it.each([
    ["repetition", START_FEN, "e2e4 g8f6 g1f3 f6g8 f3g1 g8f6 g1f3 f6g8 f3g1"],
    [undefined, START_FEN, "e2e4 g8f6 g1f3 f6g8 f3g1"],
    ["repetition", "4k3/8/8/8/4p3/8/3P4/K3R3 w - - 0 1", "d2d4 e8e7 a1b1 e7e8 b1a1 e8e7 a1b1 e7e8 b1a1"],
    [undefined, "4k3/8/8/8/4p3/8/3P4/K4R2 w - - 0 1", "d2d4 e8e7 a1b1 e7e8 b1a1 e8e7 a1b1 e7e8 b1a1"],
    ["checkmate", "6k1/5ppp/8/8/8/8/8/R3K3 w - - 99 90", "a1a8"],
    ["fifty moves", "6k1/5ppp/8/8/8/8/8/R3K3 w - - 99 90", "a1a7"],
    ["stalemate", "k7/2Q5/8/8/8/8/8/4K3 b", ""],
    ["insufficient material", "k7/8/8/8/8/8/8/4KN2 b", ""],
    ["insufficient material", "k1b5/8/8/8/8/8/8/4KB2 b", ""],
    [undefined, "kb6/8/8/8/8/8/8/4KB2 b", ""],
    [undefined, "kn6/8/8/8/8/8/8/4KN2 b", ""],
  ])("is %s from %s after %s", (ending, fen, moves) => {
    const position = positionAfter(fen, moves);
    expect([endingOf(position), onBoard(position, core).ending]).toEqual([ending, ending]);
  });
});

describe("static exchange evaluation", () => {
  it.each([
    ["a free pawn", "4k3/8/8/4p3/8/8/8/4RK2 w", "e1e5", 100],
    ["a guarded pawn", "4k3/8/3p4/4p3/8/8/8/4RK2 w", "e1e5", -400],
    ["a rook behind a rook", "4r1k1/8/8/4p3/8/8/4R3/4RK2 w", "e2e5", 100],
    ["a king that may not retake", "8/8/5k2/4p3/8/8/4R3/4R1K1 w", "e2e5", 100],
    ["a queen that should not retake", "4q1k1/8/8/4p3/8/5N2/8/4R1K1 w", "f3e5", 100],
    ["en passant", "3r2k1/8/8/3pP3/8/8/8/3R2K1 w - d6", "e5d6", 100],
    ["a promotion that is taken", "r5k1/3P4/8/8/8/8/8/6K1 w", "d7d8q", -100],
    ["a quiet move into an attack", "6k1/8/3p4/8/8/5N2/8/6K1 w", "f3e5", -320],
  ])("values %s", (_, fen, text, value) => {
    const position = parseFen(fen);
    const move = parseUci(position, text);
    expect([exchangeAtLeast(position, move, value), exchangeAtLeast(position, move, value + 1)]).toEqual([
      true,
      false,
    ]);
  });
});

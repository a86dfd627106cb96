import { describe, expect, it } from "vitest";
import { EXACT, LOWER_BOUND, UPPER_BOUND } from "../../../../engine/core/entry.ts";
import { matedIn, mateIn, TABLEBASE_WIN } from "../../../../engine/core/score.ts";
import { PV_NODE } from "../../../../engine/core/search/stack.ts";
import { START_FEN } from "../../../../engine/formats/fen.ts";
import { positionAfter } from "../../../support/positions.ts";
import { BACK_RANK, moveIn, only, QUIET } from "../../../support/single-rules.ts";

describe("a stored bound", () => {
  it.each([
    ["settles a node from below", 3, LOWER_BOUND, 700, 600, 3, true],
    ["settles a node from above", 3, UPPER_BOUND, -700, -600, 3, true],
    ["serves a shallower search", 5, LOWER_BOUND, 700, 600, 3, true],
    ["does not serve a deeper one from below", 2, LOWER_BOUND, 700, 600, 3, false],
    ["does not serve a deeper one from above", 2, UPPER_BOUND, -700, -600, 3, false],
    ["is no upper bound if it is a lower one", 3, LOWER_BOUND, -700, -600, 3, false],
    ["is no lower bound if it is an upper one", 3, UPPER_BOUND, 700, 600, 3, false],
    ["holds at any depth if it is a proven win", 1, LOWER_BOUND, mateIn(8), 600, 3, true],
    ["holds at any depth if it is a proven loss", 1, UPPER_BOUND, matedIn(7), -600, 3, true],
  ])("%s", (_, draft, kind, score, bound, depth, settles) => {
    const { test, seed } = only("", QUIET);
    seed(draft, kind, score);
    expect(test(bound, depth) === score).toBe(settles);
  });

  it.each([
    [LOWER_BOUND, 700, 600],
    [UPPER_BOUND, -700, -600],
  ])("of kind %i serves only its own depth with Selective off", (kind, score, bound) => {
    const { test, seed } = only("", QUIET, { selective: false });
    seed(3, kind, score);
    expect([test(bound, 3) === score, test(bound, 2) === score]).toEqual([true, false]);
  });

  it("is not exact for a score on the edge of the window", () => {
    const kindAt = (above) => {
      const { test, stores } = only("", BACK_RANK, { selective: false });
      test(mateIn(2) + above, 1);
      return stores.at(-1).kind;
    };
    expect([kindAt(0), kindAt(1)]).toEqual([LOWER_BOUND, UPPER_BOUND]);
  });

  it("is not left by a root that was allowed only some of its moves", () => {
    const storesAtRoot = (moves) => {
      const { core, draftsOf } = only("", QUIET);
      core.searchRoot(899, 900, 1, 0, moves);
      return draftsOf("");
    };
    expect([storesAtRoot([]), storesAtRoot([moveIn(QUIET, "h2h3")])]).toEqual([[1], []]);
  });

  it("gives the deeper of two that contradict each other as the estimate", () => {
    const { node, test, seed } = only("", QUIET);
    seed(2, LOWER_BOUND, 300);
    seed(1, UPPER_BOUND, -300);
    test(600, 3);
    expect(node.estimate).toBe(300);
  });

  it("does not settle a PV node", () => {
    const { test, seed } = only("", QUIET);
    seed(3, LOWER_BOUND, 700);
    expect(test(600, 2, PV_NODE)).toBeLessThan(600);
  });

  it("counts a mate from the node that reads it", () => {
    const { test, stores } = only("", BACK_RANK);
    expect([test(2000, 1), stores.at(-1).score, test(2000, 1)]).toEqual([mateIn(2), mateIn(1), mateIn(2)]);
  });

  it.each([
    ["a score at a much lower count", 0, 90, 700],
    ["a score at the count before, near the end", 90, 91, 700],
    ["a mate that would now come too late", 0, 15, mateIn(90)],
    ["a loss that would now come too late", 0, 15, matedIn(91)],
  ])("under the fifty-move rule is not taken from %s", (_, before, now, score) => {
    const at = (clock) => positionAfter(QUIET.replace("0 1", `${clock} 90`));
    const { core, test, seed } = only("", QUIET);
    core.board.load(at(before));
    const bound = 600 * Math.sign(score);
    seed(9, score > 0 ? LOWER_BOUND : UPPER_BOUND, score);
    expect(test(bound, 1)).toBe(score);
    core.board.load(at(now));
    expect(Math.abs(test(bound, 1))).toBeLessThan(600);
  });

  it("is what a finished node leaves, by where its score fell", () => {
    const kindFor = (below, above) => {
      const { search, evaluation, stores } = only("", START_FEN);
      const score = search(evaluation + below, evaluation + above, 1, PV_NODE);
      expect(stores.at(-1)).toMatchObject({ path: "", draft: 1, score });
      return stores.at(-1).kind;
    };
    expect([kindFor(-900, -800), kindFor(-900, 900), kindFor(800, 900)]).toEqual([
      LOWER_BOUND,
      EXACT,
      UPPER_BOUND,
    ]);
  });
});

describe("a win in the tablebases", () => {
  const tablebases = {
    mostPieces: 32,
    probe: (ply) => (ply % 2 === 1 ? TABLEBASE_WIN - ply : ply - TABLEBASE_WIN),
  };

  it("is stored as a lower bound", () => {
    const { test, stores } = only("", BACK_RANK, { tablebases });
    expect([test(0, 2), stores]).toMatchObject([
      TABLEBASE_WIN - 1,
      [{ kind: LOWER_BOUND, score: TABLEBASE_WIN }],
    ]);
  });

  it("hides no mate, and stands where none is found", () => {
    const scoreIn = (fen) => only("", fen, { tablebases }).test(TABLEBASE_WIN, 1);
    expect([scoreIn(BACK_RANK), scoreIn(QUIET)]).toEqual([mateIn(2), TABLEBASE_WIN - 1]);
  });
});

import { describe, expect, it } from "vitest";
import { LOWER_BOUND, UPPER_BOUND } from "../../../../engine/core/entry.ts";
import { PARAMETERS } from "../../../../engine/core/parameters.ts";
import { isDecisive, matedIn, mateIn, NO_SCORE } from "../../../../engine/core/score.ts";
import { position } from "../../../../engine/core/search/context.ts";
import { searchNode } from "../../../../engine/core/search/node.ts";
import {
  allowsLateMovePruning,
  allowsReverseFutility,
  allowsSeePruning,
  futilityCeiling,
} from "../../../../engine/core/search/pruning.ts";
import { ALL_NODE, CUT_NODE, PV_NODE } from "../../../../engine/core/search/stack.ts";
import { makeUci } from "../../../../engine/formats/notation.ts";
import { legalMoves } from "../../../../engine/formats/rules.ts";
import { positionAfter } from "../../../support/positions.ts";
import {
  BACK_RANK,
  HANGING_KNIGHT,
  HANGING_QUEEN,
  moveIn,
  only,
  QUIET,
} from "../../../support/single-rules.ts";

const movesIn = (fen) => legalMoves(positionAfter(fen)).map((move) => makeUci(move));

const IN_CHECK = "6k1/5ppp/8/8/8/8/2Q2PP1/r5K1 w - - 0 1";
const PAWNS_ONLY = "6k1/5ppp/8/8/8/8/P4PPP/6K1 w - - 0 1";

describe("reverse futility pruning", () => {
  it("gives up a node far above beta, with a score between the two", () => {
    const { test, evaluation, children } = only("reverseFutility", QUIET);
    const believed = 4 * PARAMETERS.reverseFutilityBelievedPercent;
    expect([test(evaluation - 400, 3), children()]).toEqual([evaluation - 400 + believed, []]);
  });

  it.each([
    ["b3d4", true],
    ["b3a5", false],
  ])("asks for a wider margin if the hash move is quiet: %s, %s", (move, isWider) => {
    const parameters = { reverseFutilityQuietHashMove: 1000 };
    const { test, evaluation, seed, visits } = only("reverseFutility", HANGING_KNIGHT, { parameters });
    seed(0, LOWER_BOUND, -2000, moveIn(HANGING_KNIGHT, move));
    test(evaluation - 400, 2);
    expect(visits.length > 1).toBe(isWider);
  });

  it("asks for a wider margin where the evaluation was corrected", () => {
    const { node } = only("reverseFutility", QUIET, {
      parameters: { reverseFutilityCorrectionPercent: 200 },
    });
    const isPruned = (rawEval) =>
      allowsReverseFutility(
        Object.assign(node, { staticEval: 200, estimate: 200, rawEval, isImproving: false }),
        0,
        1,
      );
    expect([100, 200, 300].map(isPruned)).toEqual([false, true, false]);
  });

  it("spares a node that has been on the principal variation", () => {
    const { test, evaluation, visits } = only("reverseFutility", QUIET);
    test(evaluation - 400, 1, PV_NODE);
    visits.length = 0;
    test(evaluation - 400, 3);
    expect(visits.length).toBeGreaterThan(1);
  });

  it("leaves the evaluation in the table for the next pass", () => {
    const { test, evaluation, node } = only("reverseFutility", QUIET);
    const isNew = [1, 2].map(() => test(evaluation - 400, 3) && node.hasNewEval);
    expect(isNew).toEqual([true, false]);
  });

  it.each([
    ["just above beta", QUIET, 20, 3, CUT_NODE],
    ["on the principal variation", QUIET, 400, 3, PV_NODE],
    ["in check", IN_CHECK, 900, 3, CUT_NODE],
    ["within reach of the fifty-move rule", QUIET.replace("0 1", "98 90"), 400, 3, CUT_NODE],
  ])("searches a node %s", (_, fen, lead, depth, type) => {
    const { test, evaluation, visits } = only("reverseFutility", fen);
    test(evaluation - lead, depth, type);
    expect(visits.length).toBeGreaterThan(1);
  });
});

it.each([
  ["a pawn attacks a knight", "6k1/5ppp/1n6/8/p7/1N6/5PPP/6K1 w - - 0 1", true],
  ["a knight attacks a rook", "6k1/5ppp/8/n7/8/1R6/5PPP/6K1 w - - 0 1", true],
  ["a knight attacks a knight", HANGING_KNIGHT, false],
])("reverse futility pruning asks for a wider margin if %s: %s, %s", (_, fen, isWider) => {
  const parameters = { reverseFutilityThreatened: 1000 };
  const { test, evaluation, visits } = only("reverseFutility", fen, { parameters });
  test(evaluation - 400, 2);
  expect(visits.length > 1).toBe(isWider);
});

it.each([
  [-1, true],
  [1, false],
])(
  "a node whose evaluation has fallen counts as improving with beta %i above it: %s",
  (above, isImproving) => {
    const { core, node, evaluation } = only("", QUIET);
    Object.assign(node.parent, { latestEval: evaluation + 500 });
    Object.assign(node, { staticEval: -evaluation, reduction: 0 });
    searchNode(node.child, core.evaluate() + above - 1, core.evaluate() + above, 1, ALL_NODE);
    expect(node.child.isImproving).toBe(isImproving);
  },
);

it.each([
  [500, false],
  [-500, true],
])(
  "two plies after a check, an evaluation is set against the one before that: %i higher, %s",
  (higher, isImproving) => {
    const { core, node, evaluation } = only("", QUIET);
    Object.assign(node.parent, { staticEval: NO_SCORE, latestEval: evaluation + higher });
    searchNode(node.child, core.evaluate() + 99, core.evaluate() + 100, 1, ALL_NODE);
    expect(node.child.isImproving).toBe(isImproving);
  },
);

describe("razoring", () => {
  it("leaves a node far below alpha to quiescence", () => {
    const { test, evaluation, children } = only("razoring", QUIET);
    expect([test(evaluation + 600, 2), children()]).toEqual([evaluation, []]);
  });

  it("searches a node that is only a little below", () => {
    const { test, evaluation, children } = only("razoring", QUIET);
    test(evaluation + 100, 2);
    expect(children()).toHaveLength(movesIn(QUIET).length);
  });

  it("searches on if a capture saves it", () => {
    const { test, evaluation, draftsOf } = only("razoring", HANGING_QUEEN);
    test(evaluation + 600, 2);
    expect(draftsOf("")).toEqual([0, 2]);
  });
});

describe("the null move", () => {
  it("cuts off a node that holds even after passing", () => {
    const { test, evaluation, children } = only("nullMove", QUIET);
    expect(test(evaluation - 200, 5)).toBeGreaterThanOrEqual(evaluation - 200);
    expect(children()).toEqual(["null"]);
  });

  it("does not cut off if passing loses", () => {
    const { test, evaluation, children } = only("nullMove", HANGING_KNIGHT);
    test(evaluation - 100, 5);
    expect(children()).toEqual(["null", "b3a5"]);
  });

  it.each([
    ["with only pawns", PAWNS_ONLY, -200, CUT_NODE],
    ["below beta", QUIET, 50, CUT_NODE],
    ["on the principal variation", QUIET, -200, PV_NODE],
  ])("is not tried %s", (_, fen, above, type) => {
    const { test, evaluation, children } = only("nullMove", fen);
    test(evaluation + above, 3, type);
    expect(children()).not.toContain("null");
  });

  it("asks for a lead over beta", () => {
    const isTried = (lead) => {
      const { test, evaluation, children } = only("nullMove", QUIET, { parameters: { nullMoveMargin: 100 } });
      test(evaluation - lead, 3);
      return children().includes("null");
    };
    expect([isTried(50), isTried(150)]).toEqual([false, true]);
  });

  it("is never answered by another", () => {
    const { test, evaluation, visits } = only("nullMove", QUIET, {
      parameters: { nullMoveBaseReduction: 0, nullMoveMinDepth: 1 },
    });
    test(evaluation - 8, 4);
    expect(visits.filter(({ path }) => path.includes("null")).length).toBeGreaterThan(1);
    expect(visits.filter(({ path }) => path.includes("null null"))).toEqual([]);
  });

  // Black is mated after any move, and safe if he may pass.
  const ZUGZWANG = "kbK5/pp6/RP6/8/8/8/8/8 b - - 0 1";

  it("is verified at depth, which finds a zugzwang", () => {
    const scoreWith = (nullMoveVerifyMinDepth) =>
      only("nullMove", ZUGZWANG, { parameters: { nullMoveVerifyMinDepth, nullMoveDepthPercent: 34 } }).test(
        -900,
        13,
      );
    expect(isDecisive(scoreWith(100))).toBe(false);
    expect(scoreWith(13)).toBeLessThanOrEqual(matedIn(7));
  });

  it("is verified sooner with fewer pieces", () => {
    const isVerified = (fen) => {
      const { test, evaluation, children } = only("nullMove", fen, {
        parameters: { nullMoveVerifyPerPiece: 4 },
      });
      test(evaluation - 200, 5);
      return children().length > 1;
    };
    expect([isVerified(QUIET), isVerified(QUIET.replace("6K1", "1N4K1"))]).toEqual([true, false]);
  });

  it("proves no mate", () => {
    const { test, evaluation } = only("nullMove", ZUGZWANG.replace(" b ", " w "), {
      parameters: { nullMoveBaseReduction: 0, nullMoveLeadPerPly: 9999 },
    });
    expect(test(evaluation, 5)).toBe(evaluation);
  });

  it.each([
    ["nullMove", QUIET, -200, "null"],
    ["probCut", HANGING_QUEEN, 200, "b3a5"],
  ])("and ProbCut hand down the path's double extensions: %s", (rule, fen, above, child) => {
    const { test, evaluation, node, visits } = only(rule, fen);
    node.doubleExtensions = 2;
    node.child.doubleExtensions = 5;
    test(evaluation + above, 5);
    expect(visits.find(({ path }) => path === child).doubleExtensions).toBe(2);
  });
});

describe("ProbCut", () => {
  it("cuts off on a capture that wins by a margin, and stores no more than it has shown", () => {
    const { test, evaluation, stores } = only("probCut", HANGING_QUEEN);
    const score = test(evaluation + 200, 6);
    expect(stores.at(-1)).toMatchObject({
      path: "",
      kind: LOWER_BOUND,
      draft: 3,
      move: "b3a5",
      score: score + PARAMETERS.probCutMargin,
    });
  });

  it("does not cut off on a capture that is refuted", () => {
    const { test, evaluation, draftsOf } = only("probCut", "4r1k1/5ppp/8/q7/8/1N6/5PPP/6K1 w - - 0 1");
    expect(test(evaluation + 500, 5)).toBeLessThan(evaluation + 500);
    expect(draftsOf("")).toEqual([5]);
  });

  it("is skipped where a stored bound rules it out", () => {
    const { test, evaluation, seed, draftsOf } = only("probCut", HANGING_QUEEN);
    seed(4, UPPER_BOUND, evaluation + 250);
    test(evaluation + 200, 5);
    expect(draftsOf("")).toEqual([5]);
  });
});

describe("pruning of moves", () => {
  const searched = (rules, fen, above, depth, options) => {
    const { test, evaluation, children } = only(rules, fen, options);
    test(evaluation + above, depth, ALL_NODE);
    return children();
  };

  it("takes nothing away while its rules are off", () => {
    expect(searched("", QUIET, 900, 1).sort()).toEqual(movesIn(QUIET).sort());
  });

  it("stops at late quiet moves", () => {
    const parameters = { lateMoveImprovingPercent: 100 };
    expect(searched("lateMoves", QUIET, 900, 1, { parameters })).toHaveLength(PARAMETERS.lateMoveBase + 2);
  });

  it("stops later while their history is good, and sooner if it is bad", () => {
    const { node } = only("lateMoves", QUIET, { parameters: { lateMoveImprovingPercent: 100 } });
    node.isImproving = true;
    const firstPruned = (history) =>
      [...Array(30).keys()].find((moveNumber) => allowsLateMovePruning(node, 2, moveNumber, history));
    expect([-10000, 0, 10000].map(firstPruned)).toEqual([7, 9, 11]);
  });

  it.each(["h2h3", "b3a5"])("hopes for more from %s if its history is good", (move) => {
    const { node } = only("futility", HANGING_KNIGHT, { parameters: { futilityHistoryDivisor: 100 } });
    Object.assign(node, { staticEval: 0 }).threats.update(position);
    const ceiling = (history) => futilityCeiling(node, moveIn(HANGING_KNIGHT, move), history, 1);
    expect(ceiling(3000) - ceiling(0)).toBe(30);
  });

  it("skips futile moves, and counts what they might have reached", () => {
    const { test, evaluation, children } = only("futility", QUIET);
    expect(test(evaluation + 900, 1, ALL_NODE)).toBe(evaluation + PARAMETERS.futilityBase);
    expect(children()).toHaveLength(1);
  });

  it("hopes for more from a move on the principal variation", () => {
    const { test, evaluation } = only("futility", QUIET);
    expect(test(evaluation + 900, 1, PV_NODE)).toBe(
      evaluation + PARAMETERS.futilityBase + PARAMETERS.futilityFormerPv,
    );
  });

  it("never calls a check futile", () => {
    const { test, evaluation, seed } = only("futility", BACK_RANK);
    seed(0, LOWER_BOUND, 0, moveIn(BACK_RANK, "h2h3"));
    expect(test(evaluation + 900, 1, ALL_NODE)).toBe(mateIn(2));
  });

  it("skips quiet moves that keep failing", () => {
    expect(searched("history", QUIET, 900, 1, { parameters: { historyPruningPerDepth: -1 } })).toHaveLength(
      1,
    );
    expect(searched("history", QUIET, 900, 1)).toHaveLength(movesIn(QUIET).length);
  });

  it("skips moves that lose material", () => {
    const fen = "6k1/5ppp/1p6/8/8/1N6/5PPP/6K1 w - - 0 1";
    const children = searched("exchange", fen, 900, 1);
    expect(movesIn(fen).filter((move) => !children.includes(move))).toEqual(["b3a5", "b3c5"]);
  });

  it("lets a move with a good history lose more", () => {
    const fen = "6k1/5ppp/1p6/8/8/1N6/5PPP/6K1 w - - 0 1";
    const { node } = only("exchange", fen, { parameters: { exchangeQuietHistoryDivisor: 10 } });
    node.threats.update(position);
    const isPruned = (history) => allowsSeePruning(node, moveIn(fen, "b3a5"), history, 1, 0);
    expect([isPruned(0), isPruned(8000)]).toEqual([true, false]);
  });

  it("goes on while every move so far is mated", () => {
    // Only the late h3 and g3 and a few others stop the mate on the back rank.
    const fen = "4r1k1/5ppp/8/8/8/N7/5PPP/7K w - - 0 1";
    const { test, evaluation, seed } = only("futility lateMoves", fen);
    seed(0, LOWER_BOUND, -2000, moveIn(fen, "a3b5"));
    expect(isDecisive(test(evaluation + 900, 2, ALL_NODE))).toBe(false);
  });

  it("leaves pawn endings alone", () => {
    expect(searched("futility lateMoves", PAWNS_ONLY, 900, 1)).toHaveLength(movesIn(PAWNS_ONLY).length);
  });

  it("spares all moves in the search for a quicker mate", () => {
    const { test, children } = only("futility lateMoves", QUIET);
    test(mateIn(9), 1, ALL_NODE);
    expect(children()).toHaveLength(movesIn(QUIET).length);
  });
});

import { describe, expect, it } from "vitest";
import { EXACT, LOWER_BOUND, UPPER_BOUND } from "../../../../engine/core/entry.ts";
import { PARAMETERS } from "../../../../engine/core/parameters.ts";
import { isDecisive, matedIn, mateIn } from "../../../../engine/core/score.ts";
import { position } from "../../../../engine/core/search/context.ts";
import { lateMoveReduction, singularExtension } from "../../../../engine/core/search/depth-rules.ts";
import { searchNode } from "../../../../engine/core/search/node.ts";
import { allowsExchangePruning } from "../../../../engine/core/search/pruning.ts";
import { ALL_NODE, CUT_NODE, PV_NODE } from "../../../../engine/core/search/stack.ts";
import { makeUci } from "../../../../engine/formats/notation.ts";
import { legalMoves } from "../../../../engine/rules.ts";
import { positionAfter } from "../../../support/positions.ts";
import { BACK_RANK, moveIn, only, QUIET } from "../../../support/single-rules.ts";

const movesIn = (fen) => legalMoves(positionAfter(fen)).map((move) => makeUci(move));

const IN_CHECK = "6k1/5ppp/8/8/8/8/2Q2PP1/r5K1 w - - 0 1";
const PAWNS_ONLY = "6k1/5ppp/8/8/8/8/P4PPP/6K1 w - - 0 1";
const HANGING_QUEEN = "6k1/5ppp/8/q7/8/1N6/5PPP/6K1 w - - 0 1";
const HANGING_KNIGHT = "6k1/5ppp/8/n7/8/1N6/5PPP/6K1 w - - 0 1";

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
    Object.assign(node.parent, { staticEval: evaluation + 500 });
    Object.assign(node, { staticEval: -evaluation, reduction: 0 });
    searchNode(node.child, core.evaluate() + above - 1, core.evaluate() + above, 1, ALL_NODE);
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
    ["where no cutoff is expected", QUIET, -200, ALL_NODE],
  ])("is not tried %s", (_, fen, above, type) => {
    const { test, evaluation, children } = only("nullMove", fen);
    test(evaluation + above, 3, type);
    expect(children()).not.toContain("null");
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
    expect(scoreWith(13)).toBe(matedIn(3));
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

  it("skips futile moves, and counts what they might have reached", () => {
    const { test, evaluation, children } = only("futility", QUIET);
    expect(test(evaluation + 900, 1, ALL_NODE)).toBe(evaluation + PARAMETERS.futilityBase);
    expect(children()).toHaveLength(1);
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
    const isPruned = (history) => allowsExchangePruning(node, moveIn(fen, "b3a5"), history, 1, 0);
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

describe("depth", () => {
  it("is less for late moves", () => {
    const { test, evaluation, children, draftsOf } = only("reductions", QUIET);
    test(evaluation + 900, 4, ALL_NODE);
    expect([draftsOf(children()[0]), draftsOf(children().at(-1))]).toEqual([[3], [1]]);
  });

  it("is given back to a reduced move that beats alpha, and more if it is far ahead", () => {
    const { test, evaluation, seed, draftsOf } = only("reductions", HANGING_QUEEN, {
      parameters: { reductionNoisy: -100 },
    });
    seed(0, LOWER_BOUND, -2000, moveIn(HANGING_QUEEN, "h2h3"));
    test(evaluation + 600, 4, ALL_NODE);
    expect(draftsOf("b3a5")).toEqual([1, 4]);
  });

  it("is reduced less for a piece that flees from a cheaper one", () => {
    const fen = "6k1/5ppp/1n6/8/p7/1N6/5PPP/6K1 w - - 0 1";
    const reductionOf = (text) => {
      const { node } = only("reductions", fen, { parameters: { reductionEscape: 100 } });
      const move = moveIn(fen, text);
      Object.assign(node, { type: ALL_NODE, staticEval: 0, hashMove: 0 }).threats.update(position);
      position.makeMove(move);
      return lateMoveReduction(node, move, 0, 8, 10);
    };
    expect(reductionOf("h2h3") - reductionOf("b3d4")).toBe(1);
  });

  it.each([
    ["more where a cutoff is expected", { type: CUT_NODE }, 1],
    ["less where the evaluation was corrected upwards", { rawEval: -50 }, -1],
    ["less where it was corrected downwards", { rawEval: 50 }, -1],
  ])("is reduced %s", (_, change, plies) => {
    const parameters = { reductionCutNode: 100, reductionCorrectionPercent: 200 };
    const reductionWith = (fields) => {
      const { node } = only("reductions", QUIET, { parameters });
      const move = moveIn(QUIET, "h2h3");
      Object.assign(node, { type: ALL_NODE, staticEval: 0, rawEval: 0, hashMove: 0 }, fields).threats.update(
        position,
      );
      position.makeMove(move);
      return lateMoveReduction(node, move, 0, 8, 10);
    };
    expect(reductionWith(change) - reductionWith({})).toBe(plies);
  });

  it.each([
    ["more for a hash move that has saved a node far below beta", 200, CUT_NODE, 2],
    ["no more if the evaluation reaches beta by itself", 0, CUT_NODE, 1],
    ["no more where no cutoff is expected", 200, ALL_NODE, 1],
  ])("is %s", (_, above, type, draft) => {
    const { test, evaluation, seed, draftsOf } = only("", HANGING_QUEEN);
    seed(1, LOWER_BOUND, evaluation + 300, moveIn(HANGING_QUEEN, "b3a5"));
    test(evaluation + above, 2, type);
    expect(draftsOf("b3a5")).toEqual([draft]);
  });

  it.each([
    ["more after a much reduced move that raised the evaluation", 3, 50, 4],
    ["the same after a slightly reduced one", 1, 50, 3],
    ["less after a reduced move that lowered the evaluation", 1, -200, 2],
    ["the same after a move that was not reduced", 0, -200, 3],
  ])("is in hindsight %s", (_, reduction, gain, draft) => {
    const { test, evaluation, node, draftsOf } = only("", QUIET);
    Object.assign(node.parent, { reduction, staticEval: -evaluation - gain });
    test(evaluation - 50, 3);
    node.parent.reduction = 0;
    expect(draftsOf("")).toEqual([draft]);
  });

  it.each([
    ["one ply for a narrow lead", "h2h3", CUT_NODE, 1, 0, 1],
    ["two for a clear one", "h2h3", CUT_NODE, 15, 0, 2],
    ["three for a quiet move far ahead", "h2h3", CUT_NODE, 300, 0, 3],
    ["two for a capture far ahead", "b3a5", CUT_NODE, 300, 0, 2],
    ["one for a clear lead on the principal variation", "h2h3", PV_NODE, 30, 0, 1],
    ["two for a long lead there", "h2h3", PV_NODE, 300, 0, 2],
    ["one on a path that has had its fill", "h2h3", CUT_NODE, 300, 99, 1],
  ])("is extended for a singular move by %s", (_, move, type, lead, doubleExtensions, plies) => {
    const { node } = only("singular", HANGING_KNIGHT);
    Object.assign(node, { type, doubleExtensions, hashMove: moveIn(HANGING_KNIGHT, move) });
    expect(singularExtension(node, -lead, 0, 0)).toBe(plies);
  });

  it("is less where a cutoff is expected and no move is known", () => {
    const draftAt = (type) => {
      const { test, evaluation, draftsOf } = only("iterativeReduction", QUIET);
      test(evaluation - 50, 4, type);
      return draftsOf("");
    };
    expect([draftAt(CUT_NODE), draftAt(ALL_NODE)]).toEqual([[3], [4]]);
  });

  it("is more for a first move that checks", () => {
    const fen = "6k1/5pp1/7p/8/8/8/5PPP/R5K1 w - - 0 1";
    const { test, draftsOf } = only("", fen);
    test(0, 2);
    expect(draftsOf("a1a8")).toEqual([2]);
  });

  it("is more for a hash move without a rival", () => {
    const { test, seed, draftsOf } = only("singular", HANGING_QUEEN, {
      parameters: { singularMinDepth: 3 },
    });
    seed(2, LOWER_BOUND, 200, moveIn(HANGING_QUEEN, "b3a5"));
    test(100, 3);
    expect(draftsOf("b3a5")).toEqual([4]);
  });

  it("is saved by a multi-cut, which is not stored as if it had been searched", () => {
    const { test, seed, evaluation, children, draftsOf } = only("singular", QUIET, {
      parameters: { singularMinDepth: 3 },
    });
    seed(2, LOWER_BOUND, evaluation - 100, moveIn(QUIET, "h2h3"));
    expect(test(evaluation - 200, 3)).toBeGreaterThanOrEqual(evaluation - 200);
    expect(children()).not.toContain("h2h3");
    expect(draftsOf("")).toEqual([]);
  });

  it("is not spent on a window that no mate can reach", () => {
    const { test, visits } = only("", QUIET);
    expect([test(mateIn(1), 3), test(matedIn(1), 3), visits]).toEqual([mateIn(2), matedIn(1), []]);
  });
});

describe("quiescence", () => {
  it("skips a capture that cannot reach alpha, and counts what it might have won", () => {
    const { test, evaluation, children } = only("", HANGING_KNIGHT);
    expect([test(evaluation + 900, 0), children()]).toEqual([
      evaluation + 320 + PARAMETERS.quiescenceFutilityMargin,
      [],
    ]);
  });

  it("tries a recapture however little it wins", () => {
    const { test, evaluation, children } = only("", HANGING_KNIGHT);
    position.state.move = moveIn(HANGING_KNIGHT, "b3a5");
    test(evaluation + 900, 0);
    expect(children()).toEqual(["b3a5"]);
  });

  it("believes half of a capture's lead over beta, and all of it in the exact search", () => {
    const leadOf = (selective) => {
      const { test, evaluation } = only("", HANGING_QUEEN, { selective });
      return test(evaluation + 100, 0) - (evaluation + 100);
    };
    const exactLead = leadOf(false);
    expect(exactLead).toBeGreaterThan(500);
    expect(leadOf(true)).toBe(exactLead >> 1);
  });

  it("tries only the first few captures", () => {
    const fen = "6k1/8/8/p7/3p4/1N6/3p4/6K1 w - - 0 1";
    const { test, evaluation, children } = only("", fen, {
      parameters: { quiescenceFutilityMargin: 5000 },
    });
    test(evaluation + 2000, 0);
    expect(children()).toHaveLength(PARAMETERS.quiescenceMostCaptures);
  });

  it("needs just one way out of check", () => {
    const { test, children } = only("", "4k3/8/8/8/8/8/8/r3K3 w - - 0 1");
    test(0, 0);
    expect(children()).toHaveLength(1);
  });

  it("stores standing pat as the value when it fails low, and as a lower bound when it fails high", () => {
    const kindAt = (above) => {
      const { test, evaluation, stores } = only("", QUIET);
      test(evaluation + above, 0);
      return stores.map(({ kind, draft, score }) => [kind, draft, score - evaluation]);
    };
    expect([kindAt(50), kindAt(-50)]).toEqual([[[EXACT, 0, 0]], [[LOWER_BOUND, 0, 0]]]);
  });
});

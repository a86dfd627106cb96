import { describe, expect, it } from "vitest";
import { LOWER_BOUND } from "../../../../engine/core/entry.ts";
import { matedIn, mateIn } from "../../../../engine/core/score.ts";
import { position } from "../../../../engine/core/search/context.ts";
import { lateMoveReduction, singularExtension } from "../../../../engine/core/search/depth-rules.ts";
import { ALL_NODE, CUT_NODE, PV_NODE } from "../../../../engine/core/search/stack.ts";
import { HANGING_KNIGHT, HANGING_QUEEN, moveIn, only, QUIET } from "../../../support/single-rules.ts";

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
    ["more again if no move is known there", { type: CUT_NODE, hashMove: 0 }, 2],
    ["less at a former PV node", { wasPvNode: true }, -1],
    ["less again if that was searched as deep", { wasPvNode: true, upperDraft: 8 }, -2],
    ["less where the evaluation was corrected upwards", { rawEval: -50 }, -1],
    ["less where it was corrected downwards", { rawEval: 50 }, -1],
  ])("is reduced %s", (_, change, plies) => {
    const parameters = {
      reductionCutNode: 100,
      reductionCutNodeUnordered: 100,
      reductionFormerPvNode: 100,
      reductionFormerPvDraft: 100,
      reductionCorrectionPercent: 200,
    };
    const reductionWith = (fields) => {
      const { node } = only("reductions", QUIET, { parameters });
      const move = moveIn(QUIET, "h2h3");
      Object.assign(
        node,
        { type: ALL_NODE, staticEval: 0, rawEval: 0, hashMove: moveIn(QUIET, "g2g3") },
        fields,
      ).threats.update(position);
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
    ["less after a reduced move that lowered the evaluation", 2, -200, 2],
    ["the same if that one was barely reduced", 1, -200, 3],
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
    ["one for a capture with a clear lead", "b3a5", CUT_NODE, 15, 0, 1],
    ["one for a clear lead on the principal variation", "h2h3", PV_NODE, 30, 0, 1],
    ["two for a long lead there", "h2h3", PV_NODE, 60, 0, 2],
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

  it("is reduced less at the root", () => {
    const { node } = only("reductions", QUIET, { parameters: { reductionRoot: 100 } });
    const move = moveIn(QUIET, "h2h3");
    const fields = { type: ALL_NODE, staticEval: 0, rawEval: 0, hashMove: 0, isImproving: true, cutoffs: 0 };
    for (const entry of [node.parent, node]) Object.assign(entry, fields).threats.update(position);
    node.child.cutoffs = 0;
    position.makeMove(move);
    const [atRoot, below] = [node.parent, node].map((entry) => lateMoveReduction(entry, move, 0, 8, 10));
    expect(below - atRoot).toBe(1);
  });

  it("is more for a later move whose reduction is negative", () => {
    const { test, evaluation, children, draftsOf } = only("reductions", QUIET, {
      parameters: { reductionPvNode: 900, reductionMostExtension: 1 },
    });
    test(evaluation + 900, 2, PV_NODE);
    expect(draftsOf(children().at(-1))).toEqual([2]);
  });

  it("is kept on a principal variation that was searched deeper before", () => {
    const draftsAfter = (draft) => {
      const { test, evaluation, seed, draftsOf } = only("", QUIET);
      seed(draft, LOWER_BOUND, -2000, moveIn(QUIET, "h2h3"));
      test(evaluation - 200, 1, PV_NODE);
      return draftsOf("h2h3");
    };
    expect([draftsAfter(1), draftsAfter(2)]).toEqual([[0], [1]]);
  });

  it("is changed in hindsight before a stored bound is tried", () => {
    const { test, seed, evaluation, node } = only("", QUIET);
    seed(3, LOWER_BOUND, 700);
    Object.assign(node.parent, { reduction: 3, staticEval: -evaluation - 50 });
    expect(test(600, 3)).toBeLessThan(600);
  });

  it("is more for a hash move without a rival", () => {
    const { test, seed, draftsOf } = only("singular", HANGING_QUEEN, {
      parameters: { singularMinDepth: 3 },
    });
    seed(2, LOWER_BOUND, 200, moveIn(HANGING_QUEEN, "b3a5"));
    test(100, 3);
    expect(draftsOf("b3a5")).toEqual([5]);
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

  it("is not saved by a multi-cut on the principal variation", () => {
    const { test, seed, evaluation, children } = only("singular", QUIET, {
      parameters: { singularMinDepth: 2 },
    });
    seed(2, LOWER_BOUND, evaluation - 100, moveIn(QUIET, "h2h3"));
    test(evaluation - 200, 3, PV_NODE);
    expect(children()).toContain("h2h3");
  });

  it("is not spent on a window that no mate can reach", () => {
    const { test, visits } = only("", QUIET);
    expect([test(mateIn(1), 3), test(matedIn(1), 3), visits]).toEqual([mateIn(2), matedIn(1), []]);
  });
});

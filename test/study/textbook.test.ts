import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DUAL, MTD_BI, MTD_F, mtd, mtdStep, SSS } from "../../engine/drivers/mtd.ts";
import { legalMoves } from "../../engine/formats/rules.ts";
import { alphaBeta, aspirationNegaScout, minimax, negaScout } from "../../study/textbook/depth-first.ts";
import { memoryTest, mtdOnTree } from "../../study/textbook/memory-test.ts";
import { abSss, findCounterexample, leavesWithDeepening } from "../../study/textbook/reordering.ts";
import { stockmanSss } from "../../study/textbook/stockman.ts";
import { Trace } from "../../study/textbook/tree.ts";
import { PINNED_PAWNS, playOut, randomGames } from "../support/positions.ts";
import { classical } from "../support/searching.ts";

const leaf = (name, value) => ({ name, value, children: [] });
const node = (name, ...children) => ({ name, value: 0, children });

function run(search, tree) {
  const trace = new Trace();
  // Adding 0 turns −0 into 0.
  return { value: search(tree, trace) + 0, leaves: trace.leaves };
}

describe("the example of section 2.1", () => {
  /** The text gives only the leaves that are evaluated; `unseen` fills in the others. */
  function example(unseen) {
    const any = (index) => leaf("?", unseen[index]);
    const c = node("c", node("d", leaf("e", 41), leaf("n", 5)), node("f", leaf("g", 12), any(0)));
    const i = node("i", node("j", leaf("k", 34), any(1)), node("l", leaf("m", 36), leaf("o", 35)));
    const p = node("p", node("q", leaf("s", 50), leaf("t", 36)), node("r", any(2), any(3)));
    return node(
      "a",
      node("b", c, node("?", node("?", any(4), any(5)), node("?", any(6), any(7)))),
      node("h", i, p),
    );
  }
  const examples = fc.array(fc.nat(100), { minLength: 8, maxLength: 8 }).map(example);

  it.each([
    ["SSS*", stockmanSss],
    ["AB-SSS*", abSss],
  ])("is searched in the paper's order by %s", (_, search) => {
    fc.assert(
      fc.property(examples, (tree) => {
        const { value, leaves } = run(search, tree);
        expect(leaves.map(({ name, value }) => name + value).join(" ")).toBe(
          "e41 g12 k34 m36 n5 o35 s50 t36",
        );
        expect(value).toBe(35);
      }),
    );
  });

  it("takes four passes", () => {
    const test = memoryTest(example(Array(8).fill(0)), new Trace());
    const results = [];
    mtd((bound) => results[results.push(test(bound)) - 1], SSS.first(0), SSS.next);
    expect(results).toEqual([41, 36, 35, 35]);
  });
});

/** Uneven in width and depth, and with few values, so that ties are common. */
function randomTrees(depth) {
  const leaves = fc.integer({ min: -4, max: 4 }).map((value) => leaf("", value));
  if (depth === 0) return leaves;
  const inner = fc
    .array(randomTrees(depth - 1), { minLength: 1, maxLength: 4 })
    .map((children) => node("", ...children));
  return fc.oneof({ weight: 1, arbitrary: leaves }, { weight: 9, arbitrary: inner });
}

function chessTree(position, depth, sign = 1) {
  const children = (depth === 0 ? [] : legalMoves(position)).map((move) => {
    position.makeMove(move);
    const child = chessTree(position, depth - 1, -sign);
    position.unmakeMove();
    return child;
  });
  return { name: "", value: sign * classical.evaluate(position), children };
}

describe.each([
  ["random trees", randomTrees(5), 300],
  [
    "chess trees",
    randomGames([PINNED_PAWNS, "4k3/pp3n2/8/3p4/4P3/8/5PP1/2B1K3 w"], 10).map((game) =>
      chessTree(playOut(game), 3),
    ),
    12,
  ],
])("on %s", (_, trees, numRuns) => {
  it("SSS* and AB-SSS* evaluate the same leaves in the same order, and only those of Alpha-Beta (theorem A.2)", () => {
    fc.assert(
      fc.property(trees, (tree) => {
        const places = new Map(run(minimax, tree).leaves.map((found, place) => [found, place]));
        const [stockman, reformulated, depthFirst] = [stockmanSss, abSss, alphaBeta].map((search) =>
          run(search, tree).leaves.map((found) => places.get(found)),
        );
        expect(reformulated).toEqual(stockman);
        expect(stockman.filter((place) => !depthFirst.includes(place))).toEqual([]);
      }),
      { numRuns },
    );
  });

  it("every algorithm returns the minimax value", () => {
    fc.assert(
      fc.property(trees, fc.integer({ min: -50, max: 50 }), (tree, guess) => {
        const searches = [
          alphaBeta,
          negaScout,
          stockmanSss,
          (root, trace) => aspirationNegaScout(root, trace, guess, 2),
          ...[SSS, DUAL, MTD_F, MTD_BI, mtdStep(3)].map(
            (instance) => (root, trace) => mtdOnTree(instance, root, trace, guess),
          ),
        ];
        expect(searches.map((search) => run(search, tree).value)).toEqual(
          searches.map(() => run(minimax, tree).value),
        );
      }),
      { numRuns },
    );
  });
});

it("has a tree on which reordering lets Alpha-Beta beat SSS* (appendix B)", () => {
  const tree = findCounterexample(1, 3, 10_000);
  expect(leavesWithDeepening(alphaBeta, tree, 3)).toBeLessThan(leavesWithDeepening(abSss, tree, 3));
  expect(run(abSss, tree).leaves.length).toBeLessThanOrEqual(run(alphaBeta, tree).leaves.length);
});

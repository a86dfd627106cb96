import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { Core } from "../../../engine/bridge/core.ts";
import { compiledTarget } from "../../../engine/bridge/targets.ts";
import { PARAMETERS } from "../../../engine/core/parameters.ts";
import { parseFen, START_FEN } from "../../../engine/formats/fen.ts";
import { decodeNetwork } from "../../../engine/formats/network.ts";
import { BENCH_POSITIONS } from "../../../perft/bench-positions.ts";
import { checkedTarget, onBoard, shippedTarget, TARGETS } from "../../support/cores.ts";
import { bestMoves, errorsIn, runNode } from "../../support/dialogue.ts";
import { BUNDLE } from "../../support/paths.ts";
import { STARTS } from "../../support/positions.ts";
import { searchHere } from "../../support/searching.ts";

const network = decodeNetwork(readFileSync("engine/default.nnue"));

function searchAll(core, fens, limits, options = {}) {
  return fens.map((fen) => ({
    ...searchHere(parseFen(fen), limits, { core, ...options }),
    nodes: core.nodes,
  }));
}

describe("the targets", () => {
  // tsc cannot tell an Int from a number, so this is what finds a division or an overflow on which they differ.
  it.each([
    ["the network", network, { depth: 7 }, {}],
    ["the classical evaluator and NegaScout", undefined, { depth: 7 }, { algorithm: "NegaScout" }],
    ["Selective off", undefined, { nodes: 3000 }, { selective: false }],
  ])("search the same tree with %s", (_, evaluator, limits, options) => {
    const fens = [...STARTS, ...BENCH_POSITIONS.filter((_, index) => index % 3 === 0)];
    const [first, ...others] = TARGETS.map(([, target]) => {
      const core = new Core(target);
      core.useNetwork(evaluator);
      return searchAll(core, fens, limits, options);
    });
    for (const other of others) expect(other).toEqual(first);
  });

  it("include one that traps an index out of range", () => {
    expect(() => onBoard(START_FEN, new Core(checkedTarget)).pieceAt(64)).toThrow(WebAssembly.RuntimeError);
  });

  it("include one whose parameters can be changed", () => {
    const tunable = new Core(compiledTarget(readFileSync("dist/kernels/core-tuning.wasm")));
    const shipped = searchAll(new Core(shippedTarget), [START_FEN], { depth: 8 });
    expect(searchAll(tunable, [START_FEN], { depth: 8 })).toEqual(shipped);
    const defaults = { ...PARAMETERS };
    // Without reductions alone the tree may shrink, as some of them extend.
    tunable.tune({ reductionMinDepth: 100, futilityMaxDepth: -1, lateMoveMaxDepth: 0 });
    const [{ nodes }] = searchAll(tunable, [START_FEN], { depth: 8 });
    tunable.tune(defaults);
    expect(nodes).toBeGreaterThan(shipped[0].nodes);
  });
});

it("plays the same game in plain JavaScript, and says so, where there is no WebAssembly", () => {
  const [plain, compiled] = [["--jitless"], []].map(
    (flags) => runNode([...flags, BUNDLE], "position startpos\ngo depth 7\n").lines,
  );
  const nodesIn = (lines) => lines.flatMap((line) => / nodes (\d+)/.exec(line)?.[1] ?? []).at(-1);
  expect(errorsIn(plain)).toEqual([expect.stringContaining("searching in plain JavaScript")]);
  expect([bestMoves(plain), nodesIn(plain)]).toEqual([bestMoves(compiled), nodesIn(compiled)]);
});

import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { UPPER_BOUND } from "../../../../engine/core/entry.ts";
import { scorePlacement } from "../../../../engine/core/eval/nnue/nnue.ts";
import { position } from "../../../../engine/core/search/context.ts";
import { decodeNetwork } from "../../../../engine/formats/network.ts";
import { only, QUIET } from "../../../support/single-rules.ts";

/** Its second stage adds a constant, so the two scores differ whatever the first stage has learnt. */
const network = decodeNetwork(readFileSync("engine/default.nnue"));
network.patternWeights.fill(0);
network.patternBiases.fill(20 * 4096);

function evaluationWith(distance, depth, selective = true) {
  const parameters = { lazyMargin: 50, lazyPerDepth: 30 };
  const { node, test, evaluation } = only("", QUIET, { network, parameters, selective });
  const rough = scorePlacement(position);
  expect(evaluation).toBe(rough + 20);
  test(rough + distance, depth);
  return { [rough]: "rough", [evaluation]: "full" }[node.rawEval];
}

describe("the evaluation of a node", () => {
  it.each([
    ["full near the window", 40, 0, "full"],
    ["rough far below it", 70, 0, "rough"],
    ["rough far above it", -70, 0, "rough"],
    ["full further out where there is depth left", 70, 1, "full"],
    ["rough beyond that", 100, 1, "rough"],
  ])("is %s", (_, distance, depth, kind) => {
    expect(evaluationWith(distance, depth)).toBe(kind);
  });

  it("is worked out in full once a later window comes near a stored rough one", () => {
    const { node, test, evaluation } = only("", QUIET, { network, parameters: { lazyMargin: 50 } });
    const evaluations = [500, 0].map((distance) => {
      test(evaluation + distance, 0);
      return node.rawEval;
    });
    expect(evaluations).toEqual([evaluation - 20, evaluation]);
  });

  it.each([
    ["the network's full one", network, 20, [[UPPER_BOUND, 0]]],
    ["the network's rough one", network, 500, []],
    ["the classical one, which is never rough", undefined, 500, [[UPPER_BOUND, 0]]],
  ])("gives a stored fail-low unless it is rough: %s", (_, network, above, expected) => {
    const { test, evaluation, stores } = only("", QUIET, { network, parameters: { lazyMargin: 50 } });
    test(evaluation + above, 0);
    expect(stores.map(({ kind, score }) => [kind, score - evaluation])).toEqual(expected);
  });

  it("is always full in the exact search, where no score may depend on the window", () => {
    expect(evaluationWith(900, 0, false)).toBe("full");
  });
});

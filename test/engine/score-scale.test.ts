import { expect, it } from "vitest";
import { isDecisive, LARGEST_EVALUATION, mateIn, TABLEBASE_WIN } from "../../engine/core/score.ts";
import { fromCentipawns, inCentipawns, toCentipawns } from "../../engine/play/score-scale.ts";

it("rises with every point, alike for both sides, and can be undone", () => {
  const scores = Array.from({ length: LARGEST_EVALUATION }, (_, index) => index + 1);
  expect(scores.filter((score) => toCentipawns(score) <= toCentipawns(score - 1))).toEqual([]);
  expect(scores.filter((score) => toCentipawns(-score) !== -toCentipawns(score))).toEqual([]);
  expect(scores.filter((score) => fromCentipawns(toCentipawns(-score)) !== -score)).toEqual([]);
  expect(toCentipawns(-0)).toBe(0);
});

it("leaves proofs alone, and makes none", () => {
  for (const score of [mateIn(3), -mateIn(4), TABLEBASE_WIN - 2]) expect(toCentipawns(score)).toBe(score);
  expect(isDecisive(toCentipawns(19_999))).toBe(false);
});

it("keeps a null window one point wide, and its verdict", () => {
  const low = inCentipawns({ kind: "pass", depth: 1, alpha: 9, beta: 10, score: 9, nodes: 1 });
  expect([low.beta - low.alpha, low.score <= low.alpha]).toEqual([1, true]);
  const high = inCentipawns({ kind: "pass", depth: 1, alpha: 9, beta: 10, score: 10, nodes: 1 });
  expect(high.score).toBe(high.beta);
});

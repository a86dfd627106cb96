import { expect, it } from "vitest";
import { afterBeats, EMPTY_TRACE, explain, withPass } from "../../web/watch/passes.ts";

const traceOf = (passes, isFinished) => ({
  ...passes.map(([depth, bound, value]) => ({ depth, bound, value })).reduce(withPass, EMPTY_TRACE),
  isFinished,
});
const MTD = [
  [1, "lower", 10],
  [1, "upper", 30],
  [1, "lower", 30],
  [2, "upper", 20],
];

it("closes the bounds in, and opens them at each depth", () => {
  const bounds = traceOf(MTD)
    .depths.flat()
    .map(({ after }) => [after.lower, after.upper]);
  expect(bounds).toEqual([
    [10, Infinity],
    [10, 30],
    [30, 30],
    [-Infinity, 20],
  ]);
});

it("shows two searches in step, and no further than both have got", () => {
  const lengths = (traces, beats) =>
    afterBeats(traces, beats).shown.map(({ depths }) => depths.map((steps) => steps.length));
  const finished = [
    traceOf(MTD, true),
    traceOf(
      [
        [1, "exact", 30],
        [2, "exact", 20],
      ],
      true,
    ),
  ];
  expect(lengths(finished, 2)).toEqual([[2], [1]]);
  expect(lengths(finished, Infinity)).toEqual([
    [3, 1],
    [1, 1],
  ]);
  expect([3, 4].map((beats) => afterBeats(finished, beats).shown[0].isFinished)).toEqual([false, true]);
  expect(lengths([finished[0], traceOf([[1, "lower", 5]], false)], Infinity)).toEqual([[1], [1]]);
});

it.each([
  [31998, "upper", 31997, "at least mate in 1? No: the upper bound falls to mate in 2."],
  [31997, "lower", 31997, "at least mate in 2? Yes: the lower bound rises to mate in 2."],
  [32000, "upper", 31999, "better than mate in 1? No: the upper bound falls to mate in 1."],
  [-31995, "upper", -31996, "at least being mated in 3? No: the upper bound falls to being mated in 2."],
])("tells mates apart in a test at %i", (beta, bound, value, words) => {
  expect(explain(withPass(EMPTY_TRACE, { depth: 1, beta, bound, value }).depths[0][0])).toContain(words);
});

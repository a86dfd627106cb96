import { expect, it } from "vitest";
import { Game } from "../../src/rules/index.ts";
import { afterMoves, shownLine, steppedTo } from "../../web/game/cursor.ts";
import { lineOf } from "../../web/game/line.ts";
import { afterBeats, EMPTY_TRACE, withPass } from "../../web/watch/passes.ts";

const sanOf = ({ moves }) => moves.map(({ san }) => san).join(" ");

it("leaves a game by a detour, and comes back", () => {
  const start = { main: lineOf(new Game({ moves: ["e4", "e5", "Nf3"] })), ply: 1 };
  expect(afterMoves(start, ["e5"], false)).toEqual({ ...start, ply: 2 });
  const away = afterMoves(start, ["e5", "f4", "d5"], true);
  expect([sanOf(shownLine(away)), away.detour.branch, away.main]).toEqual(["e4 e5 f4 d5", 2, start.main]);
  expect(steppedTo(away, 3).detour).toBe(away.detour);
  expect(steppedTo(away, 2)).toEqual({ ...start, ply: 2 });
  expect(sanOf(afterMoves({ ...start, ply: 3 }, ["d6"], true).main)).toBe("e4 e5 Nf3 d6");
  expect(afterMoves({ ...start, ply: 3 }, ["d6"], false).detour.branch).toBe(3);
});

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

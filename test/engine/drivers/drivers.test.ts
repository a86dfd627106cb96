import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Core } from "../../../engine/bridge/core.ts";
import { WHITE } from "../../../engine/core/board/types.ts";
import { PARAMETERS } from "../../../engine/core/parameters.ts";
import { isDecisive, mateIn } from "../../../engine/core/score.ts";
import { MTD_F, mtd } from "../../../engine/drivers/mtd.ts";
import { toleranceAt, withGrowingSteps, withinTolerance } from "../../../engine/drivers/mtd-in-play.ts";
import { TimeBudget } from "../../../engine/drivers/time/budget.ts";
import { ALONE, Timekeeper } from "../../../engine/drivers/time/timekeeper.ts";
import { legalMoves } from "../../../engine/formats/rules.ts";
import { checkedTarget } from "../../support/cores.ts";
import { FIXED_PARAMETERS } from "../../support/fixed-parameters.ts";
import { positionAfter } from "../../support/positions.ts";

Object.assign(PARAMETERS, FIXED_PARAMETERS);

describe("MTD(f) in play", () => {
  const next = withGrowingSteps(MTD_F.next);

  it("reaches a far value in few passes even if each pass gains a single point", () => {
    fc.assert(
      fc.property(fc.integer({ min: -9000, max: 9000 }), (value) => {
        let passes = 0;
        const failHard = (bound) => {
          passes++;
          return value >= bound ? bound : bound - 1;
        };
        const found = mtd(failHard, 0, next, withinTolerance);
        expect(value - found).toBeGreaterThanOrEqual(0);
        expect(value - found).toBeLessThanOrEqual(toleranceAt(found, value));
        expect(passes).toBeLessThan(32);
      }),
    );
  });

  it("tolerates more as a lead grows, but not in a won game, and nothing in a mate", () => {
    const scores = [0, 100, -100, 250, 700, 1500, mateIn(9)];
    expect(scores.map((score) => toleranceAt(score, score))).toEqual([7, 12, 12, 19, 19, 7, 0]);
  });

  it("crosses from a large score to a mate, and on to the shortest, in a few passes", () => {
    let passes = 0;
    const grudging = (bound) => {
      passes++;
      if (bound > mateIn(9)) return mateIn(9);
      return isDecisive(bound) ? Math.max(bound, mateIn(61)) : bound;
    };
    expect(mtd(grudging, 2000, next, withinTolerance)).toBe(mateIn(9));
    expect(passes).toBeLessThan(16);
  });

  it("trusts the fail-high when passes contradict each other", () => {
    const results = [50, 10];
    expect(mtd(() => results.shift(), 0, next, withinTolerance)).toBe(50);
  });
});

describe("the clock", () => {
  it("never plans beyond the time that is left", () => {
    const limits = fc.record({
      wtime: fc.integer({ min: -100, max: 1e7 }),
      winc: fc.nat(60000),
      movestogo: fc.nat(60),
    });
    fc.assert(
      fc.property(limits, fc.nat(200), fc.integer({ min: 1, max: 300 }), (clock, overhead, moveNumber) => {
        const { allowance, maximum } = new TimeBudget(clock, WHITE, overhead, moveNumber);
        expect(allowance).toBeLessThanOrEqual(maximum);
        expect(maximum).toBeLessThanOrEqual(Math.max(0, clock.wtime - overhead));
      }),
    );
  });

  it("runs over its allowance while the root is in trouble, and no longer", () => {
    const budget = new TimeBudget({ wtime: 1e7 }, WHITE, 10, 30);
    const timekeeper = new Timekeeper(ALONE, () => budget.giveUp + 1, budget, Infinity);
    const goesOnAfter = (fall, hasFailedLow) => {
      timekeeper.notePass(fall, hasFailedLow);
      return timekeeper.poll(0) > 0;
    };
    expect([
      goesOnAfter(5, true),
      goesOnAfter(80, true),
      goesOnAfter(90, false),
      goesOnAfter(0, false),
    ]).toEqual([false, true, true, false]);
  });

  it.each([
    ["more if passes have changed the best move", { changes: 2 }, 1],
    ["more if the score has fallen", { scoreFall: 20 }, 1],
    ["less if it has risen", { scoreFall: -20 }, -1],
    ["less if the rivals were quickly refuted", { bestMoveShare: 0.9 }, -1],
    ["more on a move that has just taken the lead", { tenure: 1 }, 1],
  ])("spends %s", (_, news, sign) => {
    const lastStartWith = (outlook) => {
      const budget = new TimeBudget({ wtime: 60000 }, WHITE, 10, 30);
      budget.adaptTo({
        tenure: 20,
        changes: 0,
        scoreFall: 0,
        bestMoveShare: 0.5,
        ...outlook,
      });
      return budget.lastStart;
    };
    expect(Math.sign(lastStartWith(news) - lastStartWith({}))).toBe(sign);
  });

  it("may spend nearly all on the last move before a time control", () => {
    const budget = (movestogo) => new TimeBudget({ wtime: 10000, movestogo }, WHITE, 10, 30);
    expect(budget(1).allowance).toBeGreaterThan(8500);
    expect(budget(2).maximum).toBeLessThan(6500);
  });

  it("spends a larger share of what is left as the game goes on, up to a limit", () => {
    const allowanceAt = (moveNumber) => new TimeBudget({ wtime: 60000 }, WHITE, 0, moveNumber).allowance;
    expect(allowanceAt(40)).toBeGreaterThan(1.4 * allowanceAt(1));
    expect(allowanceAt(500)).toBeCloseTo(60000 / PARAMETERS.clockMovesAhead);
  });

  it.each([0, 1, 2, 131])("knows the move number after %i plies", (plies) => {
    const fen = "4k3/8/8/8/8/8/8/R3K3 b - - 0 20";
    const position = positionAfter(fen);
    const moves = Array.from({ length: plies }, () => {
      const [move] = legalMoves(position);
      position.makeMove(move);
      return move;
    });
    const { board } = new Core(checkedTarget);
    board.loadGame({ fen, moves });
    expect(board.loadedMoveNumber).toBe(20 + Math.ceil(plies / 2));
  });

  it("spends more with an increment or a near time control", () => {
    const allowance = (extra) => new TimeBudget({ wtime: 60000, ...extra }, WHITE, 10, 30).allowance;
    expect(allowance({ winc: 1000 })).toBeGreaterThan(allowance({}));
    expect(allowance({ movestogo: 5 })).toBeGreaterThan(allowance({}));
  });
});

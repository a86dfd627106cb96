import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { WHITE } from "../../../engine/core/board/types.ts";
import { PARAMETERS } from "../../../engine/core/parameters.ts";
import { ALGORITHMS } from "../../../engine/drivers/algorithms.ts";
import { MTD_F, mtd } from "../../../engine/drivers/mtd.ts";
import { withGrowingSteps, withinTolerance } from "../../../engine/drivers/mtd-in-play.ts";
import { TimeBudget } from "../../../engine/drivers/time/budget.ts";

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
        const shortfall = value - mtd(failHard, 0, next, withinTolerance);
        expect(shortfall).toBeGreaterThanOrEqual(0);
        expect(shortfall).toBeLessThanOrEqual(PARAMETERS.mtdTolerance);
        expect(passes).toBeLessThan(32);
      }),
    );
  });

  it("trusts the fail-high when passes contradict each other", () => {
    const results = [50, 10];
    expect(mtd(() => results.shift(), 0, next, withinTolerance)).toBe(50);
  });
});

describe.each(["MTDf", "NegaScout"])("%s on a rising score", (name) => {
  function pliesShortByPass(selective, value) {
    const passes = [];
    const search = (alpha, beta, pliesShort = 0) => {
      passes.push(pliesShort);
      return Math.max(alpha, Math.min(value, beta));
    };
    ALGORITHMS[name].driver({ selective, search, searchRivals: search }, 0);
    return passes;
  }

  it("starts at the full depth and eases off no further than the limit", () => {
    const passes = pliesShortByPass(true, 500);
    expect(passes[0]).toBe(0);
    expect(Math.max(...passes)).toBe(PARAMETERS.failHighMostPliesShort);
  });

  it("keeps the full depth with Selective off", () => {
    expect(Math.max(...pliesShortByPass(false, 500))).toBe(0);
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
      fc.property(limits, fc.nat(200), (clock, overhead) => {
        const { allowance, maximum } = new TimeBudget(clock, WHITE, overhead);
        expect(allowance).toBeLessThanOrEqual(maximum);
        expect(maximum).toBeLessThanOrEqual(Math.max(0, clock.wtime - overhead));
      }),
    );
  });

  it("spends more with an increment or a near time control", () => {
    const allowance = (extra) => new TimeBudget({ wtime: 60000, ...extra }, WHITE, 10).allowance;
    expect(allowance({ winc: 1000 })).toBeGreaterThan(allowance({}));
    expect(allowance({ movestogo: 5 })).toBeGreaterThan(allowance({}));
  });
});

import { describe, expect, it } from "vitest";
import { LOWER_BOUND } from "../../../../engine/core/entry.ts";
import { PARAMETERS } from "../../../../engine/core/parameters.ts";
import { position } from "../../../../engine/core/search/context.ts";
import { HANGING_KNIGHT, HANGING_QUEEN, moveIn, only, QUIET } from "../../../support/single-rules.ts";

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
    const { test, children } = only("", "4k3/7p/8/8/8/8/7P/r3K3 w - - 0 1");
    test(0, 0);
    expect(children()).toHaveLength(1);
  });

  it("skips an even trade that cannot reach alpha", () => {
    const { test, evaluation, children } = only("", HANGING_KNIGHT.replace("6k1/5ppp/8", "6k1/5ppp/1p6"));
    test(evaluation + PARAMETERS.quiescenceFutilityMargin + 50, 0);
    expect(children()).toEqual([]);
  });

  it("tries the hash move first", () => {
    const fen = "6k1/8/8/p7/3n4/1N6/8/6K1 w - - 0 1";
    const { test, evaluation, seed, children } = only("", fen);
    seed(0, LOWER_BOUND, -2000, moveIn(fen, "b3a5"));
    test(evaluation + 20, 0);
    expect(children()[0]).toBe("b3a5");
  });

  it("believes only a share of the lead with which it stands pat", () => {
    const { test, evaluation } = only("", QUIET, { parameters: { quiescenceStandPatBelievedPercent: 70 } });
    expect(test(evaluation - 100, 0)).toBe(evaluation - 30);
  });

  it("stands pat on a stored bound that is above the evaluation", () => {
    const { test, evaluation, seed } = only("", QUIET);
    seed(0, LOWER_BOUND, evaluation + 30);
    expect(test(evaluation + 40, 0)).toBe(evaluation + 30);
  });
});

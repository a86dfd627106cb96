import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ALGORITHM_NAMES } from "../../engine/drivers/algorithms.ts";
import { makeFen, parseFen } from "../../engine/formats/fen.ts";
import { makeUci, parseUci } from "../../engine/formats/notation.ts";
import { endingOf, legalMoves } from "../../engine/formats/rules.ts";
import { Random } from "../../engine/play/random.ts";
import { BENCH_POSITIONS } from "../../perft/bench-positions.ts";
import { onBoard } from "../support/cores.ts";
import { bestMoves, errorsIn, lastInfo, pvOf, script, startEngine } from "../support/dialogue.ts";
import { hasSharedData } from "../support/paths.ts";
import { positionAfter } from "../support/positions.ts";
import { searchHere } from "../support/searching.ts";
import { openTables, randomPosition, SYZYGY, tableNames } from "../support/tables.ts";

const set = (name, value) => `setoption name ${name} value ${value}`;
const scored = (lines) => lines.filter((line) => / score .* pv /.test(line));

function scoreOf(line) {
  const [, unit, value, bound] = / score (cp|mate) (-?\d+)(?: (lower|upper)bound)? /.exec(line);
  return { isMate: unit === "mate", value: Number(value), bound };
}

/** Legal, and if it has a mate score, ending in that mate. */
function expectSoundLine(fen, line) {
  const { isMate, value, bound } = scoreOf(line);
  const end = positionAfter(fen, pvOf(line).join(" "));
  if (!isMate) return;
  const plies = value > 0 ? 2 * value - 1 : -2 * value;
  expect([endingOf(end), end.ply % 2], line).toEqual(["checkmate", plies % 2]);
  if (bound) expect(end.ply, line).toBeLessThanOrEqual(plies);
  else expect(end.ply, line).toBe(plies);
}

describe("a mate", () => {
  it.each(["MTDf", "NegaScout"])(
    "is shown by %s as a bound once a pass proves it, and never lost again",
    (algorithm) => {
      const fen = "8/8/8/3k4/8/8/8/Q3K3 w - - 0 1";
      const lines = scored(script(`${set("Algorithm", algorithm)};position fen ${fen};go nodes 1500000`));
      const mates = lines.slice(lines.findIndex((line) => line.includes(" mate ")));
      const lengths = mates.map((line) => scoreOf(line).value);
      expect(mates.map(scoreOf)).toContainEqual(expect.objectContaining({ bound: "lower" }));
      expect(mates.every((line) => scoreOf(line).isMate)).toBe(true);
      expect(lengths).toEqual(lengths.toSorted((a, b) => b - a));
      for (const line of mates) expectSoundLine(fen, line);
    },
  );

  it("by zugzwang is found in a plain search", () => {
    expect(lastInfo(script("position fen 5Kbk/6pp/6P1/p7/P7/8/7R/8 w - - 0 1;go depth 12"))).toMatch(
      /score mate 2 nodes .* pv h2h6 /,
    );
  });

  it("by a discovered check is found by go mate", () => {
    expect(lastInfo(script("position fen 7k/7p/8/8/3N4/1B6/8/B3K3 w - - 0 1;go mate 1"))).toMatch(
      /score mate 1 nodes .* pv d4/,
    );
  });

  it("that the fifty-move rule forestalls is not claimed, whatever was searched before", () => {
    const search = (clock) => `position fen 6k1/8/8/8/3K4/8/8/R7 w - - ${clock} 100;go depth 16`;
    const lines = script(`${search(93)};${search(0)};${search(93)}`);
    const last = lines.filter((_, index) => lines[index + 1]?.startsWith("bestmove")).map(scoreOf);
    expect([last[0].value, last[1].value > 0, last[2].value]).toEqual([0, true, 0]);
  });
});

it.each([
  ["8/8/p1p5/1p5p/1P5p/8/PPP2K1p/4R1rk w - - 0 1", "e1f1"],
  ["4r1RK/ppp2k1P/8/1p5P/1P5P/P1P5/8/8 b - - 0 1", "e8f8"],
  ["1q1k4/2Rr4/8/2Q3K1/8/8/8/8 w - - 0 1", "g5h6"],
])("a zugzwang is found as the search deepens: %s", (fen, move) => {
  expect(bestMoves(script(`position fen ${fen};go nodes 1500000`))).toEqual([move]);
});

describe("a bound", () => {
  it("is all that MTD(best) knows", () => {
    const lines = scored(script(`${set("Algorithm", "MTDbest")};go depth 6`));
    expect(lines.map((line) => scoreOf(line).bound)).toEqual(Array(6).fill("lower"));
  });

  it("is all that is known of a new move in a depth that was cut short", () => {
    const salvaged = BENCH_POSITIONS.flatMap((fen) =>
      Array.from({ length: 24 }, (_, step) => 1100 + 170 * step).flatMap((nodes) => {
        const reports = [];
        searchHere(parseFen(fen), { nodes }, { report: (report) => reports.push(report) });
        const [before, last] = reports.slice(-2).map(({ lines }) => lines[0]);
        return reports.at(-1).isUnfinished && last.moves[0] !== before.moves[0] ? [last.bound] : [];
      }),
    );
    expect(new Set(salvaged)).toEqual(new Set(["lower"]));
  });
});

describe.skipIf(!hasSharedData)("with tablebases", () => {
  const TABLEBASES = set("SyzygyPath", SYZYGY);

  it.each([
    ["a draw", "8/8/8/3k4/8/2r5/8/4KR2 w"],
    ["a long win", "8/8/8/3k4/8/2r5/8/4KQ2 w"],
  ])("%s does not use up the clock", (_, fen) => {
    const lines = script(
      `${TABLEBASES};position fen ${fen} - - 0 1;go wtime 900000 btime 900000 movestogo 40`,
    );
    expect(Number(/ nodes (\d+)/.exec(lastInfo(lines))[1])).toBeLessThan(2_000_000);
  });

  it("MultiPV ranks every line", () => {
    const lines = script(
      `${TABLEBASES};${set("MultiPV", 3)};position fen 8/8/1R3K2/8/8/8/7n/k7 w - - 0 80;go depth 6`,
    ).slice(-4, -1);
    expect(lines.map((line) => scoreOf(line).value)).toEqual([25000, 25000, 0]);
    expect(
      lines
        .slice(0, 2)
        .map((line) => pvOf(line)[0])
        .sort(),
    ).toEqual(["f6e5", "f6f5"]);
  });

  it.each(["mate 4", "depth 14"])("go %s finds a short mate beyond their wins", (limit) => {
    expect(
      lastInfo(script(`${TABLEBASES};position fen 8/3k4/7p/8/8/8/8/R3K2R w - - 0 1;go ${limit}`)),
    ).toContain("score mate 4 nodes");
  });

  it.each([["Q"], ["R"]])("defending, UCI_Elo 1200 mates with K%s", async (piece) => {
    const { tablebase } = openTables();
    const engine = startEngine();
    engine.send(`${set("UCI_LimitStrength", true)};${set("UCI_Elo", 1200)}`);
    const fen = `8/8/8/3k4/8/8/8/${piece}3K3 w - - 0 1`;
    const position = parseFen(fen);
    const moves = [];
    while (!endingOf(position)) {
      const distance = (move) => tablebase.dtzOfMove(onBoard(position), move) || -Infinity;
      const move =
        position.sideToMove === 0
          ? parseUci(
              position,
              bestMoves(
                await engine.ask(`position fen ${fen} moves ${moves.join(" ")};go wtime 99999 btime 99999`),
              )[0],
            )
          : legalMoves(position).sort((a, b) => distance(a) - distance(b))[0];
      position.makeMove(move);
      moves.push(makeUci(move));
    }
    expect(endingOf(position)).toBe("checkmate");
  });

  it("no combination of features claims a false mate or gives a result away", async () => {
    const { tablebase } = openTables();
    const engine = startEngine();
    const endings = tableNames().flatMap((name) => /^\w+(?=\.rtbw)/.exec(name) ?? []);

    /** 1, 0 or -1 under the fifty-move rule, and the plies that the result takes at least. */
    function truthOf(position, move) {
      const dtz = tablebase.dtzOfMove(onBoard(position), move);
      const isInTime = Math.abs(dtz) === 1 || position.halfmoveClock + Math.abs(dtz) <= 100;
      return { result: isInTime ? Math.sign(dtz) : 0, plies: Math.abs(dtz) };
    }

    const cases = fc.record({
      ending: fc.constantFrom(...endings),
      seed: fc.nat(),
      clock: fc.oneof(fc.constant(0), fc.nat(99), fc.integer({ min: 85, max: 99 })),
      algorithm: fc.constantFrom(...ALGORITHM_NAMES),
      multiPv: fc.constantFrom(1, 1, 2, 5),
      threads: fc.constantFrom(1, 1, 1, 1, 1, 2),
      skill: fc.constantFrom(20, 20, 20, 0, 7),
      hasTablebases: fc.boolean(),
      restricts: fc.boolean(),
      isWarm: fc.boolean(),
      limit: fc.constantFrom("nodes 20000", "nodes 1", "depth 5", "mate 3 nodes 20000"),
    });
    await fc.assert(
      fc.asyncProperty(cases, async ({ ending, seed, clock, hasTablebases, multiPv, skill, ...rest }) => {
        const random = new Random(seed);
        const fresh = makeFen(randomPosition(ending, random));
        const fen = fresh.replace(/0 1$/, `${clock} 99`);
        const position = parseFen(fen);
        fc.pre(!endingOf(position));
        const legal = legalMoves(position);
        const allowed = rest.restricts
          ? [...new Set([random.pick(legal), random.pick(legal), random.pick(legal)])]
          : legal;
        const truths = new Map(allowed.map((move) => [makeUci(move), truthOf(position, move)]));
        engine.send(
          `${set("SyzygyPath", hasTablebases ? SYZYGY : "<empty>")};${set("Algorithm", rest.algorithm)};${set("MultiPV", multiPv)};${set("Threads", rest.threads)};${set("Skill Level", skill)};${set("Clear Hash", "")}`,
        );
        if (rest.isWarm) await engine.ask(`position fen ${fresh};go nodes 30000`);
        const restriction = rest.restricts ? ` searchmoves ${[...truths.keys()].join(" ")}` : "";
        const lines = await engine.ask(`position fen ${fen};go ${rest.limit}${restriction}`);

        expect(errorsIn(lines)).toEqual([]);
        for (const line of scored(lines)) {
          expectSoundLine(fen, line);
          const { isMate, value, bound } = scoreOf(line);
          const { result, plies } = truths.get(pvOf(line)[0]);
          if (isMate) expect([result, 2 * Math.abs(value) >= plies], line).toEqual([Math.sign(value), true]);
          else if (hasTablebases) expect([value, bound], line).toEqual([25000 * result, undefined]);
          else if (rest.algorithm === "MTDbest" && line.includes(" depth 5 "))
            expect(bound, line).toBe("lower");
        }
        const bestResult = Math.max(...[...truths.values()].map(({ result }) => result));
        if (hasTablebases) expect(truths.get(bestMoves(lines)[0]).result).toBe(bestResult);
      }),
      { numRuns: 80, endOnFailure: true },
    );
  });
});

import { describe, expect, it } from "vitest";
import { Coach, commonestPlayers, formatReport } from "../../src/review/index.ts";
import { sidesOf } from "../../src/review/players.ts";
import { InputError, START_FEN } from "../../src/rules/index.ts";
import { review } from "./support.ts";

const CALM = { drop: 0, accuracy: 100, weight: 1, phase: "middlegame" };

const blunder = (kind, drop, more = {}) => ({
  drop,
  accuracy: 20,
  judgement: "blunder",
  fen: START_FEN,
  betterLine: ["d4"],
  reason: { kind, text: `It ${kind}.` },
  ...more,
});

/** A review in which Ann has White and plays these moves. */
const game = (moves, tags = {}) => ({
  tags: { White: "Ann", Black: "Bob", ...tags },
  white: { name: "Ann", rating: 1500 },
  black: { name: "Bob" },
  moves: moves.map((move, index) => ({ ...CALM, ply: 2 * index + 1, color: "white", san: "e4", ...move })),
});

function reportOn(player, reviews) {
  const coach = new Coach(player);
  for (const each of reviews) coach.add(each);
  return coach.report();
}

const summary = (rows) => rows.map(({ name, games, moves, pointsLost }) => [name, games, moves, pointsLost]);

describe("a player", () => {
  it.each([
    ["ann", "Ann"],
    ["ИВАНОВ", "Иванов"],
    ["STRAUSS", "Strauß"],
    ["ismail", "İsmail"],
    ["dvořák".normalize("NFD"), "Dvořák"],
    [" carlsen,magnus", "Carlsen,  Magnus"],
  ])("is found by %j", (typed, name) => {
    expect(sidesOf({ White: "Anna", Black: name }, typed)).toEqual(["black"]);
  });

  it("who has no game is refused, with the commonest names", () => {
    const reviews = [game([]), game([], { Black: "Cy" }), game([], { White: "CY", Black: "ann" })];
    expect(() => reportOn("An", reviews)).toThrow(
      new InputError('there is no game of "An"; the commonest names are "Ann" (3), "Cy" (2), "Bob" (1)'),
    );
    expect(() => reportOn("Ann", [])).toThrow("no game names its players");
    expect(commonestPlayers([{ White: "?", Black: "Bob" }])).toEqual([{ name: "Bob", games: 1 }]);
  });
});

describe("a report", () => {
  it("counts the player's own moves, by colour and opening", async () => {
    const games = await review(
      '[White "Ann"]\n[Opening "Sicilian Defense: Najdorf"]\n\n1. e4 c5 *\n\n' +
        '[Black "ANN"]\n[ECO "?"]\n\n1. d4 d5 2. c4 e6 3. Nc3 *\n\n[White "Cy"]\n\n1. c4 *\n\n' +
        '[White "Ann"]\n[Opening "Sicilian Defense, Closed"]\n\n1. e4 c5 *',
      [0, -300, 0],
    );
    const { player, overall, byColor, byOpening, weaknesses } = reportOn("ann", games);
    expect([player, overall.games, overall.pointsLost]).toEqual(["Ann", 3, 0.75]);
    expect(summary(byColor)).toEqual([
      ["White", 2, 2, 0.5],
      ["Black", 1, 2, 0.25],
    ]);
    expect(byColor[0].accuracy).toBe(games[0].white.accuracy);
    expect(byOpening.map(({ name }) => name)).toEqual([
      "Sicilian Defense, as White",
      "1. d4 d5 2. c4 e6, as Black",
    ]);
    expect(weaknesses[0].examples.map(({ game, title }) => `${game} ${title}`)).toEqual([
      "1 Ann - ?",
      "2 ? - ANN",
      "4 Ann - ?",
    ]);
  });

  it("shares the points out by phase, clock and kind", () => {
    const { byPhase, byClock, byKind } = reportOn("Ann", [
      game([
        { phase: "opening", clock: 300, drop: 3 },
        { clock: 299, drop: 6, judgement: "inaccuracy" },
        blunder("hangs material", 40, { phase: "endgame", clock: 29.9 }),
        blunder("hangs material", 20, { phase: "endgame" }),
      ]),
    ]);
    expect(summary(byPhase)).toEqual([
      ["Opening", 1, 1, 0],
      ["Middlegame", 1, 1, 0.06],
      ["Endgame", 1, 2, 0.6],
    ]);
    expect(summary(byClock)).toEqual([
      ["5 minutes or more", 1, 1, 0],
      ["2 to 5 minutes", 1, 1, 0.06],
      ["Under 30 seconds", 1, 1, 0.4],
    ]);
    expect(byKind.map(({ kind, count, pointsLost }) => [kind, count, pointsLost])).toEqual([
      ["hangs material", 2, 0.6],
      ["inaccuracy", 1, 0.06],
    ]);
  });

  const inTimeTrouble = (index) =>
    game([
      ...Array(20).fill({ clock: 200 }),
      blunder("unexplained", 50, { clock: 200 }),
      blunder("misses mate", 16, { clock: 200 }),
      ...Array(8).fill({ clock: 9 }),
      blunder("hangs material", 40 + index, { clock: 9, findChance: 0.5 }),
      blunder("allows tactic", 30, { clock: 9 }),
    ]);

  it("names the three things that cost most, with the worst examples", () => {
    const report = reportOn(
      "Ann",
      Array.from({ length: 10 }, (_, index) => inTimeTrouble(index)),
    );
    // In time trouble 7.45 points go in 100 moves, where the rate of the other moves would cost 3.
    expect(report.weaknesses.map(({ name, pointsLost }) => [name, pointsLost]).sort()).toEqual([
      ["Allowing forks, pins and other tactics", 3],
      ["Hanging pieces and pawns", 4.45],
      ["Under 30 seconds on the clock", 4.45],
    ]);
    // The first two share their moves, but not their examples.
    expect(report.weaknesses.slice(0, 2).flatMap(({ examples }) => examples.map(({ game }) => game))).toEqual(
      [10, 9, 8, 7, 6, 5],
    );
    expect([report.notes, report.byClock[0].isUncertain]).toEqual([[], false]);
    expect(formatReport(report)).toContain(
      `   Game 10, Ann - Bob: 1. e4??\n     It hangs material. Better was d4, which about 50% of players rated 1500 find.\n     ${START_FEN}\n`,
    );
  });

  it("blames no situation on a few games, and says that they are few", () => {
    const report = reportOn("Ann", [0, 1, 2, 3].map(inTimeTrouble));
    expect(report.weaknesses.map(({ name }) => name).join()).not.toContain("clock");
    expect(formatReport(report)).toMatch(
      /Too few games to tell habits.*Under 30 seconds \*.*\* Too few games/s,
    );
  });

  it("says what the games lack", async () => {
    const text = async (pgn) => formatReport(reportOn("Ann", await review(`[White "Ann"]\n\n${pgn}`)));
    expect(await text("1. e4 *")).toMatch(/accuracy 100.0%.*no mistake.*no clocks.*no rating/s);
    expect(await text("*")).toContain("None of the games has a move");
    expect(await text("*")).not.toMatch(/NaN|null|undefined/);
  });

  it("keeps a name's control characters off the terminal", () => {
    const text = formatReport(
      reportOn("Ann", [game([blunder("hangs material", 20)], { Black: "B\u001b[2Job" })]),
    );
    expect(text).toContain("Ann - B [2Job");
  });
});

import { expect, it } from "vitest";
import { readPgn } from "../../engine/formats/pgn/reader.ts";
import { Random } from "../../engine/play/random.ts";
import { alongCurve, fromCentipawns } from "../../engine/play/score-scale.ts";
import { winChance } from "../../engine/play/win-model.ts";
import { crossValidate } from "../../tools/fit-wdl/cross-validation.ts";
import { fitCurve } from "../../tools/fit-wdl/curve.ts";
import { calibration, fitWinModel, forecasts, predictionsIn } from "../../tools/fit-wdl/win-model.ts";
import { runNode } from "../support/dialogue.ts";
import { scratchFile, toolPath } from "../support/paths.ts";
import { refusal, runTool } from "../train/support.ts";

it("reads each score from its mover's side", () => {
  const [{ game }] = readPgn(
    '[Result "0-1"]\n1. e4 {book} e5 {+0.25/9 0.1s} 2. f4 {-1.50/8 0.1s} (2. d4 {+9.00/1}) Qh4+ {+M3/9} 0-1',
  );
  expect(predictionsIn(game)).toEqual([
    { score: fromCentipawns(25), material: 1, points: 1 },
    { score: fromCentipawns(-150), material: 1, points: 0 },
  ]);
});

it.each([
  ["Pincer 1.0.0", "lozza", [1]],
  ["stockfish", "pincer-linux-x64", [0]],
  ["Pincer", "pincer.cjs", [1, 0]],
  ["new", "base", [1, 0]],
])("takes only Pincer's scores from a game of %s against %s", (white, black, points) => {
  const [{ game }] = readPgn(`[White "${white}"]\n[Black "${black}"]\n1. e4 {+0.25/9} e5 {-0.25/9} 1-0`);
  expect(predictionsIn(game).map((prediction) => prediction.points)).toEqual(points);
});

it("recovers the model that made the results", () => {
  const truth = { midpoint: [220, 140, 120], spread: [25, 55], halfWorthAt: 200 };
  const random = new Random(1);
  const predictions = Array.from({ length: 20_000 }, () => {
    const [score, material, lot] = [random.below(800) - 400, random.fraction(), random.fraction()];
    return {
      score,
      material,
      points:
        lot < winChance(truth, score, material) ? 1 : 1 - lot < winChance(truth, -score, material) ? 0 : 0.5,
    };
  });
  const fitted = fitWinModel(predictions);
  const parametersOf = ({ midpoint, spread }) => [...midpoint, ...spread];
  const misses = parametersOf(fitted).map((value, index) => Math.abs(value - parametersOf(truth)[index]));
  expect(Math.max(...misses)).toBeLessThan(12);
  const errors = predictions.map(({ score, material }) =>
    Math.abs(winChance(fitted, score, material) - winChance(truth, score, material)),
  );
  expect(errors.filter((error) => error > 0.05)).toEqual([]);
});

it("judges every game once, by a fit that did not see it", () => {
  const games = [["a1", "a2"], ["b"], ["c"], ["d"], ["e"]];
  expect(crossValidate(games, (fitted, heldOut) => [`${heldOut} by ${fitted}`])).toEqual([
    "a1,a2,e by b,c,d",
    "b by a1,a2,c,d,e",
    "c by a1,a2,b,d,e",
    "d by a1,a2,b,c,e",
  ]);
});

it("takes a screen's scores as they are", () => {
  const [{ game }] = readPgn('[ScoreUnits "search"]\n1. e4 {+0.25/9 100} 1-0');
  expect(predictionsIn(game)).toEqual([{ score: 25, material: 1, points: 1 }]);
});

it("counts a position for both sides, by the tenth of its chance", () => {
  const model = { midpoint: [100, 100], spread: [10, 10], halfWorthAt: 100 };
  const tenths = calibration(
    forecasts(
      model,
      [1, 0.5].map((points) => ({ score: 101, material: 1, points })),
    ),
  );
  expect([tenths[0], tenths[5]]).toMatchObject([
    { count: 2, won: 0 },
    { count: 2, won: 1 },
  ]);
});

it("recovers the curve that made an analysis", () => {
  const truth = { slope: 1.4, lift: 60, halfLiftAt: 100 };
  const scores = Array.from({ length: 500 }, (_, index) => (index % 2 ? index : -index));
  const curve = fitCurve(
    scores.map((score) => ({ score, reference: alongCurve(truth, score) })),
    56,
  );
  for (const score of [40, 100, 400])
    expect(alongCurve(curve, score) / alongCurve(truth, score)).toBeCloseTo(1, 1);
});

it("without an analysis, shows the score that wins half the games as +1.00", () => {
  expect(Math.abs(alongCurve(fitCurve([], 45), 45) - 100)).toBeLessThan(4);
});

it("fits the games of a screen, and refuses games without scores", () => {
  const out = scratchFile("games.pgn", "");
  runTool("screen", { out, try: "Algorithm=NegaScout", games: 8, nodes: 300, threads: 1 });
  expect(runNode([toolPath("fit-wdl"), out]).stdout).toMatch(/^8 games.*\nSCORE_CURVE = .*\nWIN_MODEL = /);
  expect(runNode([toolPath("fit-wdl"), scratchFile("bare.pgn", "1. e4 1-0")])).toMatchObject(
    refusal("no finished game"),
  );
});

import { expect, it } from "vitest";
import { readPgn } from "../../engine/formats/pgn/reader.ts";
import { Random } from "../../engine/play/random.ts";
import { winChance } from "../../engine/play/win-model.ts";
import { fitWinModel, predictionsIn } from "../../tools/fit-wdl/win-model.ts";

it("reads each score from its mover's side", () => {
  const [{ game }] = readPgn(
    '[Result "0-1"]\n1. e4 {book} e5 {+0.25/9 0.1s} 2. f4 {-1.50/8 0.1s} (2. d4 {+9.00/1}) Qh4+ {+M3/9} 0-1',
  );
  expect(predictionsIn(game)).toEqual([
    { score: 25, material: 1, points: 1 },
    { score: -150, material: 1, points: 0 },
  ]);
});

it("recovers the model that made the results", () => {
  const truth = { midpoint: [220, 120], spread: [50, 110] };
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
  const { midpoint, spread } = fitWinModel(predictions);
  const errors = [...midpoint, ...spread].map((value, index) =>
    Math.abs(value - [...truth.midpoint, ...truth.spread][index]),
  );
  expect(Math.max(...errors)).toBeLessThan(12);
});

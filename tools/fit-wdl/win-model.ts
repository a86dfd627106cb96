/** The win model, fitted to what became of the scores in engines' games. */
import { WHITE } from "../../engine/core/board/types.ts";
import { isDecisive } from "../../engine/core/score.ts";
import { parseFen } from "../../engine/formats/fen.ts";
import { mainLine, type PgnGame } from "../../engine/formats/pgn/game.ts";
import { fromCentipawns } from "../../engine/play/score-scale.ts";
import { materialShare, WIN_MODEL, type WinModel, winChance } from "../../engine/play/win-model.ts";
import { UNITS_TAG } from "../screen/games-file.ts";
import { minimise } from "./minimise.ts";

/** A score that an engine gave, and what became of it for that side: 1, 0.5 or 0. */
export interface Prediction {
  readonly score: number;
  readonly material: number;
  readonly points: number;
}

const WHITE_POINTS = new Map([
  ["1-0", 1],
  ["1/2-1/2", 0.5],
  ["0-1", 0],
]);

/** By colour. If only one side is named Pincer, the other is another engine, whose scores mean something else. */
function whichAreOurs(game: PgnGame): boolean[] {
  const areNamed = ["White", "Black"].map((tag) => /pincer/i.test(game.tags.get(tag) ?? ""));
  return areNamed.includes(true) ? areNamed : [true, true];
}

/** In the search's units, from comments such as {+0.31/12 0.2s}, which match runners write from the mover's side. */
export function predictionsIn(game: PgnGame): Prediction[] {
  const whitePoints = WHITE_POINTS.get(game.result);
  if (whitePoints === undefined) return [];
  const isInSearchUnits = game.tags.get(UNITS_TAG[0]) === UNITS_TAG[1];
  const areOurs = whichAreOurs(game);
  const { fen, moves } = mainLine(game);
  const position = parseFen(fen);
  return moves.flatMap((move, ply) => {
    const pawns = /^\s*([-+]?\d+\.\d+)\/\d/.exec(game.moves[ply].comments.join(" "))?.[1];
    const mover = position.sideToMove;
    const points = mover === WHITE ? whitePoints : 1 - whitePoints;
    const material = materialShare(position);
    position.makeMove(move);
    const score = Math.round(100 * Number(pawns));
    if (pawns === undefined || isDecisive(score) || !areOurs[mover]) return [];
    return [{ score: isInSearchUnits ? score : fromCentipawns(score), material, points }];
  });
}

/** Keeps one impossible-looking game from ruling the fit. */
const LEAST_CHANCE = 1e-4;

/** The mean negative log-likelihood of the results. */
function surprise(model: WinModel, predictions: readonly Prediction[]): number {
  let total = 0;
  for (const { score, material, points } of predictions) {
    const win = winChance(model, score, material);
    const loss = winChance(model, -score, material);
    total -= Math.log(Math.max(LEAST_CHANCE, points === 1 ? win : points === 0 ? loss : 1 - win - loss));
  }
  return total / predictions.length;
}

/** By maximum likelihood. */
export function fitWinModel(predictions: readonly Prediction[]): WinModel {
  const { midpoint, spread, halfWorthAt } = WIN_MODEL;
  const asModel = ([first, ...rest]: readonly number[]): WinModel => ({
    midpoint: rest.slice(0, midpoint.length),
    spread: rest.slice(midpoint.length),
    halfWorthAt: first,
  });
  const best = minimise([halfWorthAt, ...midpoint, ...spread], (values) =>
    surprise(asModel(values), predictions),
  );
  return asModel(best.map((value) => Math.max(1, Math.round(value))));
}

/** A chance of winning that a model gave, and whether that side won. */
export interface Forecast {
  readonly chance: number;
  readonly hasWon: boolean;
}

/** A position counts for both sides. */
export const forecasts = (model: WinModel, predictions: readonly Prediction[]): Forecast[] =>
  predictions.flatMap(({ score, material, points }) => [
    { chance: winChance(model, score, material), hasWon: points === 1 },
    { chance: winChance(model, -score, material), hasWon: points === 0 },
  ]);

export interface Tenth {
  count: number;
  predicted: number;
  won: number;
}

/** Sums over each tenth of the predicted chance of a win. */
export function calibration(given: readonly Forecast[]): Tenth[] {
  const tenths = Array.from({ length: 10 }, () => ({ count: 0, predicted: 0, won: 0 }));
  for (const { chance, hasWon } of given) {
    const tenth = tenths[Math.min(9, Math.floor(10 * chance))];
    tenth.count++;
    tenth.predicted += chance;
    tenth.won += Number(hasWon);
  }
  return tenths;
}

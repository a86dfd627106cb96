import { WHITE } from "../../engine/core/board/types.ts";
import { parseFen } from "../../engine/formats/fen.ts";
import { mainLine, type PgnGame } from "../../engine/formats/pgn/game.ts";
import { materialShare, WIN_MODEL, type WinModel, winChance } from "../../engine/play/win-model.ts";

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

/** Reads comments such as {+0.31/12 0.2s}, which fastchess and Cute Chess write from the mover's side. */
export function predictionsIn(game: PgnGame): Prediction[] {
  const whitePoints = WHITE_POINTS.get(game.tags.get("Result") ?? "");
  if (whitePoints === undefined) return [];
  const { fen, moves } = mainLine(game);
  const position = parseFen(fen);
  return moves.flatMap((move, ply) => {
    const pawns = /^\s*([-+]?\d+\.\d+)\/\d/.exec(game.moves[ply].comments.join(" "))?.[1];
    const points = position.sideToMove === WHITE ? whitePoints : 1 - whitePoints;
    const material = materialShare(position);
    position.makeMove(move);
    return pawns === undefined ? [] : [{ score: 100 * Number(pawns), material, points }];
  });
}

/** Keeps one impossible-looking game from ruling the fit. */
const LEAST_CHANCE = 1e-4;

/** The mean negative log-likelihood of the results. */
export function surprise(model: WinModel, predictions: readonly Prediction[]): number {
  let total = 0;
  for (const { score, material, points } of predictions) {
    const win = winChance(model, score, material);
    const loss = winChance(model, -score, material);
    total -= Math.log(Math.max(LEAST_CHANCE, points === 1 ? win : points === 0 ? loss : 1 - win - loss));
  }
  return total / predictions.length;
}

/** Maximum likelihood by compass search, which is plenty for four numbers. */
export function fitWinModel(predictions: readonly Prediction[]): WinModel {
  const asModel = ([a, b, c, d]: readonly number[]): WinModel => ({ midpoint: [a, b], spread: [c, d] });
  let best = [...WIN_MODEL.midpoint, ...WIN_MODEL.spread];
  let least = surprise(asModel(best), predictions);
  for (let step = 32; step >= 1; ) {
    const before = least;
    for (let trial = 0; trial < 2 * best.length; trial++) {
      const candidate = best.with(trial >> 1, Math.max(1, best[trial >> 1] + (trial & 1 ? step : -step)));
      const value = surprise(asModel(candidate), predictions);
      if (value < least) [best, least] = [candidate, value];
    }
    if (least === before) step /= 2;
  }
  return asModel(best);
}

/** The score's curve: its shape from another engine's analysis, and its unit from the results of games. */
import { WHITE } from "../../engine/core/board/types.ts";
import { isDecisive } from "../../engine/core/score.ts";
import { replay } from "../../engine/formats/game.ts";
import { commandsIn } from "../../engine/formats/pgn/commands.ts";
import { mainLine, type PgnGame } from "../../engine/formats/pgn/game.ts";
import { endingOf } from "../../engine/formats/rules.ts";
import type { Random } from "../../engine/play/random.ts";
import { alongCurve, fromCentipawns, SCORE_CURVE, type ScoreCurve } from "../../engine/play/score-scale.ts";
import type { Player } from "../screen/player.ts";
import { minimise } from "./minimise.ts";

/** One position's scores for White: the analysis's in centipawns, and ours in the search's units until shown. */
export interface Comparison {
  readonly score: number;
  readonly reference: number;
}

/** The edges of the bands of the reference score. Nearer to level, a ratio is mostly noise. */
export const BANDS = [50, 100, 150, 300, 500, 900];

const bandOf = (reference: number): number => BANDS.findIndex((edge) => Math.abs(reference) < edge) - 1;

/** Searches one position of each band that the game's [%eval] comments reach. */
export function comparisonsIn(game: PgnGame, player: Player, random: Random): Comparison[] {
  const references = game.moves.map(
    ({ comments }) => 100 * Number.parseFloat(commandsIn(comments).get("eval") ?? ""),
  );
  const { fen, moves } = mainLine(game);
  return BANDS.flatMap((_, band) => {
    const plies = [...moves.keys()].filter((ply) => bandOf(references[ply]) === band);
    if (plies.length === 0) return [];
    const ply = random.pick(plies);
    const position = replay({ fen, moves: moves.slice(0, ply + 1) });
    if (endingOf(position)) return [];
    player.newGame({});
    const { score } = player.search(position);
    const ours = position.sideToMove === WHITE ? score : -score;
    return isDecisive(score) ? [] : [{ score: ours, reference: references[ply] }];
  });
}

export const onScale = <Item extends { readonly score: number }>(
  curve: ScoreCurve,
  items: readonly Item[],
): Item[] => items.map((item) => ({ ...item, score: alongCurve(curve, item.score) }));

/** By band, the median of our score over the reference. NaN for an empty band. */
export function medianRatios(comparisons: readonly Comparison[]): number[] {
  return BANDS.slice(1).map((_, band) => {
    const inBand = comparisons.filter(({ reference }) => bandOf(reference) === band);
    const ratios = Float64Array.from(inBand, ({ score, reference }) => score / reference);
    return ratios.sort()[ratios.length >> 1] ?? Number.NaN;
  });
}

/** With a slope below 1, two of the search's scores would be shown as one. */
const rounded = ([slope, lift, halfLiftAt]: readonly number[]): ScoreCurve => ({
  slope: Math.max(1, Number(slope.toFixed(2))),
  lift: Math.round(lift),
  halfLiftAt: Math.max(1, Math.round(halfLiftAt)),
});

/**
 * Brings each band's median ratio near 1, and the score that wins half the games near +1.00. With no analysis
 * to compare with, the curve in use keeps its shape and is only stretched.
 */
export function fitCurve(comparisons: readonly Comparison[], halfWinScore: number): ScoreCurve {
  const { slope, lift, halfLiftAt } = SCORE_CURVE;
  const stretch = halfWinScore / fromCentipawns(100);
  if (comparisons.length === 0) return rounded([slope / stretch, lift, halfLiftAt * stretch]);
  const misfit = (values: readonly number[]): number => {
    const curve = rounded(values);
    const ratios = [...medianRatios(onScale(curve, comparisons)), alongCurve(curve, halfWinScore) / 100];
    return ratios.reduce((sum, ratio) => sum + ((ratio - 1) ** 2 || 0), 0);
  };
  return rounded(minimise([slope, lift, halfLiftAt], misfit));
}

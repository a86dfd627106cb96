import { parseArgs } from "node:util";
import { compiledTarget } from "../engine/bridge/targets.ts";
import { InputError } from "../engine/errors.ts";
import { decodeNetwork } from "../engine/formats/network.ts";
import { Random } from "../engine/play/random.ts";
import { fromCentipawns, SCORE_CURVE } from "../engine/play/score-scale.ts";
import { atMaterial } from "../engine/play/win-model.ts";
import { ASSETS } from "../src/assets.ts";
import { runCommand, wholeNumber } from "../src/node/command.ts";
import { streamPgnFile } from "../src/node/game-files.ts";
import { print } from "../src/node/output.ts";
import { Progress, withCommas } from "../src/node/progress.ts";
import { crossValidate } from "./fit-wdl/cross-validation.ts";
import { BANDS, type Comparison, comparisonsIn, fitCurve, medianRatios, onScale } from "./fit-wdl/curve.ts";
import { calibration, fitWinModel, forecasts, type Prediction, predictionsIn } from "./fit-wdl/win-model.ts";
import { Player } from "./screen/player.ts";

const USAGE = `npm run fit-wdl -- GAMES.pgn ... [options]

Fits the curve that turns the search's scores into centipawns, and the model behind UCI_ShowWDL, to Pincer's
games as npm run screen, fastchess or Cute Chess saves them. Copy the results into
engine/play/score-scale.ts and win-model.ts. As a check, each quarter of the games judges a fit to the others.

  --analysed FILE   games with [%eval] comments, such as Lichess's, which give the curve its shape
                    (default: the curve in use is only stretched)
  --positions N     how many of their positions to search (default 3000)`;

const COMPARISON_NODES = 25_000;

function compareWith(path: string, positions: number): Comparison[][] {
  const network = decodeNetwork(ASSETS.builtInNetwork);
  const player = new Player(compiledTarget(ASSETS.compiledCore), network, { nodes: COMPARISON_NODES });
  const progress = new Progress(true);
  const games: Comparison[][] = [];
  let count = 0;
  for (const game of streamPgnFile(path)) {
    const comparisons = comparisonsIn(game, player, new Random(games.length));
    games.push(comparisons);
    count += comparisons.length;
    if (count >= positions) break;
    progress.show(`${count} of ${positions} positions`);
  }
  progress.clear();
  if (count === 0) throw new InputError("no game of --analysed has comments such as [%eval 1.25]");
  return games;
}

/** In the search's units, with the material that these games have on average. */
function halfWinScore(predictions: readonly Prediction[]): number {
  const { midpoint } = fitWinModel(onScale(SCORE_CURVE, predictions));
  const material = predictions.reduce((sum, each) => sum + each.material, 0) / predictions.length;
  return fromCentipawns(atMaterial(midpoint, material));
}

function printCalibration(games: readonly Prediction[][]): void {
  const given = crossValidate(games, (fitted, heldOut) => forecasts(fitWinModel(fitted), heldOut));
  print("\nHeld out: positions, the wins predicted, and the true share");
  for (const { count, predicted, won } of calibration(given)) {
    const shares = [predicted, won].map((sum) => `${((100 * sum) / count).toFixed(1)}%`.padStart(8));
    if (count > 0) print(withCommas(count).padStart(9) + shares.join(""));
  }
}

function printRatios(games: readonly Comparison[][], halfWin: number): void {
  const shown = crossValidate(games, (fitted, heldOut) => onScale(fitCurve(fitted, halfWin), heldOut));
  print(`\nHeld out: our score over the analysis's, as the median of ${withCommas(shown.length)} positions`);
  for (const [band, ratio] of medianRatios(shown).entries())
    print(`  ${BANDS[band] / 100} to ${BANDS[band + 1] / 100} pawns: ${ratio.toFixed(2)}`);
}

runCommand("fit-wdl", () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      analysed: { type: "string" },
      positions: { type: "string", default: "3000" },
      help: { type: "boolean" },
    },
  });
  if (values.help || positionals.length === 0) return print(USAGE);
  const positions = wholeNumber("--positions", values.positions, 1);
  const games = positionals
    .flatMap((path) => Array.from(streamPgnFile(path), predictionsIn))
    .filter((predictions) => predictions.length > 0);
  if (games.length === 0) throw new InputError("no finished game has comments such as {+0.31/12 0.2s}");
  const comparisons = values.analysed ? compareWith(values.analysed, positions) : [];

  const halfWin = halfWinScore(games.flat());
  const curve = fitCurve(comparisons.flat(), halfWin);
  const shownGames = games.map((predictions) => onScale(curve, predictions));
  const decisive = games.filter(([{ points }]) => points !== 0.5).length;
  print(`${withCommas(games.length)} games, ${withCommas(decisive)} of them decisive`);
  print(
    `SCORE_CURVE = ${JSON.stringify(curve)}\nWIN_MODEL = ${JSON.stringify(fitWinModel(shownGames.flat()))}`,
  );
  printCalibration(shownGames);
  if (values.analysed) printRatios(comparisons, halfWin);
});

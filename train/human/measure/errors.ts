/** How often the model errs, beside people in the same positions, with one judge for both. */
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { MAX_MOVES } from "../../../engine/core/board/move.ts";
import { makeFen } from "../../../engine/formats/fen.ts";
import { replay } from "../../../engine/formats/game.ts";
import { makeUci } from "../../../engine/formats/notation.ts";
import type { HumanPlayer } from "../../../engine/play/human/player.ts";
import { Progress } from "../../../src/node/progress.ts";
import { UciClient } from "../../../tools/support/uci-client.ts";
import {
  BANDS,
  chancesOf,
  errorBar,
  isIn,
  mean,
  nameOf,
  type Played,
  percent,
  printTable,
} from "./positions.ts";

const DEPTH = 7;
/** In points of the chance to win, out of 100: Lichess's inaccuracies, and its mistakes with its blunders. */
const SIZES = [
  [5, 10],
  [10, Infinity],
];

/** Lichess's curve. */
const winPercent = (centipawns: number): number =>
  100 / (1 + Math.exp(-0.00368208 * Math.max(-1000, Math.min(centipawns, 1000))));

/** Centipawns, by move. */
type Scores = Record<string, number>;

async function scoreAllMoves(judge: UciClient, fen: string): Promise<Scores> {
  const output = await judge.ask(`position fen ${fen}\ngo depth ${DEPTH}`, /^bestmove/m);
  const lines = output.matchAll(/ score (cp|mate) (-?\d+) .*? pv (\w+)/g);
  return Object.fromEntries(
    Array.from(lines, ([, unit, value, move]) => [move, Number(value) * (unit === "mate" ? 10_000 : 1)]),
  );
}

/** The judge's scores are kept in the file `cache`, if one is named, so that another model costs little to measure. */
export async function measureErrors(
  player: HumanPlayer,
  positions: readonly Played[],
  perBand: number,
  program: string,
  cache?: string,
): Promise<void> {
  const lines = cache && existsSync(cache) ? readFileSync(cache, "utf8").split("\n").slice(0, -1) : [];
  const known = new Map<string, Scores>(lines.map((line) => JSON.parse(line)));
  const judge = await UciClient.start(program, { MultiPV: MAX_MOVES >> 1 });
  const progress = new Progress(true);
  const rows: string[][] = [];
  for (const band of BANDS) {
    const rates = SIZES.map(() => ({ people: [] as number[], model: [] as number[] }));
    for (const position of positions.filter(({ rating }) => isIn(band, rating)).slice(0, perBand)) {
      progress.show(`${nameOf(band)}: ${rates[0].people.length} positions`);
      const fen = makeFen(replay(position.game));
      const scores = known.get(fen) ?? (await scoreAllMoves(judge, fen));
      if (cache && !known.has(fen)) appendFileSync(cache, `${JSON.stringify([fen, scores])}\n`);
      const best = winPercent(Math.max(...Object.values(scores)));
      const chances = chancesOf(player, position);
      for (const [size, [from, below]] of SIZES.entries()) {
        const errs = (move: number): number => {
          const loss = best - winPercent(scores[makeUci(move)]);
          return Number(loss >= from && loss < below);
        };
        rates[size].people.push(errs(position.move));
        rates[size].model.push(
          chances.reduce((sum, { move, likelihood }) => sum + likelihood * errs(move), 0),
        );
      }
    }
    const cells = rates.flatMap(({ people, model }) => {
      const spread = errorBar(model.map((rate, index) => rate - people[index])) / mean(people);
      return [percent(mean(people)), `${(mean(model) / mean(people)).toFixed(2)} ± ${spread.toFixed(2)}`];
    });
    rows.push([nameOf(band), String(rates[0].people.length), ...cells]);
  }
  judge.close();
  progress.clear();
  console.log(`judged by ${judge.name} at depth ${DEPTH}`);
  printTable(
    [
      "rating",
      "positions",
      "people's small errors",
      "the model's, as a ratio",
      "people's large errors",
      "the model's",
    ],
    rows,
  );
}

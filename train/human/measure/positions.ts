/** Positions of games that no fit has seen. */
import type { Move } from "../../../engine/core/board/move.ts";
import { START_FEN } from "../../../engine/formats/fen.ts";
import { type Game, replay } from "../../../engine/formats/game.ts";
import type { HumanPlayer, MoveLikelihood } from "../../../engine/play/human/player.ts";
import { Random } from "../../../engine/play/random.ts";
import { needsTechnique, RATING_RANGE, TECHNIQUE } from "../../../engine/play/skill.ts";
import { type GameText, keyOf, movesOf, OPENING_PLIES, roleOf } from "../data/games.ts";

export interface Played {
  readonly game: Game;
  readonly rating: number;
  readonly move: Move;
}

export type Band = readonly [from: number, below: number];
export const BANDS: readonly Band[] = [800, 1200, 1600, 2000].map((from) => [from, from + 400]);
export const isIn = ([from, below]: Band, rating: number): boolean => rating >= from && rating < below;
export const nameOf = ([from, below]: Band): string => `${from} to ${below - 1}`;

export const testGames = (games: readonly GameText[]): GameText[] =>
  games.filter(({ san }) => roleOf(keyOf(san)) === "test");

/** All after the opening, in a random order that is always the same. */
export function testPositions(games: readonly GameText[]): Played[] {
  const positions = testGames(games).flatMap((text) => {
    const moves = movesOf(text);
    return moves.slice(OPENING_PLIES).map((move, index) => {
      const ply = OPENING_PLIES + index;
      const rating = Math.max(RATING_RANGE.min, Math.min(text.ratings[ply & 1], RATING_RANGE.max));
      return { game: { fen: START_FEN, moves: moves.slice(0, ply) }, rating, move };
    });
  });
  new Random(1).shuffle(positions);
  return positions;
}

/** What `play` draws from: the likelihoods, unless technique takes over. */
export function chancesOf(
  player: HumanPlayer,
  task: Played,
  likelihoods = player.likelihoods(task),
): MoveLikelihood[] {
  if (task.rating < TECHNIQUE.fromRating || !needsTechnique(replay(task.game))) return likelihoods;
  return [{ move: player.play(task, new Random(1)).lines[0].moves[0], likelihood: 1 }];
}

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** Half the 95% interval of the mean. */
export function errorBar(values: readonly number[]): number {
  const middle = mean(values);
  return 1.96 * Math.sqrt(mean(values.map((value) => (value - middle) ** 2)) / values.length);
}

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
export const withErrorBar = (values: readonly number[]): string =>
  `${percent(mean(values))} ± ${(100 * errorBar(values)).toFixed(1)}`;

export function printTable(head: readonly string[], rows: readonly (readonly (string | number)[])[]): void {
  for (const row of [head, head.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
}

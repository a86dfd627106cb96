/** How the ratings play against each other, and how long they take. */
import { WHITE } from "../../../engine/core/board/types.ts";
import { parseFen, START_FEN } from "../../../engine/formats/fen.ts";
import { endingOf } from "../../../engine/formats/rules.ts";
import type { HumanPlayer } from "../../../engine/play/human/player.ts";
import { Random } from "../../../engine/play/random.ts";
import { mean, type Played, printTable, withErrorBar } from "./positions.ts";

/** Played to the end from the initial position, with White's rating first. Returns White's score. */
export function playGame(player: HumanPlayer, ratings: readonly number[], random: Random): number {
  const position = parseFen(START_FEN);
  const moves: number[] = [];
  while (!endingOf(position)) {
    const task = { game: { fen: START_FEN, moves }, rating: ratings[position.sideToMove] };
    const [move] = player.play(task, random).lines[0].moves;
    position.makeMove(move);
    moves.push(move);
  }
  return endingOf(position) === "checkmate" ? Number(position.sideToMove !== WHITE) : 0.5;
}

export function measureLadder(player: HumanPlayer, ratings: readonly number[], games: number): void {
  printTable(["rating", "against", "won, drawn, lost", "score"], []);
  for (const [step, upper] of ratings.slice(1).entries()) {
    const lower = ratings[step];
    const scores = Array.from({ length: games }, (_, game) => {
      const random = new Random(upper, game);
      return game % 2 === 0
        ? playGame(player, [upper, lower], random)
        : 1 - playGame(player, [lower, upper], random);
    });
    const tally = [1, 0.5, 0].map((result) => scores.filter((score) => score === result).length);
    console.log(`| ${upper} | ${lower} | ${tally.join(", ")} | ${withErrorBar(scores)} |`);
  }
}

/** By the processor's time, which other programs hardly disturb. */
export function measureSpeed(
  player: HumanPlayer,
  ratings: readonly number[],
  positions: readonly Played[],
): void {
  const rows = ratings.map((rating) => {
    const moves = positions.map(({ game }) => {
      const before = process.cpuUsage();
      const { nodes } = player.play({ game, rating }, new Random(1));
      const { user, system } = process.cpuUsage(before);
      return { nodes, time: (user + system) / 1000 };
    });
    const times = moves.map(({ time }) => time).sort((a, b) => a - b);
    const nodes = Math.round(mean(moves.map((move) => move.nodes)));
    return [
      rating,
      nodes,
      ...[mean(times), times[Math.floor(0.99 * times.length)]].map((time) => time.toFixed(1)),
    ];
  });
  printTable(["rating", "nodes a move", "milliseconds", "99 in 100 take at most"], rows);
}

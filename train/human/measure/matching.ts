/** How often the model's moves are people's. */
import { parseFen, START_FEN } from "../../../engine/formats/fen.ts";
import { makeSan, parseSan } from "../../../engine/formats/notation.ts";
import type { HumanPlayer } from "../../../engine/play/human/player.ts";
import type { GameText } from "../data/games.ts";
import {
  BANDS,
  type Band,
  chancesOf,
  isIn,
  mean,
  nameOf,
  type Played,
  percent,
  printTable,
  withErrorBar,
} from "./positions.ts";

export function measureMatching(player: HumanPlayer, positions: readonly Played[]): void {
  const results = positions.map((position) => {
    const likelihoods = player.likelihoods(position);
    const played = chancesOf(player, position, likelihoods).find(({ move }) => move === position.move);
    return {
      rating: position.rating,
      isLikeliest: Number(likelihoods[0].move === position.move),
      chance: played?.likelihood ?? 0,
    };
  });
  const row = (name: string, band: Band): (string | number)[] => {
    const inBand = results.filter(({ rating }) => isIn(band, rating));
    return [
      name,
      inBand.length,
      withErrorBar(inBand.map((one) => one.isLikeliest)),
      withErrorBar(inBand.map((one) => one.chance)),
    ];
  };
  printTable(
    ["rating", "positions", "its likeliest move is the player's", "the move that it plays is"],
    [
      ...BANDS.map((band) => row(nameOf(band), band)),
      row("2400 and more", [2400, Infinity]),
      row("all", [0, Infinity]),
    ],
  );
}

const OPENING_RATINGS = [1000, 2000];
const NEAR = 150;
const MOVES_SHOWN = 4;

/** Against all games, since the test games alone are too few to tell a share within some points. */
export function measureOpenings(player: HumanPlayer, games: readonly GameText[]): void {
  const rows = OPENING_RATINGS.flatMap((rating) =>
    [[], ["e4"], ["d4"]].map((line) => {
      const position = parseFen(START_FEN);
      const moves = line.map((san) => parseSan(position, san));
      for (const move of moves) position.makeMove(move);
      const replies = games
        .filter(
          ({ ratings, san }) =>
            Math.abs(ratings[line.length] - rating) <= NEAR && line.every((move, ply) => san[ply] === move),
        )
        .map(({ san }) => san[line.length]);
      const shares = player
        .likelihoods({ game: { fen: START_FEN, moves }, rating })
        .map(({ move, likelihood }) => {
          const san = makeSan(position, move);
          return { san, likelihood, people: mean(replies.map((reply) => Number(reply === san))) };
        });
      const shown = shares
        .slice(0, MOVES_SHOWN)
        .map(
          ({ san, likelihood, people }) =>
            `${san} ${Math.round(100 * likelihood)} (${Math.round(100 * people)})`,
        );
      const gap = Math.max(...shares.map(({ likelihood, people }) => Math.abs(likelihood - people)));
      return [rating, line.join(" ") || "the start", replies.length, shown.join(", "), percent(gap)];
    }),
  );
  printTable(["rating", "after", "games", "its moves in percent (people's)", "largest gap"], rows);
}

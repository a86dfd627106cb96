import { reviewPgn } from "../../src/review/index.ts";
import { fenAfter, Game, legalMoves, makePgn, START_FEN, toSan } from "../../src/rules/index.ts";

export const cp = (value) => ({ unit: "cp", value });
export const mate = (value) => ({ unit: "mate", value });

const pliesOf = (fen) => 2 * (Number(fen.split(" ")[5]) - 1) + Number(fen.includes(" b "));

/**
 * Gives White's scores by the number of plies since move 1, and always likes the first legal move best. A player
 * finds any move with a chance of the rating over 10,000.
 */
export function scriptedEngine(scoresForWhite = []) {
  const requests = [];
  return {
    requests,
    async newGame() {},
    async bestMove(request) {
      const fen = fenAfter(request.fen, request.moves);
      requests.push({ ...request, ply: pliesOf(fen) });
      const given = scoresForWhite[pliesOf(fen)] ?? 0;
      const { unit, value } = typeof given === "number" ? cp(given) : given;
      const game = new Game({ fen });
      for (let ply = 0; ply < 2; ply++) {
        const [first] = legalMoves(game.fen).sort();
        if (first) game.play(first);
      }
      const score = { unit, value: fen.includes(" w ") ? value : 0 - value };
      return { lines: [{ score, san: game.history.map(({ san }) => san) }] };
    },
    async moveLikelihoods({ fen, moves, rating }) {
      const now = fenAfter(fen, moves);
      return legalMoves(now).map((move) => ({ move, san: toSan(now, move), likelihood: rating / 10_000 }));
    },
  };
}

export async function reviewWith(engine, pgn, options = {}) {
  const entries = [];
  for await (const entry of reviewPgn(engine, pgn, options)) entries.push(entry);
  return entries;
}

export const review = (pgn, scores, options) =>
  reviewWith(scriptedEngine(scores), pgn, { depth: 1, ...options });

export const gameFrom = (fen, moves, tags = {}) =>
  makePgn({ tags: { ...tags, ...(fen !== START_FEN && { SetUp: "1", FEN: fen }) }, moves: moves.split(" ") });

/** Makes puzzles of a player's errors, where one move was clearly best. */
import type { ChessEngine, Score } from "../../library/types.ts";
import { checkKeys, checkType, wrongType } from "../../rules/arguments.ts";
import { legalMoves, toUci } from "../../rules/fen-rules.ts";
import { type Evaluation, evaluate } from "../analysis.ts";
import { findChance } from "../find-chance.ts";
import { COLORS, titleOf } from "../game-facts.ts";
import { expectedResult, forWhite } from "../judgement.ts";
import { sidesOf } from "../players.ts";
import type { GameReview, Puzzle, PuzzleOptions } from "../types.ts";

/** Searches of growing size, each with the lead in expected result that the solution needs over every other move. */
const CHECKS = [
  { nodes: 15_000, lead: 10 },
  { nodes: 200_000, lead: 18 },
];
/** A move that only loses more slowly is no solution. */
const LEAST_EXPECTED_RESULT = 30;
const USUAL_RATING = 1500;

/** With the score of the next best move. Only the FEN counts, since the solver sees no more. */
async function clearlyBest(
  engine: ChessEngine,
  fen: string,
  signal: AbortSignal | undefined,
): Promise<{ best: Evaluation; nextBest: Score } | undefined> {
  const moves = legalMoves(fen, { chess960: true });
  if (moves.length < 2) return undefined;
  let found: { best: Evaluation; nextBest: Score } | undefined;
  for (const { nodes, lead } of CHECKS) {
    const best = await evaluate(engine, { fen, nodes, signal });
    if (expectedResult(best.score) < LEAST_EXPECTED_RESULT) return undefined;
    const solution = toUci(fen, best.line[0], { chess960: true });
    const searchmoves = moves.filter((move) => move !== solution);
    const { score } = await evaluate(engine, { fen, nodes, searchmoves, signal });
    if (expectedResult(best.score) - expectedResult(score) < lead) return undefined;
    found = { best, nextBest: score };
  }
  return found;
}

/** From the mistakes and blunders of one game, in their order. */
export async function findPuzzles(
  engine: ChessEngine,
  review: GameReview,
  options: PuzzleOptions = {},
): Promise<Puzzle[]> {
  checkKeys("findPuzzles", options, ["player", "signal"]);
  checkType("player", options.player, "string");
  if (!Array.isArray(review?.moves)) wrongType("the review", "a game of reviewPgn", review);
  const { tags, moves } = review;
  const { player, signal } = options;
  const colors = player === undefined ? COLORS : sidesOf(tags, player);
  const errors = moves.filter(({ color, reason }) => reason && colors.includes(color));
  // So that the puzzles do not depend on what was searched before.
  if (errors.length > 0) await engine.newGame();
  const puzzles: Puzzle[] = [];
  for (const played of errors) {
    const { color, fen = "", san, betterLine = [] } = played;
    const found = await clearlyBest(engine, fen, signal);
    if (!found || found.best.line[0] === san) continue;
    const { score, line } = found.best;
    const { rating = USUAL_RATING } = review[color];
    // The review's chance knows the moves before, which tell whether the solution is a recapture.
    const known = line[0] === betterLine[0] ? played.findChance : undefined;
    puzzles.push({
      fen,
      color,
      solution: [...line],
      score: forWhite(score, color === "white"),
      nextBestScore: forWhite(found.nextBest, color === "white"),
      findChance: known ?? (await findChance(engine, { fen }, line[0], rating)),
      rating,
      played,
      title: titleOf(tags),
      tags,
    });
  }
  return puzzles;
}

/** The review of one game: analyse it or read its earlier review, judge each move, and mark it. */
import { NO_MOVE } from "../../engine/core/board/move.ts";
import type { PgnGame } from "../../engine/formats/pgn/game.ts";

import { makePgn } from "../../engine/formats/pgn/writer.ts";
import type { ChessEngine } from "../library/types.ts";
import type { Color } from "../rules/types.ts";
import { accuracyOf, moveAccuracy, moveWeights } from "./accuracy.ts";
import { type Analyser, analyseGame, type Evaluation } from "./analysis.ts";
import { findChance } from "./find-chance.ts";
import { clockOf, nameOf, phaseOf, ratingOf } from "./game-facts.ts";
import { History } from "./history.ts";
import { dropBetween, expectedResult, forWhite, judge, toTenths } from "./judgement.ts";
import { clearMarks, markError, markScore, ownTags, readMarks, sealMarks } from "./marks.ts";
import { findReason } from "./reasons/reason.ts";
import type {
  GameReview,
  Judgement,
  PlayerReview,
  ReviewedMove,
  ReviewLimit,
  ReviewOptions,
} from "./types.ts";

const DEFAULT_LIMIT = "default";

export function limitName(limit: ReviewLimit): string {
  const given = (["depth", "nodes", "movetime"] as const).filter((name) => limit[name] !== undefined);
  return given.map((name) => `${name}=${limit[name]}`).join() || DEFAULT_LIMIT;
}

export async function reviewGame(
  engine: ChessEngine,
  game: PgnGame,
  options: ReviewOptions,
  analyse: Analyser = analyseGame,
): Promise<GameReview> {
  if (game.moves.length === 0) return { ...summarise(game, [], options.rating), pgn: makePgn(game) };
  const history = new History(game);
  const wanted = limitName(options);
  const earlier = readMarks(game, history);
  const { limit, evaluations } =
    earlier && !options.again && [DEFAULT_LIMIT, earlier.limit].includes(wanted)
      ? earlier
      : { limit: wanted, evaluations: await analyse(engine, history, options) };
  const { start, moves } = judgeMoves(game, history, evaluations);
  const review = summarise(game, moves, options.rating);

  clearMarks(game, earlier !== undefined);
  for (const move of moves) {
    const { rating } = review[move.color];
    if (move.betterLine && rating !== undefined)
      move.findChance = await findChance(engine, history.at(move.ply - 1), move.betterLine[0], rating);
    markError(game.moves[move.ply - 1], move, rating);
  }
  for (const [ply, node] of game.moves.entries())
    markScore(node, forWhite(evaluations[ply + 1].score, history.isWhitesTurn(ply + 1)));
  sealMarks(game, history, limit, start.score);
  return { ...review, start, pgn: makePgn(game) };
}

function judgeMoves(
  game: PgnGame,
  history: History,
  evaluations: readonly Evaluation[],
): Required<Pick<GameReview, "start" | "moves">> {
  const expected = evaluations.map(({ score }, ply) =>
    history.isWhitesTurn(ply) ? expectedResult(score) : 100 - expectedResult(score),
  );
  const weights = moveWeights(expected);
  const standing = (ply: number): Pick<ReviewedMove, "score" | "expected"> => ({
    score: forWhite(evaluations[ply].score, history.isWhitesTurn(ply)),
    expected: toTenths(expected[ply]),
  });
  const moves = game.moves.flatMap(({ move, comments }, ply): ReviewedMove[] => {
    if (move === NO_MOVE) return [];
    const [san, fen] = [history.san[ply], history.fens[ply]];
    const [before, after] = [evaluations[ply], evaluations[ply + 1]];
    const drop = dropBetween(before.score, after.score);
    const clock = clockOf(comments);
    const reviewed: ReviewedMove = {
      ply: ply + 1,
      color: history.isWhitesTurn(ply) ? "white" : "black",
      san,
      ...standing(ply + 1),
      drop: toTenths(drop),
      accuracy: toTenths(moveAccuracy(drop)),
      weight: Math.round(100 * weights[ply]) / 100,
      phase: phaseOf(fen),
      ...(clock !== undefined && { clock }),
    };
    const judgement = judge(before.score, after.score);
    if (!judgement) return [reviewed];
    // If the score fell after the engine's own choice, it had been too high. Such a move has no stored line.
    if ((before.line[0] ?? san) === san) return [{ ...reviewed, drop: 0 }];
    const marked = { ...reviewed, judgement, fen, betterLine: [...before.line] };
    if (judgement === "inaccuracy") return [marked];
    return [{ ...marked, refutation: [...after.line], reason: findReason(history, ply, before, after) }];
  });
  return { start: standing(0), moves };
}

function summarise(game: PgnGame, moves: ReviewedMove[], givenRating?: number): Omit<GameReview, "pgn"> {
  const tags = ownTags(game);
  const player = (color: Color): PlayerReview => {
    const own = moves.filter((move) => move.color === color);
    const count = (judgement: Judgement): number => own.filter((move) => move.judgement === judgement).length;
    const rating = givenRating ?? ratingOf(tags, color);
    return {
      name: nameOf(tags, color),
      ...(rating !== undefined && { rating }),
      moves: own.length,
      accuracy: accuracyOf(own),
      inaccuracies: count("inaccuracy"),
      mistakes: count("mistake"),
      blunders: count("blunder"),
    };
  };
  return { tags, white: player("white"), black: player("black"), moves };
}

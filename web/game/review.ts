/** The review that is kept beside a game. */
import type { GameReview, ReviewedMove } from "../../src/review/index.ts";
import type { PgnGame } from "../../src/rules/index.ts";
import type { KeptReview, StoredGame } from "../storage/stored-game.ts";
import { mainLineText } from "./tree.ts";

/** Its `pgn` is empty. */
export type Review = GameReview;

/** The tag tells a game that has the review's marks from the same game before them. */
export const subjectOf = (game: PgnGame): string => `${game.tags.PincerReview} ${mainLineText(game)}`;

export const keptReview = (review: GameReview, marked: PgnGame): KeptReview => ({
  json: JSON.stringify({ ...review, pgn: "" }),
  subject: subjectOf(marked),
});

export const isReviewed = ({ review }: Pick<StoredGame, "review">): boolean => !!review && !review.isStale;

const parsed = new WeakMap<KeptReview, Review>();

export function reviewOf(game?: Pick<StoredGame, "review">): Review | undefined {
  if (!game?.review || !isReviewed(game)) return undefined;
  if (!parsed.has(game.review)) parsed.set(game.review, JSON.parse(game.review.json));
  return parsed.get(game.review);
}

/** White's score once so many plies of the main line have been played. */
export function valueAt(review: Review, ply: number): Pick<ReviewedMove, "score" | "expected"> | undefined {
  return review.moves.findLast((move) => move.ply <= ply) ?? review.start;
}

/** A mistake or a blunder. */
export const isError = ({ judgement }: ReviewedMove): boolean =>
  judgement === "mistake" || judgement === "blunder";

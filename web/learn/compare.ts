/** How a move that the user tries compares with the best one, and with the one in the game. */
import type { ChessEngine, Score } from "../../src/library/browser.ts";
import type { ReviewedMove } from "../../src/review/index.ts";
import { expectedResult, forWhite, JUDGEMENTS, judge } from "../../src/review/judgement.ts";
import type { Game } from "../../src/rules/index.ts";
import { scoreText } from "../game/wording.ts";

export interface Comparison {
  readonly isGood: boolean;
  readonly headline: string;
  readonly detail: string;
}

const NODES = 150_000;

/** Both moves get the same search. A move is good if a review would not mark it. */
export async function compare(
  engine: ChessEngine,
  game: Game,
  san: string,
  error: ReviewedMove,
  signal: AbortSignal,
): Promise<Comparison> {
  const [best] = error.betterLine ?? [];
  const isWhite = error.color === "white";
  const shown = (score: Score): string => scoreText(forWhite(score, isWhite));
  const inGame = `${scoreText(error.score)} after ${error.san}`;
  if (san === error.san)
    return { isGood: false, headline: `${san} is the move of the game`, detail: error.reason?.text ?? "" };
  const search = (move: string): ReturnType<ChessEngine["bestMove"]> =>
    engine.bestMove({ game, searchmoves: [move], nodes: NODES, rating: "full", signal });
  await engine.setOptions({ MultiPV: 1 });
  const ideal = await search(best);
  if (san === best)
    return {
      isGood: true,
      headline: `${san} is the best move`,
      detail: `It gives ${shown(ideal.score)}, against ${inGame}.`,
    };

  const { score, lines } = await search(san);
  const [, answer] = lines[0].san;
  const mates = score.unit === "mate" && score.value > 0;
  if (mates || !judge(ideal.score, forWhite(score, false))) {
    const detail = `It gives ${shown(score)}, against ${shown(ideal.score)} after ${best} and ${inGame}.`;
    return { isGood: true, headline: `${san} is good too`, detail };
  }
  const gain = expectedResult(score) - expectedResult(forWhite(error.score, isWhite));
  const change = gain > 0 ? "is better, but not the best" : "is worse";
  const isAlike = Math.abs(gain) < JUDGEMENTS.inaccuracy.drop;
  return {
    isGood: false,
    headline: isAlike ? `${san} is about as bad as ${error.san}` : `${san} ${change}`,
    detail: `${answer ? `After ${answer} it` : "It"} gives ${shown(score)}, against ${inGame}. The best move gives ${shown(ideal.score)}.`,
  };
}

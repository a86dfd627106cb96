/** What a finished node teaches the histories. */
import { isNoisy, NO_MOVE } from "../board/move.ts";
import type { SearchContext } from "./context.ts";
import type { Frame } from "./frame.ts";
import { historyBonus } from "./ordering/history.ts";
import { PARAMETERS } from "./parameters.ts";
import { isDecisive, NO_SCORE } from "./score.ts";
import { LOWER_BOUND, UPPER_BOUND } from "./table.ts";

/** Rewards the move that cut off, and penalises those that were tried before it. */
export function learnFromCutoff({ position, history }: SearchContext, frame: Frame, depth: number): void {
  const { bestMove, threats } = frame;
  const bonus = historyBonus(depth);
  frame.cutoffs++;
  history.adjust(position, threats, bestMove, bonus);
  if (!isNoisy(bestMove)) history.killers[frame.ply] = bestMove;
  for (let index = 0; index < frame.failedCount; index++) {
    const move = frame.failedMoves[index];
    // That a capture was better says nothing against a quiet move.
    if (isNoisy(move) || !isNoisy(bestMove)) history.adjust(position, threats, move, 0 - bonus);
  }
}

/** A quiet move that raised the evaluation is worth trying sooner, even if it never cuts off. */
export function learnFromEvaluation({ position, history, frames }: SearchContext, frame: Frame): void {
  const move = position.moveInto(position.ply);
  if (frame.ply === 0 || move === NO_MOVE || isNoisy(move) || frame.staticEval === NO_SCORE) return;
  const parent = frames[frame.ply - 1];
  if (parent.staticEval === NO_SCORE) return;
  const limit = PARAMETERS.historyGainLimit;
  const gain = PARAMETERS.historyGainTempo - frame.staticEval - parent.staticEval;
  const bonus = Math.imul(Math.max(0 - limit, Math.min(gain, limit)), PARAMETERS.historyPerGain);
  history.adjustPlain(position.sideToMove ^ 1, parent.threats, move, bonus);
}

/** A bound corrects the evaluation only if it contradicts it, and a capture's gain is no fault of the evaluator. */
export function learnCorrection(
  { position, correction }: SearchContext,
  frame: Frame,
  kind: number,
  score: number,
  depth: number,
): void {
  if (position.inCheck || isDecisive(score) || (frame.bestMove !== NO_MOVE && isNoisy(frame.bestMove)))
    return;
  const error = score - frame.staticEval;
  if (kind & (error > 0 ? LOWER_BOUND : UPPER_BOUND)) correction.learn(position, error, depth);
}

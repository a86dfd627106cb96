/** History updates: the bonuses and penalties that a node hands out. */
import { fromOf, isNoisy, NO_MOVE } from "../board/move.ts";
import { LOWER_BOUND, UPPER_BOUND } from "../entry.ts";
import { PARAMETERS } from "../parameters.ts";
import { percentOf } from "../percent.ts";
import { type Int, max, min } from "../platform/numbers.ts";
import { isDecisive } from "../score.ts";
import { position } from "./context.ts";
import { learnError } from "./correction.ts";
import {
  adjustButterfly,
  adjustContinuations,
  adjustHistory,
  adjustPawnHistory,
  historyBonus,
  setKiller,
} from "./ordering/history.ts";
import type { StackEntry } from "./stack.ts";

/** Rewards the move that cut off, and penalises those that were tried before it. */
export function learnFromCutoff(node: StackEntry, depth: Int): void {
  const bestMove = node.bestMove;
  const bonus = historyBonus(depth);
  let penalty = percentOf(bonus, PARAMETERS.historyPenaltyPercent);
  node.cutoffs++;
  adjustHistory(position, node.threats, bestMove, bonus);
  if (!isNoisy(bestMove)) setKiller(node.ply, bestMove);
  for (let index = 0; index < node.failedCount; index++) {
    const move = node.failedMoves[index];
    // That a capture was better says nothing against a quiet move.
    if (isNoisy(move) || !isNoisy(bestMove)) adjustHistory(position, node.threats, move, -penalty);
    penalty = percentOf(penalty, PARAMETERS.historyPenaltyFadePercent);
  }
}

/** A stored bound has cut the node off, so its quiet hash move has served once more. */
export function learnFromStoredCutoff(node: StackEntry, depth: Int): void {
  const move = node.hashMove;
  if (move === NO_MOVE || isNoisy(move)) return;
  const bonus = percentOf(historyBonus(depth), PARAMETERS.historyStoredCutoffPercent);
  adjustContinuations(position.state, position.pieceAt(fromOf(move)), move, bonus);
}

/** A fail-low against the node's type, its evaluation or the order of moves shows the quiet move that led to it to be better than was thought. */
export function learnFromFailLow(node: StackEntry, best: Int, depth: Int): void {
  const state = position.state;
  if (state.move === NO_MOVE || isNoisy(state.move)) return;
  let share = node.expectsCutoff ? PARAMETERS.historyFailLowPercent : 0;
  if (!node.isInCheck && best + PARAMETERS.historyShortfallMargin < node.staticEval)
    share += PARAMETERS.historyShortfallPercent;
  if (node.parent.moveNumber > PARAMETERS.historyLateMoveNumber) share += PARAMETERS.historyLatePercent;
  if (share === 0) return;
  const bonus = percentOf(historyBonus(depth), share);
  adjustButterfly(position.sideToMove ^ 1, node.parent.threats, state.move, bonus);
  adjustContinuations(state.previous, state.moved, state.move, bonus);
}

/** The move on the board beat alpha at a reduced depth, and the full depth has confirmed it or not. */
export function learnFromResearch(isConfirmed: boolean, depth: Int): void {
  const state = position.state;
  if (isNoisy(state.move)) return;
  const bonus = historyBonus(depth);
  adjustContinuations(state.previous, state.moved, state.move, isConfirmed ? bonus : -bonus);
}

/** A quiet move that raised the evaluation is worth trying sooner, even if it never cuts off. */
export function learnFromEvaluation(node: StackEntry): void {
  const move = position.state.move;
  const parent = node.parent;
  if (node.ply === 0 || move === NO_MOVE || isNoisy(move) || node.isInCheck || parent.isInCheck) return;
  const limit = PARAMETERS.historyGainLimit;
  const gain = PARAMETERS.historyGainTempo - node.staticEval - parent.staticEval;
  const bonus = max(-limit, min(gain, limit)) * PARAMETERS.historyPerGain;
  adjustButterfly(position.sideToMove ^ 1, parent.threats, move, bonus);
  if (node.hasNewEval) adjustPawnHistory(position.state.previous, position.state.moved, move, 2 * bonus);
}

/** A bound corrects the evaluation only if it contradicts it, and a capture's gain is no fault of the evaluator. */
export function learnCorrection(node: StackEntry, kind: Int, score: Int, depth: Int): void {
  if (node.isInCheck || isDecisive(score) || isNoisy(node.bestMove)) return;
  const error = score - node.staticEval;
  if ((kind & (error > 0 ? LOWER_BOUND : UPPER_BOUND)) !== 0) learnError(position, error, depth);
}

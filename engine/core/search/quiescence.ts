import { isFiftyMoveDraw, isInsufficientMaterial } from "../board/draws.ts";
import { exchangeAtLeast, materialGain } from "../board/exchange.ts";
import { isNoisy, NO_MOVE, toOf } from "../board/move.ts";
import { evaluate } from "../eval/evaluate.ts";
import { PARAMETERS } from "../parameters.ts";
import { percentOf } from "../percent.ts";
import { type Int, max } from "../platform/numbers.ts";
import { DRAW, isDecisive, isLoss, MAX_PLY, matedIn, NO_SCORE } from "../score.ts";
import { play, position, search } from "./context.ts";
import type { StackEntry } from "./stack.ts";
import { estimateOf, staticEvalOf } from "./static-eval.ts";
import { boundKind, probeEntry, storeEntry, storeEvaluation, tableCutoff } from "./transposition.ts";

/**
 * Quiescence search: plays out the captures that do not lose material, so that no position is judged
 * in the middle of an exchange. The side to move may stand pat instead, unless it is in check.
 */
export function quiesce(node: StackEntry, alpha: Int, beta: Int): Int {
  if (search.stopped) return DRAW;
  search.selectiveDepth = max(search.selectiveDepth, node.ply);

  probeEntry(node);
  const stored = tableCutoff(node, alpha, beta, 0);
  if (stored !== NO_SCORE) return stored;
  if (isInsufficientMaterial(position) || isFiftyMoveDraw(position)) return DRAW;
  if (node.ply >= MAX_PLY - 1) return evaluate(position);

  const inCheck = position.inCheck;
  const picker = node.picker;
  let staticEval = NO_SCORE;
  let best = matedIn(node.ply);
  if (inCheck) {
    node.threats.update(position);
    picker.start(node.hashMove);
  } else {
    staticEval = staticEvalOf(node, alpha, beta, 0);
    best = estimateOf(node, staticEval);
    if (best >= beta) {
      storeEvaluation(node);
      return believed(best, beta, PARAMETERS.quiescenceStandPatBelievedPercent);
    }
    picker.startGoodNoisy(node.hashMove);
  }

  let bestMove = NO_MOVE;
  let captures = 0;
  while (best < beta) {
    const move = picker.next(position);
    if (move === NO_MOVE) break;
    const floor = max(alpha, best);
    // One way out of check is proof enough that this is no mate. In a known ending the others may score far better.
    if (inCheck && !isNoisy(move) && !isLoss(best) && position.pieceCount > 4) break;
    captures++;
    const isRecapture = toOf(move) === toOf(position.state.move);
    if (!inCheck && !isRecapture) {
      if (captures > PARAMETERS.quiescenceMostCaptures) continue;
      // Delta pruning, and the same by SEE: an even trade will not make up a deficit.
      const hopeful = staticEval + PARAMETERS.quiescenceFutilityMargin;
      const atMost = hopeful + materialGain(position, move);
      if (atMost <= floor || (hopeful <= floor && !exchangeAtLeast(position, move, 1))) {
        best = max(best, atMost <= floor ? atMost : hopeful);
        continue;
      }
    }
    play(move);
    const score = -quiesce(node.child, -beta, -floor);
    position.unmakeMove();
    if (search.stopped) return DRAW;
    if (score > floor) bestMove = move;
    best = max(best, score);
  }

  if (best > beta) best = believed(best, beta, PARAMETERS.quiescenceBelievedPercent);
  if (best === matedIn(node.ply)) search.countMate(node.ply);
  // A fail-low by a rough evaluation holds only for windows as far away as this one.
  if (node.isRoughEval && best < beta) storeEvaluation(node);
  else storeEntry(node, 0, boundKind(best, alpha, beta), best, bestMove);
  return best;
}

/** A cutoff's margin rests on a few captures at most, so only a part of it is returned. */
function believed(score: Int, beta: Int, percent: Int): Int {
  return isDecisive(score) || isDecisive(beta) ? score : beta + percentOf(score - beta, percent);
}

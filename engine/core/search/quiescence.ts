import { isFiftyMoveDraw, isInsufficientMaterial } from "../board/draws.ts";
import { materialGain } from "../board/exchange.ts";
import { isNoisy, NO_MOVE, toOf } from "../board/move.ts";
import { EXACT } from "../entry.ts";
import { evaluate } from "../eval/evaluate.ts";
import { PARAMETERS } from "../parameters.ts";
import { type Int, max } from "../platform/numbers.ts";
import { DRAW, isDecisive, isLoss, MAX_PLY, matedIn, NO_SCORE } from "../score.ts";
import { play, position, search } from "./context.ts";
import { corrected } from "./correction.ts";
import type { StackEntry } from "./stack.ts";
import { rawEvaluation } from "./static-eval.ts";
import { boundKind, probeEntry, storeEntry, tableCutoff } from "./transposition.ts";

/**
 * Quiescence search: plays out the captures that do not lose material, so that no position is judged
 * in the middle of an exchange. The side to move may stand pat instead, unless it is in check.
 */
export function quiesce(node: StackEntry, alpha: Int, beta: Int): Int {
  if (search.stopped) return DRAW;
  search.selectiveDepth = max(search.selectiveDepth, node.ply);

  probeEntry(node);
  const settled = tableCutoff(node, alpha, beta, 0);
  if (settled !== NO_SCORE) return settled;
  if (isInsufficientMaterial(position) || isFiftyMoveDraw(position)) return DRAW;
  if (node.ply >= MAX_PLY - 1) return evaluate(position);

  const inCheck = position.inCheck;
  const picker = node.picker;
  let standPat = NO_SCORE;
  let best = matedIn(node.ply);
  let bestMove = NO_MOVE;
  let captures = 0;
  if (inCheck) {
    node.threats.update(position);
    picker.start(node.hashMove);
  } else {
    standPat = corrected(position, rawEvaluation(node, alpha, beta, 0));
    best = standPat;
    picker.startGoodNoisy();
  }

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
      const atMost = standPat + materialGain(position, move) + PARAMETERS.quiescenceFutilityMargin;
      if (atMost <= floor) {
        best = max(best, atMost);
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

  // A cutoff's margin rests on a few captures alone, so only half of it is believed.
  if (best > beta && bestMove !== NO_MOVE && !isDecisive(best) && !isDecisive(beta))
    best = (best + beta) >> 1;
  if (best === matedIn(node.ply)) search.countMate(node.ply);
  // Standing pat is always possible, so an upper bound that equals it is the value: the next pass need not ask again.
  storeEntry(
    node,
    0,
    best === standPat && best < beta ? EXACT : boundKind(best, alpha, beta),
    best,
    bestMove,
  );
  return best;
}

import { isInsufficientMaterial } from "../board/draws.ts";
import { materialGain } from "../board/exchange.ts";
import { isNoisy, type Move, NO_MOVE, toOf } from "../board/move.ts";
import type { SearchContext } from "./context.ts";
import { PARAMETERS } from "./parameters.ts";
import { DRAW, isLoss, MAX_PLY, matedIn, NO_SCORE } from "./score.ts";
import { EXACT } from "./table.ts";
import { boundKind, settlingBound } from "./table-bounds.ts";

/**
 * The value of a leaf: plays out the captures that do not lose material, so that no position is judged
 * in the middle of an exchange. The side to move may stand pat instead, unless it is in check.
 */
export function quiesce(
  search: SearchContext,
  alpha: number,
  beta: number,
  ply: number,
  isLeaf: boolean,
): number {
  const { position, table, statistics } = search;
  if (search.stopped) return DRAW;
  if (ply > search.selectiveDepth) search.selectiveDepth = ply;

  table.probe(position, ply);
  const settled = search.usesTableBounds ? settlingBound(search, alpha, beta, 0) : NO_SCORE;
  if (settled !== NO_SCORE) return settled;
  if (statistics !== null && isLeaf) statistics.leaves++;
  if (isInsufficientMaterial(position)) return DRAW;
  if (ply >= MAX_PLY - 1) return search.evaluator.evaluate(position);

  const { inCheck } = position;
  const { picker, threats } = search.frames[ply];
  let rawEval = NO_SCORE;
  let standPat = NO_SCORE;
  let best = matedIn(ply);
  let bestMove: Move = NO_MOVE;
  let captures = 0;
  if (inCheck) {
    threats.update(position);
    picker.start(table.move);
  } else {
    rawEval = table.staticEval !== NO_SCORE ? table.staticEval : search.evaluator.evaluate(position);
    standPat = search.selective ? search.correction.apply(position, rawEval) : rawEval;
    best = standPat;
    picker.startGoodNoisy();
  }

  while (best < beta) {
    const move = picker.next(position);
    if (move === NO_MOVE) break;
    const floor = Math.max(alpha, best);
    // One way out of check is proof enough that this is no mate.
    if (search.selective && inCheck && !isNoisy(move) && !isLoss(best)) break;
    if (search.selective && !inCheck) {
      const isRecapture = toOf(move) === toOf(position.moveInto(position.ply));
      if (++captures > PARAMETERS.quiescenceMostCaptures && !isRecapture) continue;
      const atMost = standPat + materialGain(position, move) + PARAMETERS.quiescenceFutilityMargin;
      if (atMost <= floor) {
        best = Math.max(best, atMost);
        continue;
      }
    }
    search.makeMove(move);
    if (statistics !== null) statistics.quiescenceNodes++;
    const score = 0 - quiesce(search, 0 - beta, 0 - floor, ply + 1, false);
    position.unmakeMove();
    if (search.stopped) return DRAW;
    if (score > floor) bestMove = move;
    if (score > best) best = score;
  }

  // Standing pat is always possible, so an upper bound that equals it is the value: the next pass need not ask again.
  const kind = best === standPat && best < beta ? EXACT : boundKind(best, alpha, beta);
  table.store(position, ply, 0, kind, best, bestMove, rawEval);
  return best;
}

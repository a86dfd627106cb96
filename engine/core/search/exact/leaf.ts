/** The paper's eval(n): a quiescence search whose value depends on the position alone. */
import { isFiftyMoveDraw, isInsufficientMaterial } from "../../board/draws.ts";
import { NO_MOVE } from "../../board/move.ts";
import { EXACT } from "../../entry.ts";
import { evaluate } from "../../eval/evaluate.ts";
import { type Int, max } from "../../platform/numbers.ts";
import { DRAW, MAX_PLY, matedIn, NO_SCORE } from "../../score.ts";
import { play, position, search } from "../context.ts";
import type { StackEntry } from "../stack.ts";
import { LEAVES, QUIESCENCE_NODES, statistics } from "../statistics.ts";
import { boundKind, probeEntry, storeEntry } from "../transposition.ts";

/** Plays out all captures that do not lose material, and all evasions. */
export function leafValue(node: StackEntry, alpha: Int, beta: Int, isLeaf: boolean): Int {
  if (search.stopped) return DRAW;
  search.selectiveDepth = max(search.selectiveDepth, node.ply);
  probeEntry(node);
  const stored = storedBound(node, alpha, beta, 0);
  if (stored !== NO_SCORE) return stored;
  if (isLeaf) statistics.count(LEAVES);
  if (isInsufficientMaterial(position) || isFiftyMoveDraw(position)) return DRAW;
  if (node.ply >= MAX_PLY - 1) return evaluate(position);

  let best = matedIn(node.ply);
  let bestMove = NO_MOVE;
  if (position.inCheck) {
    node.threats.update(position);
    node.picker.start(node.hashMove);
  } else {
    if (node.rawEval === NO_SCORE) node.rawEval = evaluate(position);
    best = node.rawEval;
    // No hash move, so that the set of moves depends on the position alone.
    node.picker.startGoodNoisy(NO_MOVE);
  }
  while (best < beta) {
    const move = node.picker.next(position);
    if (move === NO_MOVE) break;
    const floor = max(alpha, best);
    play(move);
    statistics.count(QUIESCENCE_NODES);
    const score = -leafValue(node.child, -beta, -floor, false);
    position.unmakeMove();
    if (search.stopped) return DRAW;
    if (score > floor) bestMove = move;
    best = max(best, score);
  }
  // Standing pat is always possible, so an upper bound that equals it is the value.
  const kind = best === node.rawEval && best < beta ? EXACT : boundKind(best, alpha, beta);
  storeEntry(node, 0, kind, best, bestMove);
  return best;
}

/** The stored bound that settles the node, or NO_SCORE. A deeper one is better, but is not the value of this tree. */
export function storedBound(node: StackEntry, alpha: Int, beta: Int, depth: Int): Int {
  if (!search.usesStoredBounds) return NO_SCORE;
  const hasLower = node.lowerDraft === depth;
  if (hasLower && node.lower >= beta) return node.lower;
  const settles = node.upper <= alpha || (hasLower && node.lower === node.upper);
  return node.upperDraft === depth && settles ? node.upper : NO_SCORE;
}

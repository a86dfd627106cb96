/**
 * The paper's search: fail-soft Alpha-Beta with memory, in negamax form. With β = γ and α = γ − 1 it is MT(n, γ)
 * of figure 5; with a wider window it is NegaScout, or plain Alpha-Beta. Nothing is pruned, reduced or extended,
 * so it gives the minimax value of the fixed-depth tree. It runs when `Selective` is off.
 */
import { isFiftyMoveDraw, isInsufficientMaterial, stoodTwiceBy } from "../../board/draws.ts";
import { NO_MOVE } from "../../board/move.ts";
import { type Int, max } from "../../platform/numbers.ts";
import { DRAW, INFINITE, MAX_PLY, matedIn, NO_SCORE } from "../../score.ts";
import { play, position, search } from "../context.ts";
import { learnFromCutoff } from "../learning.ts";
import { rootMoves } from "../root-moves.ts";
import type { StackEntry } from "../stack.ts";
import { NODES, statistics } from "../statistics.ts";
import { tablebaseCutoff, withinTablebaseBound } from "../tablebases.ts";
import { boundKind, probeEntry, reachesFiftyMoves, storeEntry } from "../transposition.ts";
import { leafValue, storedBound } from "./leaf.ts";

/** Returns g: the node's value if it lies inside the window, and otherwise a bound on it. */
export function memoryTest(node: StackEntry, alpha: Int, beta: Int, depth: Int): Int {
  if (search.stopped) return DRAW;
  statistics.count(NODES);
  const isRoot = node.ply === 0;
  if (!isRoot && isDraw()) return DRAW;
  if (depth <= 0 || node.ply >= MAX_PLY - 1) return leafValue(node, alpha, beta, true);

  // Retrieve f⁻ and f⁺. Within reach of the fifty-move rule they depend on the path, and memory is left alone.
  const usesMemory = !reachesFiftyMoves(depth);
  probeEntry(node);
  if (isRoot) {
    node.hashMove = rootMoves.first(node.hashMove);
  } else {
    const stored = usesMemory ? storedBound(node, alpha, beta, depth) : NO_SCORE;
    const known = stored !== NO_SCORE ? stored : tablebaseCutoff(node, alpha, beta, depth);
    if (known !== NO_SCORE) return known;
  }

  const g = withinTablebaseBound(node, searchChildren(node, alpha, beta, depth));

  // Store g as f⁻ after a fail-high, and as f⁺ after a fail-low.
  if (usesMemory && !search.stopped && !rootMoves.areRestrictedAt(node.ply))
    storeEntry(node, depth, boundKind(g, alpha, beta), g, node.bestMove);
  return g;
}

/** The paper's "while g < γ and c ≠ ⊥". After a stop, g is the best of the children that were finished. */
function searchChildren(node: StackEntry, alpha: Int, beta: Int, depth: Int): Int {
  const isRoot = node.ply === 0;
  let g = -INFINITE;
  let children = 0;
  node.threats.update(position);
  node.picker.start(node.hashMove);
  node.forgetMoves();
  while (g < beta) {
    const move = node.picker.next(position);
    if (move === NO_MOVE) break;
    if (isRoot && !rootMoves.admit(move, children + 1)) continue;
    children++;
    play(move);
    const score = searchChild(node.child, alpha, beta, depth - 1, children === 1);
    position.unmakeMove();
    if (search.stopped) return g;
    if (isRoot) rootMoves.finish(move);
    g = max(g, score);
    if (score > alpha) {
      alpha = score;
      node.bestMove = move;
    }
    if (score < beta) node.noteFailure(move);
  }
  if (children === 0) return position.inCheck ? matedIn(node.ply) : DRAW;
  if (g >= beta) {
    learnFromCutoff(node, depth);
    statistics.countCutoff(node.ply, children);
  }
  return g;
}

/** NegaScout opens the window for a later child only if a null window shows that its value lies inside. */
function searchChild(child: StackEntry, alpha: Int, beta: Int, depth: Int, isFirst: boolean): Int {
  if (search.scouts && !isFirst && beta - alpha > 1) {
    const score = -memoryTest(child, -alpha - 1, -alpha, depth);
    if (score <= alpha || score >= beta) return score;
  }
  return -memoryTest(child, -beta, -alpha, depth);
}

/** A repetition inside the tree depends on the path, so only those of the game count. */
function isDraw(): boolean {
  return (
    stoodTwiceBy(position, search.rootPly) || isFiftyMoveDraw(position) || isInsufficientMaterial(position)
  );
}

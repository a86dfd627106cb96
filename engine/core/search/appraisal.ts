/** What the node function finds out about a node before it tries any move. */
import { isFiftyMoveDraw, isInsufficientMaterial, isRepetition, stoodTwiceBy } from "../board/draws.ts";
import { NO_DRAFT } from "../entry.ts";
import { evaluate, evaluateLazily } from "../eval/evaluate.ts";
import { PARAMETERS } from "../parameters.ts";
import { host } from "../platform/host.ts";
import { type Int, max, min } from "../platform/numbers.ts";
import { INFINITE, isDecisive, NO_SCORE } from "../score.ts";
import { position, search } from "./context.ts";
import { corrected } from "./correction.ts";
import { forgetKiller } from "./ordering/history.ts";
import type { StackEntry } from "./stack.ts";

/** Counts down to the next position that the host wants to see, for training data. 0 if it wants none. */
let evaluationsUntilSample: Int = 0;

export function sampleAfter(evaluations: Int): void {
  evaluationsUntilSample = evaluations;
}

export function isDraw(): boolean {
  // A repetition inside the tree depends on the path, so the exact search knows only those of the game.
  const repeats = search.selective
    ? isRepetition(position, search.rootPly)
    : stoodTwiceBy(position, search.rootPly);
  return repeats || isFiftyMoveDraw(position) || isInsufficientMaterial(position);
}

/** The score that the tablebases give, or NO_SCORE. They hold only while the fifty-move count stands at zero. */
export function probeTablebase(node: StackEntry): Int {
  const isCovered = position.pieceCount <= search.tablebasePieces && position.halfmoveClock === 0;
  return isCovered ? host.probeTablebase(node.ply) : NO_SCORE;
}

/** Evaluates the position, unless the transposition table has supplied the number. */
export function rawEvaluation(node: StackEntry, alpha: Int, beta: Int, depth: Int): Int {
  if (node.rawEval !== NO_SCORE) return node.rawEval;
  // Far from the window a rough score decides the same. The exact search needs one that no window has a say in.
  const margin = search.selective ? PARAMETERS.lazyMargin + PARAMETERS.lazyPerDepth * depth : 2 * INFINITE;
  node.rawEval = evaluateLazily(position, alpha - margin, beta + margin);
  if (evaluationsUntilSample > 0 && --evaluationsUntilSample === 0)
    evaluationsUntilSample = host.sample(evaluate(position));
  return node.rawEval;
}

/** Fills in the node's evaluations. */
export function appraise(node: StackEntry, alpha: Int, beta: Int, depth: Int): void {
  forgetKiller(node.ply + 1);
  node.child.child.cutoffs = 0;
  if (position.inCheck) {
    node.staticEval = NO_SCORE;
    node.estimate = NO_SCORE;
    node.isImproving = false;
    return;
  }
  node.staticEval = corrected(position, rawEvaluation(node, alpha, beta, depth));
  node.isImproving = node.ply < 2 || node.staticEval > node.parent.parent.staticEval;

  let estimate = node.staticEval;
  if (node.lowerDraft !== NO_DRAFT) estimate = max(estimate, node.lower);
  if (node.upperDraft !== NO_DRAFT) estimate = min(estimate, node.upper);
  node.estimate = isDecisive(estimate) ? node.staticEval : estimate;
}

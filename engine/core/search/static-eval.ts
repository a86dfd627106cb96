/** The static evaluation of a node, with what follows from it. */
import { NO_DRAFT } from "../entry.ts";
import { evaluate, evaluateLazily } from "../eval/evaluate.ts";
import { PARAMETERS } from "../parameters.ts";
import { host } from "../platform/host.ts";
import { type Int, max, min } from "../platform/numbers.ts";
import { isDecisive, NO_SCORE } from "../score.ts";
import { position } from "./context.ts";
import { corrected } from "./correction.ts";
import { forgetKiller } from "./ordering/history.ts";
import type { StackEntry } from "./stack.ts";

/** Counts down to the next position that the host wants to see, for training data. 0 if it wants none. */
let evaluationsUntilSample: Int = 0;

export function sampleAfter(evaluations: Int): void {
  evaluationsUntilSample = evaluations;
}

/** Evaluates the position, unless the transposition table has supplied the number. */
export function rawEvaluation(node: StackEntry, alpha: Int, beta: Int, depth: Int): Int {
  if (node.rawEval !== NO_SCORE) return node.rawEval;
  // Lazy evaluation: far from the window a rough score decides the same.
  const margin = PARAMETERS.lazyMargin + PARAMETERS.lazyPerDepth * depth;
  node.rawEval = evaluateLazily(position, alpha - margin, beta + margin);
  if (evaluationsUntilSample > 0 && --evaluationsUntilSample === 0)
    evaluationsUntilSample = host.sample(evaluate(position));
  return node.rawEval;
}

/** Fills in the node's evaluations. */
export function evaluateNode(node: StackEntry, alpha: Int, beta: Int, depth: Int): void {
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

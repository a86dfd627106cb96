/** The static evaluation of a node, with what follows from it. */
import { NO_DRAFT } from "../entry.ts";
import { evaluate, evaluateLazily, wasRough } from "../eval/evaluate.ts";
import { PARAMETERS } from "../parameters.ts";
import { host } from "../platform/host.ts";
import type { Int } from "../platform/numbers.ts";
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

/**
 * The corrected evaluation, from the transposition table if it is there. Lazy evaluation: far from the window the
 * network's rough score decides the same as its full one, and serves until a window comes near it.
 */
export function staticEvalOf(node: StackEntry, alpha: Int, beta: Int, depth: Int): Int {
  const margin = PARAMETERS.lazyMargin + PARAMETERS.lazyPerDepth * depth;
  const floor = alpha - margin;
  const ceiling = beta + margin;
  if (node.rawEval === NO_SCORE || (node.isRoughEval && node.rawEval >= floor && node.rawEval <= ceiling)) {
    node.rawEval = evaluateLazily(position, floor, ceiling);
    node.isRoughEval = wasRough();
    node.hasNewEval = true;
    if (evaluationsUntilSample > 0 && --evaluationsUntilSample === 0)
      evaluationsUntilSample = host.sample(evaluate(position));
  }
  return corrected(position, node.rawEval);
}

/** The static evaluation, brought within the stored bounds. Where those contradict each other, the deeper wins. */
export function estimateOf(node: StackEntry, staticEval: Int): Int {
  const hasLower = node.lowerDraft !== NO_DRAFT;
  let estimate = hasLower && node.lower > staticEval ? node.lower : staticEval;
  if (node.upperDraft !== NO_DRAFT && node.upper < estimate)
    estimate = node.lowerDraft > node.upperDraft && node.lower > node.upper ? node.lower : node.upper;
  return isDecisive(estimate) ? staticEval : estimate;
}

export function evaluateNode(node: StackEntry, alpha: Int, beta: Int, depth: Int): void {
  forgetKiller(node.ply + 1);
  node.child.child.cutoffs = 0;
  // A check has no evaluation, and hands on the one from its side's turn before.
  const before = node.ply < 2 ? NO_SCORE : node.parent.parent.latestEval;
  if (position.inCheck) {
    node.staticEval = NO_SCORE;
    node.estimate = NO_SCORE;
    node.latestEval = before;
    node.isImproving = false;
    return;
  }
  node.staticEval = staticEvalOf(node, alpha, beta, depth);
  node.estimate = estimateOf(node, node.staticEval);
  node.latestEval = node.staticEval;
  node.isImproving = node.staticEval > before;
}

/** The classic depth-first algorithms, in negamax form: `sign` is 1 at a MAX node and −1 at a MIN node. */

import { INFINITE } from "../../engine/core/score.ts";
import { aspiration } from "../../engine/drivers/algorithms.ts";
import { isLeaf, type Trace, type TreeNode } from "./tree.ts";

export function minimax(node: TreeNode, trace: Trace, sign = 1): number {
  if (isLeaf(node)) return sign * trace.evaluate(node);
  return Math.max(...node.children.map((child) => -minimax(child, trace, -sign)));
}

/** Fail-soft: a result outside the window is a bound on the value, and the best one that was proved. */
export function alphaBeta(
  node: TreeNode,
  trace: Trace,
  alpha = -INFINITE,
  beta = INFINITE,
  sign = 1,
): number {
  if (isLeaf(node)) return sign * trace.evaluate(node);
  let g = -INFINITE;
  for (const child of node.children) {
    const floor = Math.max(alpha, g);
    g = Math.max(g, -alphaBeta(child, trace, -beta, -floor, -sign));
    if (g > floor) trace.noteBest(node, child);
    if (g >= beta) break;
  }
  return g;
}

/** Expects the first child to be best, and only tests that each later one is no better. */
export function negaScout(
  node: TreeNode,
  trace: Trace,
  alpha = -INFINITE,
  beta = INFINITE,
  sign = 1,
): number {
  if (isLeaf(node)) return sign * trace.evaluate(node);
  const [first, ...others] = node.children;
  let g = -negaScout(first, trace, -beta, -alpha, -sign);
  for (const child of others) {
    if (g >= beta) break;
    const floor = Math.max(alpha, g);
    let score = -negaScout(child, trace, -floor - 1, -floor, -sign);
    if (score > floor && score < beta && !isLeaf(child))
      score = -negaScout(child, trace, -beta, -score, -sign);
    g = Math.max(g, score);
  }
  return g;
}

/** The paper's baseline, with the engine's own window driver. */
export function aspirationNegaScout(root: TreeNode, trace: Trace, guess: number, halfWidth: number): number {
  return aspiration(
    { selective: false, search: (alpha, beta) => negaScout(root, trace, alpha, beta) },
    guess,
    halfWidth,
  );
}

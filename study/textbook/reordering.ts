/** Appendix B: with iterative deepening and reordering, SSS* no longer dominates Alpha-Beta. */

import { SSS } from "../../engine/drivers/mtd.ts";
import { Random } from "../../engine/play/random.ts";
import { alphaBeta } from "./depth-first.ts";
import { mtdOnTree } from "./memory-test.ts";
import { Trace, type TreeNode, type TreeSearch } from "./tree.ts";

/** The leaves evaluated over all depths, when each depth tries first the children that were best before. */
export function leavesWithDeepening(search: TreeSearch, root: TreeNode, deepest: number): number {
  const trace = new Trace();
  for (let depth = 1; depth <= deepest; depth++) search(cutAndReorder(root, depth, trace.bestChild), trace);
  return trace.leaves.length;
}

function cutAndReorder(node: TreeNode, depth: number, bestChild: ReadonlyMap<string, string>): TreeNode {
  const isBest = (child: TreeNode): number => Number(child.name === bestChild.get(node.name));
  const children = depth === 0 ? [] : node.children.toSorted((a, b) => isBest(b) - isBest(a));
  return { ...node, children: children.map((child) => cutAndReorder(child, depth - 1, bestChild)) };
}

export const abSss: TreeSearch = (root, trace) => mtdOnTree(SSS, root, trace);

/** Tries random binary trees until Alpha-Beta evaluates fewer leaves on one than SSS* does. */
export function findCounterexample(seed: number, depth: number, attempts: number): TreeNode | undefined {
  const random = new Random(seed);
  const grow = (name: string): TreeNode => ({
    name,
    value: random.below(20),
    children: name.length > depth ? [] : [grow(`${name}0`), grow(`${name}1`)],
  });
  for (let attempt = 0; attempt < attempts; attempt++) {
    const tree = grow("r");
    if (leavesWithDeepening(alphaBeta, tree, depth) < leavesWithDeepening(abSss, tree, depth)) return tree;
  }
  return undefined;
}

/** MT, the memory-enhanced Test of figure 5, and the engine's MTD loop on top of it. */

import { INFINITE } from "../../engine/core/score.ts";
import { type MemoryTest, type MtdInstance, mtd } from "../../engine/drivers/mtd.ts";
import { isLeaf, type Trace, type TreeNode } from "./tree.ts";

/** Returns MT for one tree. Its calls share a memory that holds one bound per node. */
export function memoryTest(root: TreeNode, trace: Trace): MemoryTest {
  const lower = new Map<TreeNode, number>();
  const upper = new Map<TreeNode, number>();

  function mt(node: TreeNode, gamma: number, isMax: boolean): number {
    let g: number;
    if (isLeaf(node)) g = lower.get(node) ?? upper.get(node) ?? trace.evaluate(node);
    else g = isMax ? maximise(node, gamma) : minimise(node, gamma);
    (g >= gamma ? lower : upper).set(node, g);
    (g >= gamma ? upper : lower).delete(node);
    return g;
  }

  function maximise(node: TreeNode, gamma: number): number {
    let g = -INFINITE;
    for (const child of node.children) {
      const known = upper.get(child) ?? INFINITE;
      g = Math.max(g, known >= gamma ? mt(child, gamma, false) : known);
      if (g >= gamma) return cutOff(node, child, g);
    }
    return g;
  }

  function minimise(node: TreeNode, gamma: number): number {
    let g = INFINITE;
    for (const child of node.children) {
      const known = lower.get(child) ?? -INFINITE;
      g = Math.min(g, known < gamma ? mt(child, gamma, true) : known);
      if (g < gamma) return cutOff(node, child, g);
    }
    return g;
  }

  function cutOff(node: TreeNode, child: TreeNode, g: number): number {
    trace.noteBest(node, child);
    return g;
  }

  return (gamma) => mt(root, gamma, true);
}

/** Runs an instance of figure 13, such as SSS or MTD_F, on a tree. */
export function mtdOnTree({ first, next }: MtdInstance, root: TreeNode, trace: Trace, guess = 0): number {
  return mtd(memoryTest(root, trace), first(guess), next);
}

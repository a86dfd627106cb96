/** The game tree of the textbook algorithms. The root is a MAX node, and MAX and MIN alternate. */
export interface TreeNode {
  readonly name: string;
  /** The static value, for MAX. It counts only where the node is a leaf. */
  readonly value: number;
  readonly children: readonly TreeNode[];
}

export const isLeaf = (node: TreeNode): boolean => node.children.length === 0;

/** What a search leaves behind, so that two algorithms can be compared. */
export class Trace {
  /** In the order of their evaluation. */
  readonly leaves: TreeNode[] = [];
  /** By the name of a node, the name of the child that last proved best for its player. */
  readonly bestChild = new Map<string, string>();

  evaluate(leaf: TreeNode): number {
    this.leaves.push(leaf);
    return leaf.value;
  }

  noteBest(node: TreeNode, child: TreeNode): void {
    this.bestChild.set(node.name, child.name);
  }
}

export type TreeSearch = (root: TreeNode, trace: Trace) => number;

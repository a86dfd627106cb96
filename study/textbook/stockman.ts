/** Stockman's SSS*, as in figure 1: a sorted OPEN list and the six cases of the operator Γ. */
import { INFINITE } from "../../engine/core/score.ts";
import { isLeaf, type Trace, type TreeNode } from "./tree.ts";

/** A node with its way up to the root. */
interface Place {
  readonly node: TreeNode;
  readonly parent?: Place;
  /** Which child to take at each level, from the root down. */
  readonly path: readonly number[];
}

/** The triple (n, s, ĥ). */
interface State {
  readonly place: Place;
  readonly isSolved: boolean;
  readonly merit: number;
}

export function stockmanSss(root: TreeNode, trace: Trace): number {
  let open: State[] = [{ place: { node: root, path: [] }, isSolved: false, merit: INFINITE }];
  for (;;) {
    const [state, ...rest] = open;
    const { place, isSolved, merit } = state;
    if (!isSolved) open = expand(state, rest, trace);
    else if (place.parent) open = backUp(state, place.parent, rest);
    else return merit;
  }
}

/** Γ for a solved node. */
function backUp({ place, merit }: State, parent: Place, open: State[]): State[] {
  const solvedParent = { place: parent, isSolved: true, merit };
  // Case 1: the best child of a MAX node solves it, and its other descendants are purged.
  if (!isMax(place)) return [solvedParent, ...open.filter((state) => !isBelow(state.place, parent))];
  // Case 2: the next brother may lower the MIN parent further.
  const brother = childrenOf(parent)[place.path[parent.path.length] + 1];
  if (brother) return [{ place: brother, isSolved: false, merit }, ...open];
  // Case 3: the last child solves a MIN node.
  return [solvedParent, ...open];
}

/** Γ for a live node. */
function expand({ place, merit }: State, open: State[], trace: Trace): State[] {
  // Case 4: a leaf is evaluated, and takes its place by merit, left first among equals.
  if (isLeaf(place.node)) {
    const solved = { place, isSolved: true, merit: Math.min(merit, trace.evaluate(place.node)) };
    return [solved, ...open].sort((a, b) => b.merit - a.merit || leftFirst(a.place, b.place));
  }
  // Case 5: a MIN node gives way to its first child. Case 6: a MAX node gives way to all of them.
  const children = isMax(place) ? childrenOf(place) : childrenOf(place).slice(0, 1);
  return [...children.map((child) => ({ place: child, isSolved: false, merit })), ...open];
}

const isMax = (place: Place): boolean => place.path.length % 2 === 0;

const isBelow = (place: Place, ancestor: Place): boolean =>
  ancestor.path.every((step, level) => place.path[level] === step);

function childrenOf(parent: Place): Place[] {
  return parent.node.children.map((node, index) => ({ node, parent, path: [...parent.path, index] }));
}

function leftFirst(a: Place, b: Place): number {
  const level = a.path.findIndex((step, index) => step !== b.path[index]);
  return a.path[level] - b.path[level];
}

/** The search and the evaluator, for the code above the core. engine/bridge/core.ts has the contracts. */

import { type Move, NO_MOVE } from "../board/move.ts";
import { NO_DRAFT } from "../entry.ts";
import { evaluate } from "../eval/evaluate.ts";
import type { Doubles, Ints } from "../platform/arrays.ts";
import type { Int } from "../platform/numbers.ts";
import { NO_SCORE } from "../score.ts";
import { play, position, search } from "../search/context.ts";
import { clearCorrections } from "../search/correction.ts";
import { memoryTest } from "../search/exact/memory-test.ts";
import { attack, defend } from "../search/mate-search.ts";
import { searchNode } from "../search/node.ts";
import { ageButterfly, clearHistory } from "../search/ordering/history.ts";
import { rootMoves } from "../search/root-moves.ts";
import { ALL_NODE, type NodeType, PV_NODE, resetStack, STACK, type StackEntry } from "../search/stack.ts";
import { statistics } from "../search/statistics.ts";
import { FOUND, probeEntry } from "../search/transposition.ts";

export { sampleAfter } from "../search/static-eval.ts";

export function foundArray(): Ints {
  return FOUND;
}

export function allowedMovesArray(): Ints {
  return rootMoves.allowed;
}

export function startStatistics(): Doubles {
  statistics.isOn = true;
  statistics.counts.fill(0);
  return statistics.counts;
}

export function staticEvaluation(): Int {
  return evaluate(position);
}

export function forget(): void {
  clearHistory();
  clearCorrections();
}

export function ageHistory(): void {
  ageButterfly();
}

export function beginSearch(nodesBeforeFirstPoll: Int, tablebasePieces: Int): void {
  search.begin(position.ply, nodesBeforeFirstPoll);
  search.tablebasePieces = tablebasePieces;
  rootMoves.reset();
  resetStack();
}

export function setRules(selective: boolean, scouts: boolean, usesStoredBounds: boolean): void {
  search.selective = selective;
  search.scouts = scouts;
  search.usesStoredBounds = usesStoredBounds;
}

export function resumeSearch(): void {
  search.resume();
}

export function beginDepth(depth: Int): void {
  search.rootDepth = depth;
  search.selectiveDepth = 0;
}

function searchFrom(node: StackEntry, alpha: Int, beta: Int, depth: Int, type: NodeType): Int {
  return search.selective ? searchNode(node, alpha, beta, depth, type) : memoryTest(node, alpha, beta, depth);
}

/** Returns the best move, and above its 16 bits the score. */
export function searchRoot(alpha: Int, beta: Int, depth: Int, favourite: Move, allowedCount: Int): Int {
  const root = STACK[0];
  rootMoves.favourite = favourite;
  rootMoves.allowedCount = allowedCount;
  root.bestMove = NO_MOVE;
  const score = searchFrom(root, alpha, beta, depth, PV_NODE);
  return (score << 16) | root.bestMove;
}

/** Returns what `searchRoot` does. */
export function searchForMate(bound: Int, budget: Int, allowedCount: Int): Int {
  const root = STACK[0];
  rootMoves.allowedCount = allowedCount;
  root.bestMove = NO_MOVE;
  const score = attack(root, bound, budget);
  return (score << 16) | root.bestMove;
}

export function searchForOpponentsMate(bound: Int, budget: Int): Int {
  return defend(STACK[0], bound, budget);
}

export function testMove(move: Move, bound: Int, depth: Int): boolean {
  play(move);
  const score = -searchFrom(STACK[position.ply - search.rootPly], -bound, 1 - bound, depth - 1, ALL_NODE);
  position.unmakeMove();
  return score >= bound && !search.stopped;
}

export function hashMove(): Move {
  const node = STACK[position.ply - search.rootPly];
  probeEntry(node);
  return node.hashMove;
}

export function storedLowerBound(): Int {
  const node = STACK[position.ply - search.rootPly];
  probeEntry(node);
  return node.lowerDraft === NO_DRAFT ? NO_SCORE : node.lower;
}

export function nodes(): number {
  return search.nodes;
}

export function matesGiven(): number {
  return search.matesGiven;
}

export function matesSuffered(): number {
  return search.matesSuffered;
}

export function isStopped(): boolean {
  return search.stopped;
}

export function selectiveDepth(): Int {
  return search.selectiveDepth;
}

export function currentMove(): Move {
  return rootMoves.current;
}

export function currentMoveNumber(): Int {
  return rootMoves.currentNumber;
}

export function shareOfNodes(move: Move): number {
  return rootMoves.shareOfNodes(move);
}

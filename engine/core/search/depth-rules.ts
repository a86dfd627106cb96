/** Extensions and reductions. */
import { fromOf, isNoisy, MAX_MOVES, type Move, NO_MOVE } from "../board/move.ts";
import { typeOf } from "../board/types.ts";
import { NO_DRAFT } from "../entry.ts";
import { PARAMETERS } from "../parameters.ts";
import { percentOf } from "../percent.ts";
import { newInts } from "../platform/arrays.ts";
import { abs, divide, type Int, max, min, truncate } from "../platform/numbers.ts";
import { isDecisive } from "../score.ts";
import { position, search } from "./context.ts";
import type { StackEntry } from "./stack.ts";

/** Internal iterative reduction: without a hash move the order is poor, so a shallower visit finds one first. */
export function internalIterativeReduction(node: StackEntry, depth: Int): Int {
  const isUnordered = node.hashMove === NO_MOVE && (node.isPvNode || node.expectsCutoff);
  return isUnordered && depth >= PARAMETERS.iterativeReductionMinDepth ? 1 : 0;
}

/** The move that led here was reduced before its evaluation was known. In hindsight it may deserve a ply more, or less. */
export function hindsightExtension(node: StackEntry, depth: Int): Int {
  const parent = node.parent;
  if (parent.reduction === 0 || node.isInCheck || parent.isInCheck) return 0;
  const moversLoss = node.staticEval + parent.staticEval;
  if (moversLoss < 0 && parent.reduction >= PARAMETERS.hindsightMinReduction) return 1;
  return moversLoss > PARAMETERS.hindsightMargin && depth > 1 ? -1 : 0;
}

/** Whether the hash move has a deep enough lower bound for a singular search. */
export function maybeSingular(node: StackEntry, depth: Int): boolean {
  return (
    depth >= PARAMETERS.singularMinDepth &&
    mayExtend(node) &&
    node.lowerDraft >= depth - PARAMETERS.singularDraftSlack &&
    !isDecisive(node.lower)
  );
}

/** The hash move is singular if no other move reaches this. */
export function singularBound(node: StackEntry, depth: Int): Int {
  return node.lower - percentOf(depth, PARAMETERS.singularMarginPerDepthPercent);
}

/** Singular, double and triple extensions; a negative one if another move has reached the bound. */
export function singularExtension(node: StackEntry, others: Int, bound: Int, beta: Int): Int {
  if (others >= bound) return node.lower >= beta || node.expectsCutoff ? -PARAMETERS.negativeExtension : 0;
  if (node.doubleExtensions >= PARAMETERS.mostDoubleExtensions) return 1;
  const lead = bound - others;
  if (node.isPvNode) return lead > PARAMETERS.doubleExtensionPvMargin ? 2 : 1;
  if (lead > PARAMETERS.tripleExtensionMargin && !isNoisy(node.hashMove)) return 3;
  return lead > PARAMETERS.doubleExtensionMargin ? 2 : 1;
}

/** Too near the leaves for a singular search, a hash move is extended if it has cut off from an evaluation below beta. */
export function lowDepthSingularExtension(node: StackEntry, beta: Int, depth: Int): Int {
  if (depth > PARAMETERS.lowDepthSingularMaxDepth || !node.expectsCutoff || node.isInCheck) return 0;
  const hasCutOff = node.lowerDraft !== NO_DRAFT && node.lower >= beta;
  return hasCutOff && node.staticEval + PARAMETERS.lowDepthSingularMargin <= beta && mayExtend(node) ? 1 : 0;
}

/** Keeps a chain of extensions from running on for ever. */
function mayExtend(node: StackEntry): boolean {
  return node.ply > 0 && node.ply < 2 * search.rootDepth;
}

/** In hundredths. */
const LOGARITHMS = newInts(MAX_MOVES);
for (let value = 1; value < MAX_MOVES; value++) LOGARITHMS[value] = truncate(Math.log(value) * 100);

export function logarithm(value: Int): Int {
  return LOGARITHMS[value];
}

/** In hundredths of a ply: the later a move comes in the order, the less likely it is to matter. */
function baseReduction(depth: Int, moveNumber: Int): Int {
  return (
    PARAMETERS.reductionBase + divide(LOGARITHMS[depth] * LOGARITHMS[moveNumber], PARAMETERS.reductionDivisor)
  );
}

/** About the depth that the move would be searched to, for the pruning rules to go by. */
export function likelyDepth(depth: Int, moveNumber: Int): Int {
  return max(0, depth - 1 - divide(baseReduction(depth, moveNumber), 100));
}

/** Late move reduction, in plies, for the move that was just made. */
export function lateMoveReduction(
  node: StackEntry,
  move: Move,
  history: Int,
  depth: Int,
  moveNumber: Int,
): Int {
  if (depth < PARAMETERS.reductionMinDepth) return 0;
  let hundredths = baseReduction(depth, moveNumber) - divide(history, PARAMETERS.reductionHistoryDivisor);
  // An oversight costs little near the leaves, and much near the root.
  hundredths +=
    PARAMETERS.reductionPerDepth *
    (PARAMETERS.reductionNeutralDepth - min(depth, PARAMETERS.reductionDepthLimit));
  if (isNoisy(move)) {
    hundredths -= PARAMETERS.reductionNoisy;
  } else {
    if (isNoisy(node.hashMove)) hundredths += PARAMETERS.reductionNoisyHashMove;
    hundredths -=
      PARAMETERS.reductionEscape * node.threats.endangers(typeOf(position.state.moved), fromOf(move));
  }
  if (node.isPvNode) hundredths -= PARAMETERS.reductionPvNode;
  if (node.expectsCutoff) hundredths += PARAMETERS.reductionCutNode;
  if (!node.isImproving) hundredths += PARAMETERS.reductionNotImproving;
  if (position.inCheck) hundredths -= PARAMETERS.reductionGivesCheck;
  if (node.isInCheck) hundredths -= PARAMETERS.reductionEvasion;
  if (node.child.cutoffs >= PARAMETERS.manyRefutedSiblings) hundredths += PARAMETERS.reductionRefutedSiblings;
  // Where the evaluator has lately been wrong, the order of the moves is less sure too.
  const correction = node.isInCheck ? 0 : abs(node.staticEval - node.rawEval);
  hundredths -= percentOf(
    min(correction, PARAMETERS.reductionCorrectionLimit),
    PARAMETERS.reductionCorrectionPercent,
  );
  return max(0, divide(hundredths, 100));
}

/** A reduced move that beats alpha is searched again: a ply deeper if it is far ahead of the others, shallower if barely. */
export function researchDepth(score: Int, best: Int, depth: Int): Int {
  if (score > best + PARAMETERS.deeperResearchMargin + depth) return depth + 1;
  return score < best + PARAMETERS.shallowerResearchMargin ? depth - 1 : depth;
}

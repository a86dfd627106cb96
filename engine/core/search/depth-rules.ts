/** Extensions and reductions. */
import { fromOf, isNoisy, MAX_MOVES, type Move, NO_MOVE } from "../board/move.ts";
import { typeOf } from "../board/types.ts";
import { NO_DRAFT } from "../entry.ts";
import { PARAMETERS } from "../parameters.ts";
import { percentOf } from "../percent.ts";
import { newInts } from "../platform/arrays.ts";
import { divide, type Int, max, min, truncate } from "../platform/numbers.ts";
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
  if (parent.reduction <= 0 || node.isInCheck || parent.isInCheck) return 0;
  const moversLoss = node.staticEval + parent.staticEval;
  if (moversLoss < 0 && parent.reduction >= PARAMETERS.hindsightMinReduction) return 1;
  const hasLost = moversLoss > PARAMETERS.hindsightMargin;
  return hasLost && parent.reduction >= PARAMETERS.hindsightPenaltyMinReduction && depth > 1 ? -1 : 0;
}

/** Whether the hash move has a deep enough lower bound for a singular search. */
export function maybeSingular(node: StackEntry, depth: Int): boolean {
  return (
    depth >= PARAMETERS.singularMinDepth + (node.wasPvNode ? 1 : 0) &&
    mayExtend(node) &&
    node.lowerDraft >= depth - PARAMETERS.singularDraftSlack &&
    !isDecisive(node.lower)
  );
}

/** The hash move is singular if no other move reaches this. */
export function singularBound(node: StackEntry, depth: Int): Int {
  const isFormerPv = node.wasPvNode && !node.isPvNode;
  const share = isFormerPv
    ? PARAMETERS.singularFormerPvMarginPercent
    : PARAMETERS.singularMarginPerDepthPercent;
  return node.lower - percentOf(depth, share);
}

/** Singular, double and triple extensions; a negative one if another move has reached the bound. */
export function singularExtension(node: StackEntry, others: Int, bound: Int, beta: Int): Int {
  if (others >= bound) return node.lower >= beta || node.expectsCutoff ? -PARAMETERS.negativeExtension : 0;
  if (node.doubleExtensions >= PARAMETERS.mostDoubleExtensions) return 1;
  const lead = bound - others;
  let margin = node.isPvNode ? PARAMETERS.doubleExtensionPvMargin : PARAMETERS.doubleExtensionMargin;
  if (isNoisy(node.hashMove)) margin += PARAMETERS.doubleExtensionNoisyMargin;
  if (lead <= margin) return 1;
  margin += node.wasPvNode ? PARAMETERS.tripleExtensionPvMargin : PARAMETERS.tripleExtensionMargin;
  return lead > margin ? 3 : 2;
}

/** Too near the leaves for a singular search, a hash move is extended if it has cut off from an evaluation below beta. */
export function lowDepthSingularExtension(node: StackEntry, beta: Int, depth: Int): Int {
  if (depth > PARAMETERS.lowDepthSingularMaxDepth || !node.expectsCutoff || node.isInCheck) return 0;
  const hasCutOff = node.lowerDraft !== NO_DRAFT && node.lower >= beta;
  return hasCutOff && node.staticEval + PARAMETERS.lowDepthSingularMargin <= beta && mayExtend(node) ? 1 : 0;
}

/** The principal variation does not drop into quiescence where a deeper search has been before. */
export function firstMoveDepth(node: StackEntry, depth: Int, extension: Int): Int {
  return max(depth - 1 + extension, node.isPvNode && node.lowerDraft > 1 ? 1 : 0);
}

/** Keeps a chain of extensions from running on for ever. */
function mayExtend(node: StackEntry): boolean {
  return node.ply > 0 && node.ply < PARAMETERS.extensionMostRootDepths * search.rootDepth;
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
export function likelyDepth(node: StackEntry, depth: Int, moveNumber: Int): Int {
  const hundredths =
    baseReduction(depth, moveNumber) + (node.isImproving ? 0 : PARAMETERS.reductionNotImproving);
  return max(0, depth - 1 - divide(hundredths, 100));
}

/** In hundredths of a ply. The effort goes to the principal variation and the lines that may replace it. */
function reductionByType(node: StackEntry, depth: Int): Int {
  let hundredths = node.isPvNode ? -PARAMETERS.reductionPvNode : 0;
  if (node.ply === 0) hundredths -= PARAMETERS.reductionRoot;
  if (node.wasPvNode) {
    hundredths -= PARAMETERS.reductionFormerPvNode;
    if (max(node.lowerDraft, node.upperDraft) >= depth) hundredths -= PARAMETERS.reductionFormerPvDraft;
  }
  if (node.expectsCutoff) {
    hundredths += PARAMETERS.reductionCutNode;
    if (node.hashMove === NO_MOVE) hundredths += PARAMETERS.reductionCutNodeUnordered;
  }
  return hundredths;
}

/** Late move reduction, in plies, for the move that was just made. A negative one is an extension. */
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
  hundredths += reductionByType(node, depth);
  if (!node.isImproving) hundredths += PARAMETERS.reductionNotImproving;
  if (position.inCheck) hundredths -= PARAMETERS.reductionGivesCheck;
  if (node.isInCheck) hundredths -= PARAMETERS.reductionEvasion;
  if (node.child.cutoffs >= PARAMETERS.manyRefutedSiblings) hundredths += PARAMETERS.reductionRefutedSiblings;
  hundredths -= percentOf(
    min(node.correctionSize, PARAMETERS.reductionCorrectionLimit),
    PARAMETERS.reductionCorrectionPercent,
  );
  return max(-PARAMETERS.reductionMostExtension, divide(hundredths, 100));
}

/** A reduced move that beats alpha is searched again: a ply deeper if it is far ahead of the others, shallower if barely. */
export function researchDepth(score: Int, best: Int, depth: Int, scoutDepth: Int): Int {
  if (scoutDepth < depth && score > best + PARAMETERS.deeperResearchMargin) return depth + 1;
  return score < best + PARAMETERS.shallowerResearchMargin ? depth - 1 : depth;
}

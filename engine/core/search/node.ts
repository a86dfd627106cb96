/**
 * The playing search: fail-soft Alpha-Beta with pruning, reductions and extensions. MTD(f) calls it with null
 * windows, and NegaScout with wider ones. exact/memory-test.ts is the same search without those rules.
 */
import { isFiftyMoveDraw, isInsufficientMaterial, isRepetition } from "../board/draws.ts";
import { exchangeAtLeast } from "../board/exchange.ts";
import { isNoisy, type Move, NO_MOVE } from "../board/move.ts";
import { LOWER_BOUND } from "../entry.ts";
import { PARAMETERS } from "../parameters.ts";
import { percentOf } from "../percent.ts";
import { type Int, max, min } from "../platform/numbers.ts";
import {
  DRAW,
  INFINITE,
  isDecisive,
  isLoss,
  MAX_DEPTH,
  MAX_PLY,
  matedIn,
  mateIn,
  NO_SCORE,
} from "../score.ts";
import { play, position, search } from "./context.ts";
import {
  firstMoveDepth,
  hindsightExtension,
  internalIterativeReduction,
  lateMoveReduction,
  likelyDepth,
  lowDepthSingularExtension,
  maybeSingular,
  researchDepth,
  singularBound,
  singularExtension,
} from "./depth-rules.ts";
import {
  learnCorrection,
  learnFromCutoff,
  learnFromEvaluation,
  learnFromFailLow,
  learnFromResearch,
  learnFromStoredCutoff,
} from "./learning.ts";
import { historyOf } from "./ordering/history.ts";
import {
  allowsHistoryPruning,
  allowsLateMovePruning,
  allowsMultiCut,
  allowsNullMove,
  allowsProbCut,
  allowsRazoring,
  allowsReverseFutility,
  allowsSeePruning,
  futilityCeiling,
  needsVerification,
  nullMoveReduction,
} from "./pruning.ts";
import { quiesce } from "./quiescence.ts";
import { rootMoves } from "./root-moves.ts";
import { ALL_NODE, CUT_NODE, type NodeType, PV_NODE, type StackEntry } from "./stack.ts";
import { evaluateNode } from "./static-eval.ts";
import { tablebaseCutoff, withinTablebaseBound } from "./tablebases.ts";
import {
  boundKind,
  isPathFree,
  probeEntry,
  reachesFiftyMoves,
  storeEntry,
  storeEvaluation,
  tableCutoff,
} from "./transposition.ts";
import { canRepeat } from "./upcoming-repetition.ts";

/**
 * Returns the node's value if it lies between alpha and beta. Otherwise it returns a bound on the value,
 * as far outside the window as it can prove: the further out, the fewer passes MTD needs.
 */
export function searchNode(node: StackEntry, alpha: Int, beta: Int, depth: Int, type: NodeType): Int {
  const ply = node.ply;
  const isRoot = ply === 0;
  if (search.stopped) return DRAW;

  // 1. Draws, leaves, and mate distance pruning.
  if (!isRoot) {
    if (isDraw() || (beta <= DRAW && canRepeat(position, ply))) return DRAW;
    if (depth <= 0 || ply >= MAX_PLY - 1) return quiesce(node, alpha, beta);
    if (mateIn(ply + 1) <= alpha) return mateIn(ply + 1);
    if (matedIn(ply) >= beta) return matedIn(ply);
  }

  // 2. The transposition table, and the static evaluation.
  node.type = type;
  probeEntry(node);
  if (node.isPvNode) node.wasPvNode = true;
  evaluateNode(node, alpha, beta, depth);
  depth = min(depth + hindsightExtension(node, depth), MAX_DEPTH);

  // 3. Cutoffs by a stored bound, at non-PV nodes, and by the tablebases.
  if (isRoot) {
    node.hashMove = rootMoves.first(node.hashMove);
  } else {
    const stored = isPathFree(depth) && !node.isPvNode ? tableCutoff(node, alpha, beta, depth) : NO_SCORE;
    if (stored >= beta) learnFromStoredCutoff(node, depth);
    const known = stored !== NO_SCORE ? stored : tablebaseCutoff(node, alpha, beta, depth);
    if (known !== NO_SCORE) return known;
  }
  learnFromEvaluation(node);

  // 4. Forward pruning, at non-PV nodes: reverse futility, razoring, null move, ProbCut.
  if (!node.isPvNode && !node.isInCheck && !isDecisive(beta) && !reachesFiftyMoves(depth)) {
    const bound = pruneNode(node, beta, depth);
    if (search.stopped) return DRAW;
    if (bound !== NO_SCORE) {
      storeEvaluation(node);
      return bound;
    }
  }
  if (node.staticEval >= beta) node.isImproving = true;
  if (!isRoot) depth -= internalIterativeReduction(node, depth);

  // 5. The moves.
  node.threats.update(position);
  const best = withinTablebaseBound(node, searchMoves(node, alpha, beta, depth, NO_MOVE));
  if (search.stopped) return best;

  // 6. The histories and the transposition table learn the result.
  if (best <= alpha && !isRoot) {
    learnFromFailLow(node, best, depth);
    // The move that led here is good, so it may soon be on the principal variation.
    if (node.parent.wasPvNode) node.wasPvNode = true;
  }
  if (!node.isMultiCut && !rootMoves.areRestrictedAt(ply)) {
    const kind = boundKind(best, alpha, beta);
    storeEntry(node, depth, kind, best, node.bestMove);
    learnCorrection(node, kind, best, depth);
  }
  return best;
}

function isDraw(): boolean {
  return (
    isRepetition(position, search.rootPly) || isFiftyMoveDraw(position) || isInsufficientMaterial(position)
  );
}

/** The best score among all moves but `excluded`; after a stop, among those that were finished. */
function searchMoves(node: StackEntry, alpha: Int, beta: Int, depth: Int, excluded: Move): Int {
  const isRoot = node.ply === 0;
  const picker = excluded === NO_MOVE ? node.picker : node.singularPicker;
  const mayPrune = !isRoot && position.hasNonPawnMaterial(position.sideToMove);
  let best = -INFINITE;
  let moveNumber = 0;
  picker.start(node.hashMove);
  node.forgetMoves();

  while (best < beta) {
    const move = picker.next(position);
    if (move === NO_MOVE) break;
    if (move === excluded || (isRoot && !rootMoves.admit(move, moveNumber + 1))) continue;
    moveNumber++;
    const history = moveNumber > 1 ? historyOf(position, node.threats, move) : 0;

    // Not while every move so far loses, or the node could wrongly look mated; not while looking for a quicker mate.
    if (mayPrune && !isLoss(best) && !isDecisive(alpha)) {
      const reducedDepth = likelyDepth(node, depth, moveNumber);
      const ceiling = futilityCeiling(node, move, history, reducedDepth);
      const isLate = allowsLateMovePruning(node, depth, moveNumber, isNoisy(move) ? 0 : history);
      if (isLate && depth < PARAMETERS.lateCheckMinDepth) picker.skipQuiets();
      else if (isLate || (ceiling <= alpha && !isNoisy(move))) picker.skipQuietsButChecks(position);
      if (ceiling <= alpha) {
        best = max(best, ceiling);
        continue;
      }
      if (allowsHistoryPruning(node, move, history, depth)) continue;
      if (allowsSeePruning(node, move, history, depth, reducedDepth)) continue;
    }

    let extension = 0;
    if (move === node.hashMove && maybeSingular(node, depth)) {
      const bound = singularBound(node, depth);
      const others = singularSearch(node, bound, depth);
      if (search.stopped) return best;
      node.isMultiCut = allowsMultiCut(node, others, max(bound, beta), depth);
      if (node.isMultiCut) return others;
      extension = singularExtension(node, others, bound, beta);
    } else if (move === node.hashMove) {
      extension = lowDepthSingularExtension(node, beta, depth);
    }

    node.moveNumber = moveNumber;
    play(move);
    node.child.doubleExtensions = node.doubleExtensions + (extension > 1 ? 1 : 0);
    let score: Int;
    if (moveNumber === 1) {
      score = -searchNode(
        node.child,
        -beta,
        -alpha,
        firstMoveDepth(node, depth, extension),
        node.firstChildType,
      );
    } else {
      const reduction = lateMoveReduction(node, move, history, depth, moveNumber);
      score = searchLaterMove(node, alpha, beta, depth - 1, reduction, best);
    }
    position.unmakeMove();
    if (search.stopped) return best;
    if (isRoot) rootMoves.finish(move);

    best = max(best, score);
    if (score > alpha) {
      alpha = score;
      node.bestMove = move;
    }
    if (score < beta) node.noteFailure(move);
  }
  if (moveNumber === 0) {
    if (position.inCheck && excluded === NO_MOVE) search.countMate(node.ply);
    return position.inCheck || excluded !== NO_MOVE ? matedIn(node.ply) : DRAW;
  }
  if (best >= beta) learnFromCutoff(node, depth);
  return best;
}

/** Scores a move after the first, which was just made: with a reduced null-window search first, as it will probably fail. */
function searchLaterMove(
  node: StackEntry,
  alpha: Int,
  beta: Int,
  depth: Int,
  reduction: Int,
  best: Int,
): Int {
  const scoutDepth = depth === 0 ? 0 : max(1, depth - reduction);
  const isPlainAlphaBeta = beta - alpha > 1 && !search.scouts;
  if (isPlainAlphaBeta && scoutDepth >= depth) return -searchNode(node.child, -beta, -alpha, depth, PV_NODE);

  node.reduction = depth - scoutDepth;
  let score = -searchNode(node.child, -alpha - 1, -alpha, scoutDepth, CUT_NODE);
  node.reduction = 0;
  if (score <= alpha) return score;
  if (depth > 0) depth = researchDepth(score, best, depth, scoutDepth);
  if (depth > scoutDepth) {
    score = -searchNode(node.child, -alpha - 1, -alpha, depth, node.expectsCutoff ? ALL_NODE : CUT_NODE);
    if (!search.stopped) learnFromResearch(score > alpha, depth);
  }
  // Under MTD the window is no wider here, but the move's line must be searched with the care of PV nodes.
  return score > alpha && node.isPvNode ? -searchNode(node.child, -beta, -alpha, depth, PV_NODE) : score;
}

/** Singular search: tests at half the depth whether any move but the hash move reaches the bound. */
function singularSearch(node: StackEntry, bound: Int, depth: Int): Int {
  const type = node.type;
  if (node.isPvNode) node.type = ALL_NODE;
  const score = searchMoves(node, bound - 1, bound, (depth - 1) >> 1, node.hashMove);
  node.type = type;
  node.forgetMoves();
  return score;
}

/** Forward pruning at a null-window node: the bound that it can be given up with, or NO_SCORE. */
function pruneNode(node: StackEntry, beta: Int, depth: Int): Int {
  node.child.doubleExtensions = node.doubleExtensions;
  // Only a part of the lead, since the estimate is no proof.
  if (allowsReverseFutility(node, beta, depth))
    return beta + percentOf(node.estimate - beta, PARAMETERS.reverseFutilityBelievedPercent);
  if (allowsRazoring(node, beta - 1, depth)) {
    const score = quiesce(node, beta - 1, beta);
    if (score < beta) return score;
  }
  if (allowsNullMove(node, beta, depth)) {
    const score = searchNullMove(node, beta, depth);
    if (score >= beta) return score;
  }
  const raisedBeta = beta + PARAMETERS.probCutMargin;
  return !search.stopped && allowsProbCut(node, raisedBeta, depth)
    ? probCut(node, raisedBeta, depth)
    : NO_SCORE;
}

/** Null move pruning: if passing the turn still reaches beta, some real move almost surely does. */
function searchNullMove(node: StackEntry, beta: Int, depth: Int): Int {
  const childDepth = depth - 1 - nullMoveReduction(node, beta, depth);
  position.makeNullMove();
  const score = -searchNode(node.child, -beta, 1 - beta, childDepth, node.firstChildType);
  position.unmakeNullMove();
  if (score < beta || search.stopped) return score;
  // In zugzwang passing is the best move, so with depth to spare the real ones must hold too.
  if (needsVerification(depth)) {
    const verifyDepth = max(childDepth + 1, depth >> 1);
    node.threats.update(position);
    search.nullMoveMinPly = node.ply + verifyDepth;
    const verified = searchMoves(node, beta - 1, beta, verifyDepth, NO_MOVE);
    search.nullMoveMinPly = 0;
    if (verified < beta) return verified;
  }
  // A mate that needs a pass is not proven.
  return isDecisive(score) ? beta : score;
}

/** ProbCut: a capture that beats beta by a margin in a shallow search will probably beat it in a deep one. */
function probCut(node: StackEntry, raisedBeta: Int, depth: Int): Int {
  const picker = node.picker;
  const childDepth = depth - PARAMETERS.probCutReduction;
  picker.startGoodNoisy(node.hashMove);
  for (let move = picker.next(position); move !== NO_MOVE; move = picker.next(position)) {
    if (!exchangeAtLeast(position, move, raisedBeta - node.staticEval)) continue;
    play(move);
    let score = -quiesce(node.child, -raisedBeta, 1 - raisedBeta);
    if (score >= raisedBeta)
      score = -searchNode(node.child, -raisedBeta, 1 - raisedBeta, childDepth, node.firstChildType);
    position.unmakeMove();
    if (search.stopped) return DRAW;
    if (score < raisedBeta) continue;
    storeEntry(node, childDepth + 1, LOWER_BOUND, score, move);
    return isDecisive(score) ? score : score - PARAMETERS.probCutMargin;
  }
  return NO_SCORE;
}

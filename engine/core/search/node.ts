/**
 * The one node function under every algorithm: fail-soft negamax Alpha-Beta with memory.
 * Called with β = α + 1 it is the paper's MT; with a wider window it is NegaScout, or plain Alpha-Beta.
 * For the paper's search, read `searchNode`, `searchMoves` and `searchLaterMove` and skip what `selective` guards.
 */
import { exchangeAtLeast } from "../board/exchange.ts";
import { isNoisy, type Move, NO_MOVE } from "../board/move.ts";
import { EXACT, LOWER_BOUND } from "../entry.ts";
import { PARAMETERS } from "../parameters.ts";
import { percentOf } from "../percent.ts";
import { type Int, max, min } from "../platform/numbers.ts";
import { DRAW, INFINITE, isDecisive, isLoss, MAX_PLY, matedIn, mateIn, NO_SCORE } from "../score.ts";
import { appraise, isDraw, probeTablebase } from "./appraisal.ts";
import { play, position, search } from "./context.ts";
import {
  hindsightExtension,
  internalIterativeReduction,
  lateMoveReduction,
  likelyDepth,
  maybeSingular,
  rescueExtension,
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
  allowsExchangePruning,
  allowsHistoryPruning,
  allowsLateMovePruning,
  allowsNullMove,
  allowsProbCut,
  allowsRazoring,
  allowsReverseFutility,
  futilityCeiling,
  nullMoveReduction,
} from "./pruning.ts";
import { quiesce } from "./quiescence.ts";
import { rootMoves } from "./root-moves.ts";
import { ALL_NODE, CUT_NODE, type NodeType, type StackEntry } from "./stack.ts";
import { NODES, statistics } from "./statistics.ts";
import {
  boundKind,
  isPathFree,
  reachesFiftyMoves,
  remember,
  retrieve,
  settlingBound,
} from "./transposition.ts";

/**
 * Returns the node's value if it lies between alpha and beta. Otherwise it returns a bound on the value,
 * as far outside the window as it can prove: the further out, the fewer passes MTD needs.
 */
export function searchNode(node: StackEntry, alpha: Int, beta: Int, depth: Int, type: NodeType): Int {
  const selective = search.selective;
  const ply = node.ply;
  const isRoot = ply === 0;
  if (search.stopped) return DRAW;
  statistics.count(NODES);

  // 1. Draws, leaves, and windows that no mate from here could reach.
  if (!isRoot) {
    if (isDraw()) return DRAW;
    if (depth <= 0 || ply >= MAX_PLY - 1) return quiesce(node, alpha, beta, true);
    if (selective && mateIn(ply + 1) <= alpha) return mateIn(ply + 1);
    if (selective && matedIn(ply) >= beta) return matedIn(ply);
  }

  // 2. An earlier pass or a transposition may have left the answer, and the tablebases may know it.
  node.type = type;
  let known = NO_SCORE;
  retrieve(node);
  if (isRoot) {
    if (rootMoves.favourite !== NO_MOVE) node.hashMove = rootMoves.favourite;
  } else {
    const settled =
      isPathFree(depth) && !(selective && node.isPvNode) ? settlingBound(node, alpha, beta, depth) : NO_SCORE;
    if (selective && settled >= beta) learnFromStoredCutoff(node, depth);
    if (settled !== NO_SCORE) return settled;
    // A tablebase win is only a lower bound, since there may be a mate to find, and a loss only an upper one.
    known = probeTablebase(node);
    if (known !== NO_SCORE && (known === DRAW || (known > 0 ? known >= beta : known <= alpha))) {
      remember(node, depth, known === DRAW ? EXACT : boundKind(known, alpha, beta), known, NO_MOVE);
      return known;
    }
  }

  // 3. A cheap look may settle a node off the principal variation.
  let draft = depth;
  if (selective) {
    appraise(node, alpha, beta, depth);
    learnFromEvaluation(node);
    depth += hindsightExtension(node, depth);
    const verdict =
      node.isPvNode || node.isInCheck || isDecisive(beta) || reachesFiftyMoves(depth)
        ? NO_SCORE
        : pruneNode(node, beta, depth);
    if (search.stopped) return DRAW;
    if (verdict !== NO_SCORE) return verdict;
    if (node.staticEval >= beta) node.isImproving = true;
    if (!isRoot) draft = depth - internalIterativeReduction(node, depth);
  }

  // 4. The moves.
  node.threats.update(position);
  let best = searchMoves(node, alpha, beta, draft, NO_MOVE);
  if (search.stopped) return best;
  if (known !== NO_SCORE) best = known > 0 ? max(best, known) : min(best, known);

  // 5. Memory, for the next pass and the next depth.
  if (selective && best <= alpha && !isRoot) learnFromFailLow(node, best, draft);
  if ((isPathFree(depth) || selective) && !node.isMultiCut && !(isRoot && rootMoves.allowedCount > 0)) {
    const kind = boundKind(best, alpha, beta);
    remember(node, draft, kind, best, node.bestMove);
    if (selective) learnCorrection(node, kind, best, draft);
  }
  return best;
}

/** The best score among all moves but `excluded`; after a stop, among those that were finished. */
function searchMoves(node: StackEntry, alpha: Int, beta: Int, depth: Int, excluded: Move): Int {
  const selective = search.selective;
  const isRoot = node.ply === 0;
  const picker = excluded === NO_MOVE ? node.picker : node.rivalPicker;
  const mayPrune = selective && !isRoot && position.hasNonPawnMaterial(position.sideToMove);
  let best = -INFINITE;
  let moveNumber = 0;
  picker.start(node.hashMove);
  node.forgetMoves();

  while (best < beta) {
    const move = picker.next(position);
    if (move === NO_MOVE) break;
    if (move === excluded || (isRoot && !rootMoves.admit(move, moveNumber + 1))) continue;
    moveNumber++;
    const history = selective && moveNumber > 1 ? historyOf(position, node.threats, move) : 0;

    // Not while every move so far loses, or the node could wrongly look mated; not while looking for a quicker mate.
    if (mayPrune && !isLoss(best) && !isDecisive(alpha)) {
      const reducedDepth = likelyDepth(depth, moveNumber);
      const ceiling = futilityCeiling(node, move, history, reducedDepth);
      const isLate = allowsLateMovePruning(node, depth, moveNumber);
      if (isLate && depth < PARAMETERS.lateCheckMinDepth) picker.skipQuiets();
      else if (isLate || (ceiling <= alpha && !isNoisy(move))) picker.skipQuietsButChecks(position);
      if (ceiling <= alpha) {
        best = max(best, ceiling);
        continue;
      }
      if (allowsHistoryPruning(node, move, history, depth)) continue;
      if (allowsExchangePruning(node, move, history, depth, reducedDepth)) continue;
    }

    let extension = 0;
    if (selective && move === node.hashMove && maybeSingular(node, depth)) {
      const bound = singularBound(node, depth);
      const rivals = searchRivals(node, bound, depth);
      if (search.stopped) return best;
      // Multi-cut: the hash move and a rival both reach beta, so one of them will hold.
      node.isMultiCut = rivals >= bound && rivals >= beta && !isDecisive(rivals) && !reachesFiftyMoves(depth);
      if (node.isMultiCut) return rivals;
      extension = singularExtension(node, rivals, bound, beta);
    } else if (selective && move === node.hashMove) {
      extension = rescueExtension(node, beta, depth);
    }

    play(move);
    node.child.doubleExtensions = node.doubleExtensions + (extension > 1 ? 1 : 0);
    let score: Int;
    if (moveNumber === 1) {
      if (selective && extension === 0 && position.inCheck) extension = PARAMETERS.checkExtension;
      score = -searchNode(node.child, -beta, -alpha, depth - 1 + extension, node.firstChildType);
    } else {
      const reduction = selective ? lateMoveReduction(node, move, history, depth, moveNumber) : 0;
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
  if (best >= beta) {
    learnFromCutoff(node, depth);
    statistics.countCutoff(node.ply, moveNumber);
  }
  return best;
}

/** Scores a move after the first, which was just made. It will probably fail, so cheap searches come first. */
function searchLaterMove(
  node: StackEntry,
  alpha: Int,
  beta: Int,
  depth: Int,
  reduction: Int,
  best: Int,
): Int {
  const selective = search.selective;
  const reducedDepth = max(1, depth - reduction);
  const isReduced = reducedDepth < depth;
  if (isReduced) {
    node.reduction = depth - reducedDepth;
    const score = -searchNode(node.child, -alpha - 1, -alpha, reducedDepth, CUT_NODE);
    node.reduction = 0;
    if (score <= alpha) return score;
    depth = researchDepth(score, best, depth);
    if (depth <= reducedDepth && !node.isPvNode) return score;
  }
  // NegaScout scouts before it opens the window. MTD, whose PV nodes cost less, admits a move to them after any one success.
  if (beta - alpha > 1 ? search.scouts : selective && node.isPvNode && !isReduced) {
    const score = -searchNode(node.child, -alpha - 1, -alpha, depth, CUT_NODE);
    if (score <= alpha || (score >= beta && !selective)) return score;
  }
  const score = -searchNode(node.child, -beta, -alpha, depth, node.firstChildType);
  if (isReduced && !search.stopped) learnFromResearch(score > alpha, depth);
  return score;
}

/** Tests at half the depth whether any move but the hash move reaches the bound. */
function searchRivals(node: StackEntry, bound: Int, depth: Int): Int {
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
    const score = quiesce(node, beta - 1, beta, false);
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

/** If passing the turn still reaches beta, some real move almost surely does. */
function searchNullMove(node: StackEntry, beta: Int, depth: Int): Int {
  const childDepth = depth - 1 - nullMoveReduction(node, beta, depth);
  position.makeNullMove();
  const score = -searchNode(node.child, -beta, 1 - beta, childDepth, node.firstChildType);
  position.unmakeNullMove();
  if (score < beta || search.stopped) return score;
  // In zugzwang passing is the best move, so with depth to spare the real ones must hold too.
  if (depth >= PARAMETERS.nullMoveVerifyMinDepth) {
    node.threats.update(position);
    const verified = searchMoves(node, beta - 1, beta, childDepth + 1, NO_MOVE);
    if (verified < beta) return verified;
  }
  // A mate that needs a pass is not proven.
  return isDecisive(score) ? beta : score;
}

/** ProbCut: a capture that beats beta by a margin in a shallow search will probably beat it in a deep one. */
function probCut(node: StackEntry, raisedBeta: Int, depth: Int): Int {
  const picker = node.picker;
  const childDepth = depth - PARAMETERS.probCutReduction;
  picker.startGoodNoisy();
  for (let move = picker.next(position); move !== NO_MOVE; move = picker.next(position)) {
    if (!exchangeAtLeast(position, move, raisedBeta - node.staticEval)) continue;
    play(move);
    let score = -quiesce(node.child, -raisedBeta, 1 - raisedBeta, false);
    if (score >= raisedBeta)
      score = -searchNode(node.child, -raisedBeta, 1 - raisedBeta, childDepth, node.firstChildType);
    position.unmakeMove();
    if (search.stopped) return DRAW;
    if (score < raisedBeta) continue;
    remember(node, childDepth + 1, LOWER_BOUND, score, move);
    return isDecisive(score) ? score : score - PARAMETERS.probCutMargin;
  }
  return NO_SCORE;
}

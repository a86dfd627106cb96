/**
 * The one node function under every algorithm: fail-soft negamax Alpha-Beta with memory.
 * Called with β = α + 1 it is the paper's MT; with a wider window it is NegaScout, or plain Alpha-Beta.
 * For the paper's search, read `searchNode`, `searchMoves` and `searchLaterMove` and skip what `selective` guards.
 *
 * Negation is written `0 - x` throughout, because `-x` turns 0 into −0, which V8 holds as a float.
 */
import { exchangeAtLeast } from "../board/exchange.ts";
import { isNoisy, type Move, NO_MOVE } from "../board/move.ts";
import type { SearchContext } from "./context.ts";
import {
  isUnordered,
  lateness,
  maybeSingular,
  reduction,
  singularBound,
  singularExtension,
  surprise,
} from "./depth-rules.ts";
import { ALL_NODE, CUT_NODE, type Frame, firstChildOf, MAIN_LINE, type NodeType } from "./frame.ts";
import { learnCorrection, learnFromCutoff, learnFromEvaluation } from "./learning.ts";
import { appraise, isDraw } from "./node-facts.ts";
import { PARAMETERS } from "./parameters.ts";
import {
  futilityCeiling,
  isFarBehind,
  isHopeless,
  isSafelyAhead,
  isTooLate,
  mayTryNullMove,
  mayTryProbCut,
  nullMoveReduction,
} from "./pruning.ts";
import { quiesce } from "./quiescence.ts";
import { DRAW, INFINITE, isDecisive, isLoss, MAX_PLY, matedIn, mateIn, NO_SCORE } from "./score.ts";
import { LOWER_BOUND } from "./table.ts";
import { boundKind, dependsOnMoveCount, settlingBound } from "./table-bounds.ts";

/**
 * Returns the node's value if it lies between alpha and beta. Otherwise it returns a bound on the value,
 * as far outside the window as it can prove: the further out, the fewer passes MTD needs.
 */
export function searchNode(
  search: SearchContext,
  alpha: number,
  beta: number,
  depth: number,
  ply: number,
  type: NodeType,
): number {
  const { position, table, selective } = search;
  const isRoot = ply === 0;
  if (search.stopped) return DRAW;
  if (search.statistics !== null) search.statistics.nodes++;

  // 1. Draws, leaves, and windows that no mate from here could reach.
  if (!isRoot) {
    if (isDraw(search)) return DRAW;
    if (depth <= 0 || ply >= MAX_PLY - 1) return quiesce(search, alpha, beta, ply, true);
    if (selective && mateIn(ply + 1) <= alpha) return mateIn(ply + 1);
    if (selective && matedIn(ply) >= beta) return matedIn(ply);
  }

  // 2. The table may know the answer from an earlier pass or a transposition, and so may the endgame tables.
  const frame = search.frames[ply];
  frame.type = type;
  const isPathFree = !dependsOnMoveCount(search, depth);
  table.probe(position, ply);
  if (!isRoot && isPathFree && search.usesTableBounds && !(selective && frame.isMainLine)) {
    const settled = settlingBound(search, alpha, beta, depth);
    if (settled !== NO_SCORE) return settled;
  }
  if (!isRoot && search.endgameTables !== null) {
    const known = search.endgameTables.probe(position, ply);
    if (known !== NO_SCORE) return known;
  }
  frame.copyEntry(table);
  if (isRoot && search.rootMove !== NO_MOVE) frame.tableMove = search.rootMove;

  // 3. A cheap look may settle a node off the main line.
  let draft = depth;
  if (selective) {
    appraise(search, frame);
    learnFromEvaluation(search, frame);
    const mayPrune = !frame.isMainLine && !position.inCheck && !isDecisive(beta);
    const verdict = mayPrune ? pruneNode(search, frame, beta, depth) : NO_SCORE;
    if (search.stopped) return DRAW;
    if (verdict !== NO_SCORE) return verdict;
    if (!isRoot && isUnordered(frame, depth)) draft--;
  }

  // 4. The moves.
  frame.threats.update(position);
  const best = searchMoves(search, frame, alpha, beta, draft, NO_MOVE);
  if (search.stopped) return DRAW;

  // 5. Memory, for the next pass and the next depth.
  if ((isPathFree || selective) && !(isRoot && search.rootMoves !== null)) {
    const kind = boundKind(best, alpha, beta);
    table.store(position, ply, draft, kind, best, frame.bestMove, frame.rawEval);
    if (selective) learnCorrection(search, frame, kind, best, draft);
  }
  return best;
}

/** The best score among all moves but `excluded`. */
function searchMoves(
  search: SearchContext,
  frame: Frame,
  alpha: number,
  beta: number,
  depth: number,
  excluded: Move,
): number {
  const { position, selective } = search;
  const { ply } = frame;
  const isRoot = ply === 0;
  const picker = excluded === NO_MOVE ? frame.picker : frame.rivalPicker;
  const mayPrune = selective && !isRoot && position.hasOfficers(position.sideToMove);
  let best = -INFINITE;
  let floor = alpha;
  let moveNumber = 0;
  picker.start(frame.tableMove);
  frame.forgetMoves();

  for (let move = picker.next(position); move !== NO_MOVE; move = picker.next(position)) {
    if (move === excluded || (isRoot && !search.admitRootMove(move, moveNumber + 1))) continue;
    moveNumber++;
    const history = selective && moveNumber > 1 ? search.history.score(position, frame.threats, move) : 0;

    // Not while every move so far loses, or the node could wrongly look mated; not while looking for a quicker mate.
    if (mayPrune && !isLoss(best) && !isDecisive(floor)) {
      const reducedDepth = Math.max(0, depth - 1 - ((lateness(depth, moveNumber) / 100) | 0));
      const ceiling = futilityCeiling(search, frame, move, history, reducedDepth);
      const isLate = isTooLate(frame, depth, moveNumber);
      if (isLate && depth < PARAMETERS.lateCheckMinDepth) picker.skipQuiets();
      else if (isLate || (ceiling <= floor && !isNoisy(move))) picker.skipQuietsButChecks(position);
      if (ceiling <= floor) best = Math.max(best, ceiling);
      if (ceiling <= floor || isHopeless(search, frame, move, history, depth, reducedDepth)) continue;
    }

    let extension = 0;
    if (selective && move === frame.tableMove && maybeSingular(search, frame, depth)) {
      const bound = singularBound(frame, depth);
      const rivals = searchRivals(search, frame, bound, depth);
      if (search.stopped) return DRAW;
      // Multi-cut: the table's move and a rival both reach beta, so one of them will hold.
      if (rivals >= bound && rivals >= beta && !isDecisive(rivals)) return rivals;
      extension = singularExtension(frame, rivals, bound, beta);
    }

    search.makeMove(move);
    search.frames[ply + 1].doubleExtensions = frame.doubleExtensions + (extension > 1 ? 1 : 0);
    let score: number;
    if (moveNumber === 1) {
      if (selective && extension === 0 && position.inCheck) extension = PARAMETERS.checkExtension;
      score =
        0 - searchNode(search, 0 - beta, 0 - floor, depth - 1 + extension, ply + 1, firstChildOf(frame.type));
    } else {
      const plies = selective ? reduction(search, frame, move, history, depth, moveNumber) : 0;
      score = searchLaterMove(search, frame, floor, beta, depth - 1, plies, best);
    }
    position.unmakeMove();
    if (search.stopped) return DRAW;
    if (isRoot) search.noteRootScore(move, score, score > floor);

    best = Math.max(best, score);
    if (score > floor) {
      floor = score;
      frame.bestMove = move;
    }
    if (score >= beta) {
      learnFromCutoff(search, frame, depth);
      search.statistics?.countCutoff(ply, moveNumber);
      break;
    }
    frame.noteFailure(move);
  }
  if (moveNumber > 0) return best;
  return position.inCheck || excluded !== NO_MOVE ? matedIn(ply) : DRAW;
}

/** Scores a move after the first, which was just made. It will probably fail, so cheap searches come first. */
function searchLaterMove(
  search: SearchContext,
  frame: Frame,
  alpha: number,
  beta: number,
  fullDepth: number,
  reducedBy: number,
  best: number,
): number {
  const { selective } = search;
  const ply = frame.ply + 1;
  const reducedDepth = Math.max(1, fullDepth - reducedBy);
  const isReduced = reducedDepth < fullDepth;
  let depth = fullDepth;
  if (isReduced) {
    const score = 0 - searchNode(search, -1 - alpha, 0 - alpha, reducedDepth, ply, CUT_NODE);
    if (score <= alpha) return score;
    depth += surprise(score, best, depth);
    if (depth <= reducedDepth && !frame.isMainLine) return score;
  }
  // NegaScout scouts before it opens the window. MTD, whose main line costs less, admits a move to it after any one success.
  if (beta - alpha > 1 ? search.scouts : selective && frame.isMainLine && !isReduced) {
    const score = 0 - searchNode(search, -1 - alpha, 0 - alpha, depth, ply, CUT_NODE);
    if (score <= alpha || (score >= beta && !selective)) return score;
  }
  return 0 - searchNode(search, 0 - beta, 0 - alpha, depth, ply, firstChildOf(frame.type));
}

/** Tests at half the depth whether any move but the table's reaches the bound. */
function searchRivals(search: SearchContext, frame: Frame, bound: number, depth: number): number {
  const { type } = frame;
  if (type === MAIN_LINE) frame.type = ALL_NODE;
  const score = searchMoves(search, frame, bound - 1, bound, (depth - 1) >> 1, frame.tableMove);
  frame.type = type;
  frame.forgetMoves();
  return score;
}

/** Forward pruning at a null-window node: the bound that it can be given up with, or NO_SCORE. */
function pruneNode(search: SearchContext, frame: Frame, beta: number, depth: number): number {
  // Halfway, since the estimate is no proof.
  if (isSafelyAhead(frame, beta, depth)) return (frame.estimate + beta) >> 1;
  if (isFarBehind(frame, beta - 1, depth)) {
    const score = quiesce(search, beta - 1, beta, frame.ply, false);
    if (score < beta) return score;
  }
  if (mayTryNullMove(search, frame, beta, depth)) {
    const score = searchNullMove(search, frame, beta, depth);
    if (score >= beta) return score;
  }
  const raisedBeta = beta + PARAMETERS.probCutMargin;
  if (search.stopped || !mayTryProbCut(frame, raisedBeta, depth)) return NO_SCORE;
  return probCut(search, frame, raisedBeta, depth);
}

/** If passing the turn still reaches beta, some real move almost surely does. */
function searchNullMove(search: SearchContext, frame: Frame, beta: number, depth: number): number {
  const childDepth = depth - 1 - nullMoveReduction(frame, beta, depth);
  search.position.makeNullMove();
  const score =
    0 - searchNode(search, 0 - beta, 1 - beta, childDepth, frame.ply + 1, firstChildOf(frame.type));
  search.position.unmakeNullMove();
  // A mate that needs a pass is not proven.
  return score >= beta && isDecisive(score) ? beta : score;
}

/** ProbCut: a capture that beats beta by a margin in a shallow search will probably beat it in a deep one. */
function probCut(search: SearchContext, frame: Frame, raisedBeta: number, depth: number): number {
  const { position } = search;
  const { picker, ply } = frame;
  const childDepth = depth - PARAMETERS.probCutReduction;
  picker.startGoodNoisy();
  for (let move = picker.next(position); move !== NO_MOVE; move = picker.next(position)) {
    if (!exchangeAtLeast(position, move, raisedBeta - frame.staticEval)) continue;
    search.makeMove(move);
    let score = 0 - quiesce(search, 0 - raisedBeta, 1 - raisedBeta, ply + 1, false);
    if (score >= raisedBeta)
      score =
        0 - searchNode(search, 0 - raisedBeta, 1 - raisedBeta, childDepth, ply + 1, firstChildOf(frame.type));
    position.unmakeMove();
    if (search.stopped) return DRAW;
    if (score < raisedBeta) continue;
    search.table.store(position, ply, childDepth + 1, LOWER_BOUND, score, move, frame.rawEval);
    return isDecisive(score) ? score : score - PARAMETERS.probCutMargin;
  }
  return NO_SCORE;
}

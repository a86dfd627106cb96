/** The rules by which the playing search gives up on a node or a move without searching it in full. */
import { exchangeAtLeast, materialGain } from "../board/exchange.ts";
import { fromOf, isNoisy, type Move, NO_MOVE, toOf } from "../board/move.ts";
import { isThreatenedByPawnOrKnight } from "../board/threats.ts";
import { PAWN } from "../board/types.ts";
import { PARAMETERS } from "../parameters.ts";
import { percentOf } from "../percent.ts";
import { abs, divide, type Int, max, min, popCount } from "../platform/numbers.ts";
import { INFINITE, isDecisive } from "../score.ts";
import { position, search } from "./context.ts";
import type { StackEntry } from "./stack.ts";
import { reachesFiftyMoves } from "./transposition.ts";

/** Reverse futility pruning: so far above beta that no reply in the plies left is likely to bring it back. */
export function allowsReverseFutility(node: StackEntry, beta: Int, depth: Int): boolean {
  if (depth > PARAMETERS.reverseFutilityMaxDepth || node.wasPvNode) return false;
  // Lopsided evaluations are the least sure, and would hide a mating attack.
  const doubt = percentOf(abs(beta) * depth, PARAMETERS.reverseFutilityDoubtPercent);
  let margin = PARAMETERS.reverseFutilityPerDepth * depth - PARAMETERS.reverseFutilityDiscount + doubt;
  // The node has needed a quiet move before, and such a lead is less safe than one that a capture keeps.
  if (node.hashMove !== NO_MOVE && !isNoisy(node.hashMove))
    margin += PARAMETERS.reverseFutilityQuietHashMove * depth;
  margin += percentOf(node.correctionSize, PARAMETERS.reverseFutilityCorrectionPercent);
  if (node.isImproving) margin -= PARAMETERS.reverseFutilityImproving;
  const lead = node.estimate - beta;
  if (lead < max(0, margin)) return false;
  return lead >= margin + PARAMETERS.reverseFutilityThreatened || !isThreatenedByPawnOrKnight(position);
}

/** Razoring: so far below alpha that only a capture could help. */
export function allowsRazoring(node: StackEntry, alpha: Int, depth: Int): boolean {
  return depth <= PARAMETERS.razoringMaxDepth && node.estimate + PARAMETERS.razoringPerDepth * depth <= alpha;
}

/** Null move pruning is tried where the position looks better than is needed, and zugzwang is unlikely. */
export function allowsNullMove(node: StackEntry, beta: Int, depth: Int): boolean {
  return (
    depth >= PARAMETERS.nullMoveMinDepth &&
    node.ply >= search.nullMoveMinPly &&
    node.estimate >= beta &&
    node.staticEval + PARAMETERS.nullMoveMarginPerDepth * depth >= beta + PARAMETERS.nullMoveMargin &&
    position.state.move !== NO_MOVE &&
    position.hasNonPawnMaterial(position.sideToMove)
  );
}

/** Whether a null move's cutoff is verified. The fewer pieces a side has, the likelier zugzwang is. */
export function needsVerification(depth: Int): boolean {
  const pieces = popCount(position.side(position.sideToMove) & ~position.ofType(PAWN)) - 1;
  const minDepth = min(PARAMETERS.nullMoveVerifyPerPiece * pieces, PARAMETERS.nullMoveVerifyMinDepth);
  return depth >= minDepth && search.nullMoveMinPly === 0;
}

export function nullMoveReduction(node: StackEntry, beta: Int, depth: Int): Int {
  const forLead = min(
    divide(max(0, node.estimate - beta), PARAMETERS.nullMoveLeadPerPly),
    PARAMETERS.nullMoveMostLeadPlies,
  );
  return PARAMETERS.nullMoveBaseReduction + percentOf(depth, PARAMETERS.nullMoveDepthPercent) + forLead;
}

/** ProbCut is not worth trying where a stored bound already says that the raised beta is out of reach. */
export function allowsProbCut(node: StackEntry, raisedBeta: Int, depth: Int): boolean {
  if (depth < PARAMETERS.probCutMinDepth || isDecisive(raisedBeta)) return false;
  return node.upperDraft <= depth - PARAMETERS.probCutReduction || node.upper >= raisedBeta;
}

/** Multi-cut: another move than the hash move has reached the bound too, so one of the two will hold. */
export function allowsMultiCut(node: StackEntry, others: Int, bound: Int, depth: Int): boolean {
  return !node.isPvNode && others >= bound && !isDecisive(others) && !reachesFiftyMoves(depth);
}

/** Late move pruning: after so many moves the quiet ones that are left are not tried at all; later while their history is good. */
export function allowsLateMovePruning(
  node: StackEntry,
  depth: Int,
  moveNumber: Int,
  quietHistory: Int,
): boolean {
  const share = node.isImproving ? PARAMETERS.lateMoveImprovingPercent : PARAMETERS.lateMoveWorseningPercent;
  const allowed = percentOf(PARAMETERS.lateMoveBase + depth * depth, share);
  const credit = divide(quietHistory, PARAMETERS.lateMoveHistoryDivisor);
  return depth <= PARAMETERS.lateMoveMaxDepth && moveNumber > allowed + credit;
}

/** Futility pruning: the most that a move is expected to reach so near the leaves. A check may reach anything. */
export function futilityCeiling(node: StackEntry, move: Move, history: Int, reducedDepth: Int): Int {
  if (reducedDepth > PARAMETERS.futilityMaxDepth || node.isInCheck) return INFINITE;
  if (node.threats.givesCheck(position, move)) return INFINITE;
  const base = PARAMETERS.futilityBase + (node.wasPvNode ? PARAMETERS.futilityFormerPv : 0);
  const ceiling = node.staticEval + base + PARAMETERS.futilityPerDepth * reducedDepth;
  const gain = isNoisy(move) ? materialGain(position, move) + PARAMETERS.futilityNoisy : 0;
  return ceiling + gain + divide(history, PARAMETERS.futilityHistoryDivisor);
}

/** History pruning: a quiet move that keeps failing. */
export function allowsHistoryPruning(node: StackEntry, move: Move, history: Int, depth: Int): boolean {
  const keepsFailing = history + PARAMETERS.historyPruningPerDepth * depth < 0;
  return keepsFailing && depth <= PARAMETERS.historyPruningMaxDepth && !isForcing(node, move);
}

/** SEE pruning: a move that loses too much material for the depth left, and for how it has fared before. */
export function allowsSeePruning(
  node: StackEntry,
  move: Move,
  history: Int,
  depth: Int,
  reducedDepth: Int,
): boolean {
  if (depth > PARAMETERS.exchangeMaxDepth) return false;
  // Nothing can take the piece, not even by seeing through the square that it leaves.
  if ((node.threats.attacks(fromOf(move)) | node.threats.attacks(toOf(move))) === 0) return false;
  const allowedLoss = isForcing(node, move)
    ? PARAMETERS.exchangeNoisyPerDepth * depth
    : PARAMETERS.exchangeQuietPerDepthSquared * reducedDepth * reducedDepth;
  const credit = isNoisy(move)
    ? divide(history, PARAMETERS.exchangeNoisyHistoryDivisor)
    : divide(history, PARAMETERS.exchangeQuietHistoryDivisor);
  return !exchangeAtLeast(position, move, -max(0, allowedLoss + credit));
}

function isForcing(node: StackEntry, move: Move): boolean {
  return isNoisy(move) || node.threats.givesCheck(position, move);
}

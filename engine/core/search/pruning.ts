/** The rules by which the selective search gives up on a node or a move without searching it in full. */
import { exchangeAtLeast, materialGain } from "../board/exchange.ts";
import { fromOf, isNoisy, type Move, NO_MOVE, toOf } from "../board/move.ts";
import type { SearchContext } from "./context.ts";
import type { Frame } from "./frame.ts";
import { PARAMETERS } from "./parameters.ts";
import { INFINITE, isDecisive } from "./score.ts";

/** Reverse futility: so far above beta that no reply in the plies left is likely to bring it back. */
export function isSafelyAhead(frame: Frame, beta: number, depth: number): boolean {
  // Lopsided evaluations are the least sure, and would hide a mating attack.
  const doubt = ((Math.abs(beta) * depth * PARAMETERS.reverseFutilityDoubtPercent) / 100) | 0;
  const margin = PARAMETERS.reverseFutilityPerDepth * (frame.isImproving ? depth - 1 : depth) + doubt;
  return depth <= PARAMETERS.reverseFutilityMaxDepth && frame.estimate - margin >= beta;
}

/** Razoring: so far below alpha that only a capture could help. */
export function isFarBehind(frame: Frame, alpha: number, depth: number): boolean {
  return (
    depth <= PARAMETERS.razoringMaxDepth && frame.estimate + PARAMETERS.razoringPerDepth * depth <= alpha
  );
}

/** Passing is tried when the position looks good enough already, and where zugzwang is unlikely. */
export function mayTryNullMove(
  { position }: SearchContext,
  frame: Frame,
  beta: number,
  depth: number,
): boolean {
  return (
    depth >= PARAMETERS.nullMoveMinDepth &&
    frame.estimate >= beta &&
    position.moveInto(position.ply) !== NO_MOVE &&
    position.hasOfficers(position.sideToMove)
  );
}

export function nullMoveReduction(frame: Frame, beta: number, depth: number): number {
  const forDepth = (depth / PARAMETERS.nullMoveDepthDivisor) | 0;
  const forLead = Math.min(
    ((frame.estimate - beta) / PARAMETERS.nullMoveLeadPerPly) | 0,
    PARAMETERS.nullMoveMostLeadPlies,
  );
  return PARAMETERS.nullMoveBaseReduction + forDepth + forLead;
}

/** ProbCut is not worth trying where the table already says that the raised bound is out of reach. */
export function mayTryProbCut(frame: Frame, raisedBeta: number, depth: number): boolean {
  const isRefuted =
    frame.tableUpperDraft > depth - PARAMETERS.probCutReduction && frame.tableUpper < raisedBeta;
  return depth >= PARAMETERS.probCutMinDepth && !isRefuted && !isDecisive(raisedBeta);
}

/** Late move pruning: after this many moves, the quiet ones that are left are not tried at all. */
export function isTooLate(frame: Frame, depth: number, moveNumber: number): boolean {
  const allowed = (PARAMETERS.lateMoveBase + depth * depth) >> (frame.isImproving ? 0 : 1);
  return depth <= PARAMETERS.lateMoveMaxDepth && moveNumber > allowed;
}

/** Futility: the most that a move is expected to reach so near the leaves. A check may reach anything. */
export function futilityCeiling(
  { position }: SearchContext,
  frame: Frame,
  move: Move,
  history: number,
  reducedDepth: number,
): number {
  if (reducedDepth > PARAMETERS.futilityMaxDepth || position.inCheck) return INFINITE;
  if (frame.threats.givesCheck(position, move)) return INFINITE;
  const ceiling = frame.staticEval + PARAMETERS.futilityBase + PARAMETERS.futilityPerDepth * reducedDepth;
  if (isNoisy(move)) return ceiling + materialGain(position, move) + PARAMETERS.futilityNoisy;
  return ceiling + ((history / PARAMETERS.futilityHistoryDivisor) | 0);
}

/** History pruning and exchange pruning: a move that keeps failing, or that loses too much for the depth left. */
export function isHopeless(
  { position }: SearchContext,
  frame: Frame,
  move: Move,
  history: number,
  depth: number,
  reducedDepth: number,
): boolean {
  const isForcing = isNoisy(move) || frame.threats.givesCheck(position, move);
  const keepsFailing = history + PARAMETERS.historyPruningPerDepth * depth < 0;
  if (!isForcing && keepsFailing && depth <= PARAMETERS.historyPruningMaxDepth) return true;
  if (depth > PARAMETERS.exchangeMaxDepth) return false;
  // Nothing can take the man, not even by seeing through the square that it leaves.
  if ((frame.threats.attacks(fromOf(move)) | frame.threats.attacks(toOf(move))) === 0) return false;
  const allowedLoss = isForcing
    ? PARAMETERS.exchangeNoisyPerDepth * depth
    : PARAMETERS.exchangeQuietPerDepthSquared * reducedDepth * reducedDepth;
  return !exchangeAtLeast(position, move, 0 - allowedLoss);
}

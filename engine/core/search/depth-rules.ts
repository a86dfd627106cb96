/** The rules by which the selective search gives a move more depth or less. */
import { isNoisy, type Move, NO_MOVE } from "../board/move.ts";
import type { SearchContext } from "./context.ts";
import type { Frame } from "./frame.ts";
import { PARAMETERS } from "./parameters.ts";
import { isDecisive } from "./score.ts";

/** Internal iterative reduction: without a table move the order is poor, so a shallower visit finds one first. */
export function isUnordered(frame: Frame, depth: number): boolean {
  return (
    frame.tableMove === NO_MOVE &&
    depth >= PARAMETERS.unorderedMinDepth &&
    (frame.isMainLine || frame.expectsCutoff)
  );
}

/** Whether the table's move is well enough founded to ask if it is the only good one. */
export function maybeSingular({ rootDepth }: SearchContext, frame: Frame, depth: number): boolean {
  return (
    depth >= PARAMETERS.singularMinDepth &&
    frame.ply > 0 &&
    frame.ply < 2 * rootDepth &&
    frame.tableLowerDraft >= depth - PARAMETERS.singularDraftSlack &&
    !isDecisive(frame.tableLower)
  );
}

/** The table's move is singular if no other move reaches this. */
export function singularBound(frame: Frame, depth: number): number {
  return frame.tableLower - (((depth * PARAMETERS.singularMarginPerDepthPercent) / 100) | 0);
}

/** A move without a rival earns more depth; one that is merely first among equals earns less. */
export function singularExtension(frame: Frame, rivals: number, bound: number, beta: number): number {
  if (rivals >= bound)
    return frame.tableLower >= beta || frame.expectsCutoff ? 0 - PARAMETERS.sharedLeadReduction : 0;
  const isFarAhead = rivals < bound - PARAMETERS.doubleExtensionMargin;
  return isFarAhead && !frame.isMainLine && frame.doubleExtensions < PARAMETERS.mostDoubleExtensions ? 2 : 1;
}

const LOGARITHMS = Int32Array.from({ length: 512 }, (_, value) => 100 * Math.log(Math.max(value, 1)));

/** In hundredths of a ply: the later a move comes in the order, the less likely it is to matter. */
export function lateness(depth: number, moveNumber: number): number {
  return (
    PARAMETERS.reductionBase +
    ((Math.imul(LOGARITHMS[depth], LOGARITHMS[moveNumber]) / PARAMETERS.reductionDivisor) | 0)
  );
}

/** Late move reduction, in plies, for the move that was just made. */
export function reduction(
  { position, frames }: SearchContext,
  frame: Frame,
  move: Move,
  history: number,
  depth: number,
  moveNumber: number,
): number {
  if (depth < PARAMETERS.reductionMinDepth) return 0;
  let hundredths = lateness(depth, moveNumber) - ((history / PARAMETERS.reductionHistoryDivisor) | 0);
  if (isNoisy(move)) hundredths -= PARAMETERS.reductionNoisy;
  else if (isNoisy(frame.tableMove)) hundredths += PARAMETERS.reductionNoisyTableMove;
  if (frame.isMainLine) hundredths -= PARAMETERS.reductionMainLine;
  if (!frame.isImproving) hundredths += PARAMETERS.reductionNotImproving;
  if (position.inCheck) hundredths -= PARAMETERS.reductionGivesCheck;
  if (frame.isInCheck) hundredths -= PARAMETERS.reductionEvasion;
  if (frames[frame.ply + 1].cutoffs >= PARAMETERS.manyRefutedSiblings)
    hundredths += PARAMETERS.reductionRefutedSiblings;
  return Math.max(0, (hundredths / 100) | 0);
}

/** A reduced move that beats alpha is searched again: a ply deeper if it is far ahead of the others, shallower if barely. */
export function surprise(score: number, best: number, depth: number): number {
  if (score > best + PARAMETERS.surpriseMargin + depth) return 1;
  return score < best + PARAMETERS.noSurpriseMargin ? -1 : 0;
}

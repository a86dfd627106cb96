/** The rules of the selective search: which nodes and moves get less effort. */
import { NO_MOVE } from "../board/move.ts";
import type { Frame, SearchContext } from "./context.ts";
import { PARAMETERS } from "./parameters.ts";
import { INFINITE, isDecisive } from "./score.ts";

/** Passing is tried when the position looks good enough already, and where zugzwang is unlikely. */
export function mayTryNullMove(search: SearchContext, frame: Frame, beta: number, depth: number): boolean {
  const { position } = search;
  return (
    depth >= PARAMETERS.nullMoveMinDepth &&
    frame.staticEval >= beta &&
    !isDecisive(beta) &&
    position.moveInto(position.ply) !== NO_MOVE &&
    position.hasOfficers(position.sideToMove)
  );
}

export function nullMoveReduction(depth: number): number {
  return PARAMETERS.nullMoveBaseReduction + ((depth / PARAMETERS.nullMoveDepthDivisor) | 0);
}

/** Futility: the most that a quiet move is expected to reach so near the leaves. */
export function quietCeiling(frame: Frame, depth: number): number {
  if (depth > PARAMETERS.futilityMaxDepth) return INFINITE;
  return frame.staticEval + PARAMETERS.futilityBase + PARAMETERS.futilityPerDepth * depth;
}

const LOGARITHMS = Int32Array.from({ length: 512 }, (_, value) => 100 * Math.log(Math.max(value, 1)));

/** Late move reduction: the later a quiet move comes in the order, the less likely it is to matter. */
export function lateMoveReduction(frame: Frame, depth: number, moveNumber: number): number {
  if (depth < PARAMETERS.reductionMinDepth) return 0;
  const lateness = ((LOGARITHMS[depth] * LOGARITHMS[moveNumber]) / PARAMETERS.reductionDivisor) | 0;
  const plies = (((PARAMETERS.reductionBase + lateness) / 100) | 0) - (frame.wasMainLine ? 1 : 0);
  return Math.max(0, Math.min(plies, depth - 2));
}

/** What the node function finds out about a node before it tries any move. */
import { isFiftyMoveDraw, isInsufficientMaterial, isRepetition, stoodTwiceBy } from "../board/draws.ts";
import { NO_MOVE } from "../board/move.ts";
import type { SearchContext } from "./context.ts";
import type { Frame } from "./frame.ts";
import { isDecisive, NO_SCORE } from "./score.ts";
import { NO_DRAFT } from "./table.ts";

export function isDraw({ position, rootPly, selective }: SearchContext): boolean {
  // A repetition inside the tree depends on the path, so the exact search knows only those of the game.
  const repeats = selective ? isRepetition(position, rootPly) : stoodTwiceBy(position, rootPly);
  return repeats || isFiftyMoveDraw(position) || isInsufficientMaterial(position);
}

/** Fills in the frame's evaluations. */
export function appraise(search: SearchContext, frame: Frame): void {
  const { position } = search;
  search.history.killers[frame.ply + 1] = NO_MOVE;
  search.frames[frame.ply + 2].cutoffs = 0;
  if (position.inCheck) {
    frame.staticEval = NO_SCORE;
    frame.estimate = NO_SCORE;
    frame.isImproving = false;
    return;
  }
  if (frame.rawEval === NO_SCORE) frame.rawEval = search.evaluator.evaluate(position);
  frame.staticEval = search.correction.apply(position, frame.rawEval);
  frame.isImproving = frame.ply < 2 || frame.staticEval > search.frames[frame.ply - 2].staticEval;

  let estimate = frame.staticEval;
  if (frame.tableLowerDraft !== NO_DRAFT) estimate = Math.max(estimate, frame.tableLower);
  if (frame.tableUpperDraft !== NO_DRAFT) estimate = Math.min(estimate, frame.tableUpper);
  frame.estimate = isDecisive(estimate) ? frame.staticEval : estimate;
}

/**
 * The one node function under every algorithm: fail-soft negamax Alpha-Beta with memory.
 * Called with β = α + 1 it is the paper's MT; with a wider window it is NegaScout, or plain Alpha-Beta.
 *
 * Negation is written `0 - x` throughout, because `-x` turns 0 into −0, which V8 holds as a float.
 */
import { isFiftyMoveDraw, isInsufficientMaterial, isRepetition, stoodTwiceBy } from "../board/draws.ts";
import { isNoisy, type Move, NO_MOVE } from "../board/move.ts";
import type { Frame, SearchContext } from "./context.ts";
import { lateMoveReduction, mayTryNullMove, nullMoveReduction, quietCeiling } from "./pruning.ts";
import { quiesce } from "./quiescence.ts";
import { DRAW, INFINITE, isDecisive, isLoss, MAX_PLY, matedIn, mateIn, NO_SCORE } from "./score.ts";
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
): number {
  const { position, table, selective } = search;
  const isRoot = ply === 0;
  if (search.statistics !== null) search.statistics.nodes++;

  // 1. Draws, leaves, and windows that no mate from here could reach.
  if (!isRoot) {
    if (isDraw(search)) return DRAW;
    if (depth <= 0 || ply >= MAX_PLY - 1) return quiesce(search, alpha, beta, ply, true);
    if (selective && mateIn(ply + 1) <= alpha) return mateIn(ply + 1);
    if (selective && matedIn(ply) >= beta) return matedIn(ply);
  }

  // 2. The table. MTD has no wide windows to mark the main line, so it marks the one it expects.
  const frame = search.frames[ply];
  frame.followsExpectedLine = isRoot || isExpected(search, ply);
  const isMainLine = beta - alpha > 1 || frame.followsExpectedLine;
  const isPathFree = !dependsOnMoveCount(search, depth);
  table.probe(position, ply);
  if (!isRoot && isPathFree && search.usesTableBounds && !(selective && isMainLine)) {
    const settled = settlingBound(search, alpha, beta, depth);
    if (settled !== NO_SCORE) return settled;
  }
  const tableMove = isRoot && search.rootMove !== NO_MOVE ? search.rootMove : table.move;
  frame.wasMainLine = isMainLine || table.wasMainLine;
  frame.staticEval = table.staticEval;

  // 3. Forward pruning.
  if (selective && !position.inCheck) {
    if (frame.staticEval === NO_SCORE) frame.staticEval = search.evaluator.evaluate(position);
    if (!isMainLine && mayTryNullMove(search, frame, beta, depth)) {
      const score = searchNullMove(search, beta, depth, ply);
      if (score >= beta) return score;
    }
  }

  // 4. The moves.
  frame.picker.start(tableMove);
  const best = searchMoves(search, frame, alpha, beta, depth, ply);
  if (search.stopped) return DRAW;

  // 5. Memory, for the next pass and the next depth.
  if ((isPathFree || selective) && !(isRoot && search.rootMoves !== null)) {
    table.store(
      position,
      ply,
      depth,
      boundKind(best, alpha, beta),
      best,
      frame.bestMove,
      frame.staticEval,
      frame.wasMainLine,
    );
  }
  return best;
}

function searchMoves(
  search: SearchContext,
  frame: Frame,
  alpha: number,
  beta: number,
  depth: number,
  ply: number,
): number {
  const { position } = search;
  const mayPrune = search.selective && ply > 0 && !position.inCheck;
  let best = -INFINITE;
  let floor = alpha;
  let moveNumber = 0;
  frame.bestMove = NO_MOVE;
  frame.failedQuietCount = 0;

  for (let move = frame.picker.next(position); move !== NO_MOVE; move = frame.picker.next(position)) {
    if (ply === 0 && search.rootMoves !== null && !search.rootMoves.includes(move)) continue;
    moveNumber++;
    if (ply === 0) search.onRootMove?.(move, moveNumber);

    search.makeMove(move);
    const isFutile =
      mayPrune &&
      !isLoss(best) &&
      !isNoisy(move) &&
      !position.inCheck &&
      !isDecisive(floor) &&
      quietCeiling(frame, depth) <= floor;
    const score = isFutile
      ? quietCeiling(frame, depth)
      : searchChild(search, frame, move, moveNumber, floor, beta, depth, ply);
    position.unmakeMove();
    if (search.stopped) return DRAW;

    if (score > best) best = score;
    if (score > floor) {
      floor = score;
      frame.bestMove = move;
      if (ply === 0) {
        search.rootMove = move;
        search.rootMoveScore = score;
      }
    }
    if (score >= beta) {
      learnFromCutoff(search, frame, move, depth, ply);
      search.statistics?.countCutoff(ply, moveNumber);
      break;
    }
    if (!isNoisy(move) && !isFutile && frame.failedQuietCount < frame.failedQuiets.length) {
      frame.failedQuiets[frame.failedQuietCount++] = move;
    }
  }
  if (moveNumber === 0) return position.inCheck ? matedIn(ply) : DRAW;
  return best;
}

/** Scores the move that was just made, with as cheap a search as will do. */
function searchChild(
  search: SearchContext,
  frame: Frame,
  move: Move,
  moveNumber: number,
  alpha: number,
  beta: number,
  depth: number,
  ply: number,
): number {
  const givesCheck = search.position.inCheck;
  const childDepth = search.selective && givesCheck ? depth : depth - 1;
  if (moveNumber > 1) {
    const reduction =
      search.selective && !givesCheck && !isNoisy(move) ? lateMoveReduction(frame, depth, moveNumber) : 0;
    if (reduction > 0) {
      const score = 0 - searchNode(search, -1 - alpha, 0 - alpha, childDepth - reduction, ply + 1);
      if (score <= alpha || search.stopped) return score;
    }
    if (search.scouts && beta - alpha > 1) {
      const score = 0 - searchNode(search, -1 - alpha, 0 - alpha, childDepth, ply + 1);
      if (score <= alpha || score >= beta || search.stopped) return score;
    }
  }
  return 0 - searchNode(search, 0 - beta, 0 - alpha, childDepth, ply + 1);
}

/** If passing the turn still reaches beta, some real move almost surely does. */
function searchNullMove(search: SearchContext, beta: number, depth: number, ply: number): number {
  search.position.makeNullMove();
  const score = 0 - searchNode(search, 0 - beta, 1 - beta, depth - 1 - nullMoveReduction(depth), ply + 1);
  search.position.unmakeNullMove();
  // A mate that needs a pass is not proven.
  return score >= beta && isDecisive(score) ? beta : score;
}

function isDraw(search: SearchContext): boolean {
  const { position, rootPly } = search;
  // A repetition inside the tree depends on the path, so the exact search knows only those of the game.
  const repeats = search.selective ? isRepetition(position, rootPly) : stoodTwiceBy(position, rootPly);
  return repeats || isFiftyMoveDraw(position) || isInsufficientMaterial(position);
}

function isExpected(search: SearchContext, ply: number): boolean {
  if (!search.frames[ply - 1].followsExpectedLine) return false;
  const move = search.position.moveInto(search.position.ply);
  return move !== NO_MOVE && move === search.expectedLine[ply - 1];
}

function learnFromCutoff(search: SearchContext, frame: Frame, move: Move, depth: number, ply: number): void {
  if (isNoisy(move)) return;
  const side = search.position.sideToMove;
  search.history.reward(side, move, depth, ply);
  for (let index = 0; index < frame.failedQuietCount; index++) {
    search.history.penalise(side, frame.failedQuiets[index], depth);
  }
}

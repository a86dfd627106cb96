/**
 * A search for forced mates alone. It evaluates nothing, so no sacrifice looks too costly and no zugzwang is
 * missed. In place of a depth it has a budget: each of the attacker's moves costs more the more replies it leaves,
 * so forcing lines are followed far. Every reply is searched, which makes each mate that it returns a proof.
 */
import { isFiftyMoveDraw, isRepetition } from "../board/draws.ts";
import { isNoisy, NO_MOVE } from "../board/move.ts";
import { countMoves } from "../board/movegen.ts";
import { LOWER_BOUND, NO_DRAFT, UPPER_BOUND } from "../entry.ts";
import { divide, type Int, max, min } from "../platform/numbers.ts";
import { DRAW, INFINITE, MAX_PLY, mateIn } from "../score.ts";
import { play, position, search } from "./context.ts";
import { logarithm } from "./depth-rules.ts";
import { setKiller } from "./ordering/history.ts";
import { rootMoves } from "./root-moves.ts";
import type { StackEntry } from "./stack.ts";
import { ATTACKING, DEFENDING, probeEntry, probeFailure, storeEntry, storeFailure } from "./transposition.ts";

const CHECK_COST = 1;
const QUIET_COST = 2;
const COST_PER_LOG_REPLIES = 4;
/** Few quiet moves leave the defender a smaller share of its moves than this. */
const REPLIES_LEFT_PERCENT = 80;

/** A mate score of at least `bound`, with its move in `node.bestMove`, or else DRAW. */
export function attack(node: StackEntry, bound: Int, budget: Int): Int {
  const isRoot = node.ply === 0;
  if (search.stopped || mateIn(node.ply + 1) < bound || node.ply >= MAX_PLY - 2) return DRAW;
  search.selectiveDepth = max(search.selectiveDepth, node.ply + 1);
  probeEntry(node);
  if (!isRoot) {
    if (isDrawn()) return DRAW;
    if (node.lowerDraft !== NO_DRAFT && node.lower >= bound) return node.lower;
    if (probeFailure(node, ATTACKING, bound) >= budget) return DRAW;
  }

  node.threats.update(position);
  const picker = node.picker;
  picker.start(node.hashMove);
  // The last move must give check.
  const mayBeQuiet = budget >= QUIET_COST && mateIn(node.ply + 3) >= bound;
  const triesAll = mayBeQuiet && affordsQuietMove(budget);
  let moveNumber = 0;
  for (let move = picker.next(position); move !== NO_MOVE; move = picker.next(position)) {
    const isWorthPlaying = triesAll || (mayBeQuiet && isNoisy(move)) || node.threats.mayCheck(position, move);
    if (!isWorthPlaying) continue;
    if (isRoot && !rootMoves.admit(move, moveNumber + 1)) continue;
    moveNumber++;
    play(move);
    const score = defend(node.child, bound, budget);
    position.unmakeMove();
    if (isRoot) rootMoves.finish(move);
    if (search.stopped) return DRAW;
    if (score < bound) continue;
    node.bestMove = move;
    if (!rootMoves.areRestrictedAt(node.ply)) storeEntry(node, 1, LOWER_BOUND, score, move);
    return score;
  }
  if (!isRoot) storeFailure(node, ATTACKING, bound, budget, NO_MOVE);
  return DRAW;
}

/** For the attacker: the score of the longest defence if all lose in time, or else DRAW. */
export function defend(node: StackEntry, bound: Int, budget: Int): Int {
  const replies = countMoves(position);
  if (replies === 0) return position.inCheck ? mateIn(node.ply) : DRAW;
  const left = budget - costOf(replies);
  if (search.stopped || mateIn(node.ply + 2) < bound || isDrawn()) return DRAW;
  probeEntry(node);
  // A proof that is already in the table costs nothing.
  if (node.upperDraft !== NO_DRAFT && -node.upper >= bound) return -node.upper;
  if (left < 0 || probeFailure(node, DEFENDING, bound) >= left) return DRAW;

  node.threats.update(position);
  const picker = node.picker;
  picker.start(node.hashMove);
  let longest = INFINITE;
  for (let move = picker.next(position); move !== NO_MOVE; move = picker.next(position)) {
    play(move);
    const score = attack(node.child, bound, left);
    position.unmakeMove();
    if (search.stopped) return DRAW;
    if (score < bound) {
      if (!isNoisy(move)) setKiller(node.ply, move);
      storeFailure(node, DEFENDING, bound, left, move);
      return DRAW;
    }
    longest = min(longest, score);
  }
  storeEntry(node, 1, UPPER_BOUND, -longest, NO_MOVE);
  return longest;
}

/** Judged by a null move, which is far cheaper than playing each move to count its replies. */
function affordsQuietMove(budget: Int): boolean {
  if (position.inCheck) return true;
  position.makeNullMove();
  const cost = costOf(max(1, divide(countMoves(position) * REPLIES_LEFT_PERCENT, 100)));
  position.unmakeNullMove();
  return budget >= cost;
}

/** Of the move that was just made. Even a check with a single answer costs something, or a perpetual would never end. */
function costOf(replies: Int): Int {
  return (
    (position.inCheck ? CHECK_COST : QUIET_COST) + divide(COST_PER_LOG_REPLIES * logarithm(replies), 100)
  );
}

function isDrawn(): boolean {
  return isRepetition(position, search.rootPly) || isFiftyMoveDraw(position);
}

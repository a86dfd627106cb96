/** The search's side of the transposition table. A mate is stored by its distance from the node, not from the root. */
import { FIFTY_MOVE_PLIES } from "../board/draws.ts";
import { type Move, NO_MOVE } from "../board/move.ts";
import {
  EXACT,
  FOUND_EVALUATION,
  FOUND_FIELDS,
  FOUND_LOWER,
  FOUND_LOWER_DRAFT,
  FOUND_MOVE,
  FOUND_UPPER,
  FOUND_UPPER_DRAFT,
  LOWER_BOUND,
  NO_DRAFT,
  UPPER_BOUND,
} from "../entry.ts";
import { newInts } from "../platform/arrays.ts";
import { host } from "../platform/host.ts";
import { highWord, type Int, lowWord } from "../platform/numbers.ts";
import { NO_SCORE, seenFromBelow } from "../score.ts";
import { position, search } from "./context.ts";
import type { StackEntry } from "./stack.ts";

/** The host writes here what a probe has found. */
export const FOUND = newInts(FOUND_FIELDS);

/** Tells the node what is stored for the position; after a miss, that nothing is. */
export function retrieve(node: StackEntry): void {
  const key = position.state.key;
  if (host.probe(lowWord(key), highWord(key))) {
    node.lower = seenFromBelow(FOUND[FOUND_LOWER], -node.ply);
    node.lowerDraft = FOUND[FOUND_LOWER_DRAFT];
    node.upper = seenFromBelow(FOUND[FOUND_UPPER], -node.ply);
    node.upperDraft = FOUND[FOUND_UPPER_DRAFT];
    node.hashMove = FOUND[FOUND_MOVE];
    node.rawEval = FOUND[FOUND_EVALUATION];
  } else {
    node.lowerDraft = NO_DRAFT;
    node.upperDraft = NO_DRAFT;
    node.hashMove = NO_MOVE;
    node.rawEval = NO_SCORE;
  }
}

export function remember(node: StackEntry, draft: Int, kind: Int, score: Int, move: Move): void {
  const key = position.state.key;
  host.store(
    lowWord(key),
    highWord(key),
    draft,
    kind,
    seenFromBelow(score, node.ply),
    move | (node.rawEval << 16),
  );
}

/** The stored bound that settles the node, or NO_SCORE. */
export function settlingBound(node: StackEntry, alpha: Int, beta: Int, depth: Int): Int {
  if (!search.usesStoredBounds) return NO_SCORE;
  // A deeper result is a better one, but it is not the value of the fixed-depth tree.
  const hasLower = search.selective ? node.lowerDraft >= depth : node.lowerDraft === depth;
  const hasUpper = search.selective ? node.upperDraft >= depth : node.upperDraft === depth;
  const failsLow = hasUpper && node.upper <= alpha;
  if (hasLower && node.lower >= beta && !(failsLow && node.upperDraft > node.lowerDraft)) return node.lower;
  return failsLow || (hasLower && hasUpper && node.lower === node.upper) ? node.upper : NO_SCORE;
}

/** Within reach of the fifty-move rule a value depends on the path, which the key does not know. */
export function dependsOnMoveCount(depth: Int): boolean {
  return position.halfmoveClock + depth >= FIFTY_MOVE_PLIES;
}

export function boundKind(score: Int, alpha: Int, beta: Int): Int {
  if (score >= beta) return LOWER_BOUND;
  return score <= alpha ? UPPER_BOUND : EXACT;
}

/** The search's side of the transposition table. A mate is stored by its distance from the node, not from the root. */

import { FIFTY_MOVE_PLIES } from "../board/draws.ts";
import { type Move, NO_MOVE } from "../board/move.ts";
import {
  EXACT,
  FOUND_EVALUATION,
  FOUND_FIELDS,
  FOUND_LOWER,
  FOUND_LOWER_DRAFT,
  FOUND_MARKS,
  FOUND_MOVE,
  FOUND_UPPER,
  FOUND_UPPER_DRAFT,
  LOWER_BOUND,
  NO_DRAFT,
  ROUGH_EVALUATION,
  UPPER_BOUND,
  WAS_PV,
} from "../entry.ts";
import { newInts } from "../platform/arrays.ts";
import { host } from "../platform/host.ts";
import { highWord, type Int, lowWord, min } from "../platform/numbers.ts";
import { isLoss, isWin, MATE, NO_SCORE, pliesToProof, seenFromBelow } from "../score.ts";
import { scramble } from "../scramble.ts";
import { position, search } from "./context.ts";
import type { StackEntry } from "./stack.ts";

/**
 * Scores fade as the fifty-move count rises, so it is part of the key: in steps of eight from the first of these
 * counts on, and exactly from the second.
 */
const FIRST_KEYED_CLOCK = 16;
const FIRST_EXACT_CLOCK = 80;

/** The role of the side to move in the mate search. Each is a key, which sets its failures apart from the other entries of a position. */
export const ATTACKING = 0x4d617465;
export const DEFENDING = 0x48656c64;

/** The host writes here what a probe has found. */
export const FOUND = newInts(FOUND_FIELDS);

/** Tells the node what is stored for the position; after a miss, that nothing is. @inline */
export function probeEntry(node: StackEntry): void {
  const key = position.state.key;
  if (host.probe(lowWord(key) ^ clockKey(), highWord(key))) {
    node.lower = seenFromBelow(FOUND[FOUND_LOWER], -node.ply);
    node.lowerDraft = FOUND[FOUND_LOWER_DRAFT];
    node.upper = seenFromBelow(FOUND[FOUND_UPPER], -node.ply);
    node.upperDraft = FOUND[FOUND_UPPER_DRAFT];
    node.hashMove = FOUND[FOUND_MOVE];
    node.rawEval = FOUND[FOUND_EVALUATION];
    node.isRoughEval = (FOUND[FOUND_MARKS] & ROUGH_EVALUATION) !== 0;
    node.wasPvNode = (FOUND[FOUND_MARKS] & WAS_PV) !== 0;
    if (isWin(node.lower) && mayComeTooLate(FOUND[FOUND_LOWER])) node.lowerDraft = NO_DRAFT;
    if (isLoss(node.upper) && mayComeTooLate(FOUND[FOUND_UPPER])) node.upperDraft = NO_DRAFT;
  } else {
    node.lowerDraft = NO_DRAFT;
    node.upperDraft = NO_DRAFT;
    node.hashMove = NO_MOVE;
    node.rawEval = NO_SCORE;
    node.isRoughEval = false;
    node.wasPvNode = false;
  }
  node.hasNewEval = false;
}

export function storeEntry(node: StackEntry, draft: Int, kind: Int, score: Int, move: Move): void {
  const key = position.state.key;
  host.store(
    lowWord(key) ^ clockKey(),
    highWord(key),
    draft,
    kind | (node.wasPvNode ? WAS_PV : 0) | (node.isRoughEval ? ROUGH_EVALUATION : 0),
    seenFromBelow(score, node.ply),
    move | (node.rawEval << 16),
  );
}

/** For a node that leaves no bound, so that the next pass need not evaluate it again. */
export function storeEvaluation(node: StackEntry): void {
  if (node.hasNewEval) storeEntry(node, NO_DRAFT, 0, 0, NO_MOVE);
}

/** The largest budget with which the mate search has failed to reach the bound here, or NO_DRAFT. Sets the hash move if it has one. */
export function probeFailure(node: StackEntry, role: Int, bound: Int): Int {
  const key = position.state.key;
  const isHit = host.probe(lowWord(key) ^ clockKey() ^ role, highWord(key));
  node.hashMove = isHit ? FOUND[FOUND_MOVE] : NO_MOVE;
  return isHit && FOUND[FOUND_EVALUATION] >= pliesAllowed(node, bound) ? FOUND[FOUND_LOWER_DRAFT] : NO_DRAFT;
}

export function storeFailure(node: StackEntry, role: Int, bound: Int, budget: Int, refutation: Move): void {
  const key = position.state.key;
  host.store(
    lowWord(key) ^ clockKey() ^ role,
    highWord(key),
    budget,
    LOWER_BOUND,
    0,
    refutation | (pliesAllowed(node, bound) << 16),
  );
}

function pliesAllowed(node: StackEntry, bound: Int): Int {
  return min(MATE - bound - node.ply, FIFTY_MOVE_PLIES);
}

/** The exact search does not fade its scores, and keeps away from the bounds instead. */
function clockKey(): Int {
  const clock = position.halfmoveClock;
  if (clock < FIRST_KEYED_CLOCK || !search.selective) return 0;
  return scramble(clock < FIRST_EXACT_CLOCK ? clock & ~7 : clock);
}

/** A win may have been stored with a lower fifty-move count than stands now. */
function mayComeTooLate(storedScore: Int): boolean {
  return !isClockInKey() && position.halfmoveClock + pliesToProof(storedScore) > FIFTY_MOVE_PLIES;
}

function isClockInKey(): boolean {
  return search.selective && position.halfmoveClock >= FIRST_EXACT_CLOCK;
}

/** Within reach of the fifty-move rule a value depends on the count, which the key may not know. */
export function isPathFree(depth: Int): boolean {
  return !reachesFiftyMoves(depth) || isClockInKey();
}

/** The stored bound that settles the node, or NO_SCORE. */
export function tableCutoff(node: StackEntry, alpha: Int, beta: Int, depth: Int): Int {
  // A proof holds at any depth.
  if (hasProvenWin(node) && node.lower >= beta) return node.lower;
  if (node.upperDraft !== NO_DRAFT && isLoss(node.upper) && node.upper <= alpha) return node.upper;
  const hasLower = node.lowerDraft >= depth;
  const hasUpper = node.upperDraft >= depth;
  const failsLow = hasUpper && node.upper <= alpha;
  if (hasLower && node.lower >= beta && !(failsLow && node.upperDraft > node.lowerDraft)) return node.lower;
  return failsLow || (hasLower && hasUpper && node.lower === node.upper) ? node.upper : NO_SCORE;
}

export function reachesFiftyMoves(depth: Int): boolean {
  return position.halfmoveClock + depth >= FIFTY_MOVE_PLIES;
}

function hasProvenWin(node: StackEntry): boolean {
  return node.lowerDraft !== NO_DRAFT && isWin(node.lower);
}

export function boundKind(score: Int, alpha: Int, beta: Int): Int {
  if (score >= beta) return LOWER_BOUND;
  return score <= alpha ? UPPER_BOUND : EXACT;
}

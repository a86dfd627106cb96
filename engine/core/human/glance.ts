/**
 * What each legal move is worth at a glance. The quiescence search here is not the playing one: it has no
 * tables and no tunable rules, so the human model's inputs stay the same when the search changes.
 */
import { isInsufficientMaterial } from "../board/draws.ts";
import { exchangeAtLeast, materialGain } from "../board/exchange.ts";
import { fromOf, isNoisy, MAX_MOVES, type Move, NO_MOVE, toOf } from "../board/move.ts";
import { generateAll, generateNoisy, hasLegalMove } from "../board/movegen.ts";
import type { Position } from "../board/position.ts";
import { Threats } from "../board/threats.ts";
import { typeOf } from "../board/types.ts";
import { evaluateLazily } from "../eval/evaluate.ts";
import { type List, newInts, newShorts } from "../platform/arrays.ts";
import { type Int, max, min } from "../platform/numbers.ts";

/** For each move, in the order of `generateAll`. Scores are the mover's. */
export const GLANCES = newShorts(MAX_MOVES * 4);
export const GLANCE_FIELDS = 4;
export const STATIC_SCORE = 0;
export const QUIESCENT_SCORE = 1;
/** The opponent's best answer, if that is a mate, a capture, a promotion or a way out of check. */
export const REPLY = 2;
/** The `threatGrade` that the mover then has. */
export const THREAT = 3;

export const GLANCED_MATE = 3000;
const LARGEST_SCORE = 2000;
const DEEPEST_PLY = 7;
const RECAPTURES_ONLY_FROM = 3;
const DELTA_MARGIN = 100;

/** A pawn, the exchange, a minor piece, a rook, a queen. */
const GAINS: List<Int> = [1, 150, 280, 450, 800];
export const MATE_GRADE = 6;

const CANDIDATES = newInts(MAX_MOVES);
const MOVE_STACK = newInts(MAX_MOVES * (DEEPEST_PLY + 1));
const SCRATCH = newInts(MAX_MOVES);
const threats = new Threats();
let bestReply: Move = NO_MOVE;

/** Fills GLANCES, and returns the number of moves. */
export function glanceAtMoves(position: Position): Int {
  const count = generateAll(position, CANDIDATES, 0);
  for (let index = 0; index < count; index++) {
    const at = index * GLANCE_FIELDS;
    position.makeMove(CANDIDATES[index]);
    const standPat = boundedEvaluation(position);
    bestReply = findMateInOne(position);
    let score: Int = GLANCED_MATE;
    if (!hasLegalMove(position)) score = position.inCheck ? -GLANCED_MATE : 0;
    else if (bestReply === NO_MOVE)
      score = playOutCaptures(position, standPat, -GLANCED_MATE, GLANCED_MATE, 0);
    GLANCES[at + STATIC_SCORE] = -standPat;
    GLANCES[at + QUIESCENT_SCORE] = -score;
    GLANCES[at + REPLY] = bestReply;
    GLANCES[at + THREAT] = threatGrade(position);
    position.unmakeMove();
  }
  return count;
}

/** What the move wins by static exchange (SEE): from 0, for nothing, to 5, for a queen. */
export function gainGrade(position: Position, move: Move): Int {
  let grade = 0;
  while (grade < GAINS.length && exchangeAtLeast(position, move, GAINS[grade])) grade++;
  return grade;
}

/** What the side that has just moved would win if it could move again: a `gainGrade`, or MATE_GRADE. */
export function threatGrade(position: Position): Int {
  if (position.inCheck) return 0;
  position.makeNullMove();
  let grade: Int = findMateInOne(position) !== NO_MOVE ? MATE_GRADE : 0;
  for (let index = generateNoisy(position, SCRATCH, 0) - 1; index >= 0; index--)
    grade = max(grade, gainGrade(position, SCRATCH[index]));
  position.unmakeNullMove();
  return grade;
}

function findMateInOne(position: Position): Move {
  threats.update(position);
  for (let index = generateAll(position, SCRATCH, 0) - 1; index >= 0; index--) {
    const move = SCRATCH[index];
    if (!threats.mayCheck(position, move)) continue;
    position.makeMove(move);
    const isMate = position.inCheck && !hasLegalMove(position);
    position.unmakeMove();
    if (isMate) return move;
  }
  return NO_MOVE;
}

/** No score lies within the limits given, so the network always does without its costly patterns. */
function boundedEvaluation(position: Position): Int {
  if (isInsufficientMaterial(position)) return 0;
  return max(-LARGEST_SCORE, min(evaluateLazily(position, 1, 0), LARGEST_SCORE));
}

function playOutCaptures(position: Position, standPat: Int, alpha: Int, beta: Int, ply: Int): Int {
  const inCheck = position.inCheck;
  let best: Int = inCheck ? -GLANCED_MATE : standPat;
  if (best >= beta || ply === DEEPEST_PLY) return standPat;
  const start = ply * MAX_MOVES;
  const end = inCheck ? generateAll(position, MOVE_STACK, start) : generateNoisy(position, MOVE_STACK, start);
  for (let index = start; index < end && best < beta; index++) {
    const move = takeBestCapture(position, index, end);
    const floor = max(alpha, best);
    if (inCheck) {
      if (ply > 0 && !isNoisy(move) && best > -GLANCED_MATE) break;
    } else {
      const isRecapture = toOf(move) === toOf(position.state.move);
      if (ply >= RECAPTURES_ONLY_FROM && !isRecapture) continue;
      if (standPat + materialGain(position, move) + DELTA_MARGIN <= floor) continue;
      if (!exchangeAtLeast(position, move, isRecapture ? 0 : 1)) continue;
    }
    position.makeMove(move);
    const score = -playOutCaptures(position, boundedEvaluation(position), -beta, -floor, ply + 1);
    position.unmakeMove();
    if (score > best && ply === 0) bestReply = move;
    best = max(best, score);
  }
  return best;
}

/** Removes the first move by MVV-LVA from those between `first` and `end`. The others then begin after `first`. */
function takeBestCapture(position: Position, first: Int, end: Int): Move {
  let best = first;
  for (let index = first + 1; index < end; index++) {
    if (captureRank(position, MOVE_STACK[index]) > captureRank(position, MOVE_STACK[best])) best = index;
  }
  const move = MOVE_STACK[best];
  MOVE_STACK[best] = MOVE_STACK[first];
  return move;
}

function captureRank(position: Position, move: Move): Int {
  return materialGain(position, move) - typeOf(position.pieceAt(fromOf(move)));
}

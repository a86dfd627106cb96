/** History heuristics and killers: moves that caused cutoffs are tried earlier and reduced less. */
import { fromOf, isNoisy, type Move, NO_MOVE, toOf } from "../../board/move.ts";
import type { Position } from "../../board/position.ts";
import type { State } from "../../board/state.ts";
import type { Threats } from "../../board/threats.ts";
import { type Color, type Piece, typeOf } from "../../board/types.ts";
import { PARAMETERS } from "../../parameters.ts";
import { percentOf } from "../../percent.ts";
import { newInts, newShorts, type Shorts } from "../../platform/arrays.ts";
import { abs, type Int, min } from "../../platform/numbers.ts";
import { MAX_PLY } from "../../score.ts";

const LIMIT_BITS = 13;

/** A piece with the square that it goes to: at most 14 × 64 + 63. */
const PLACEMENTS = 15 * 64;

/** Butterfly history, by origin and target. Apart for attacked squares, since an escape is not the same idea as a manoeuvre. */
const BUTTERFLY_SIZE = 8 * 64 * 64;
const BUTTERFLY = newShorts(BUTTERFLY_SIZE);
/** Continuation history: a quiet move as the answer to the last move, or as the follow-up to one of one's own last two. */
const CONTINUATIONS = newShorts(PLACEMENTS * PLACEMENTS);
/** Pawn history: a quiet move among the same pawns. */
const PAWN_STRUCTURES = 256;
const BY_PAWNS = newShorts(PAWN_STRUCTURES * PLACEMENTS);
/** Capture history, by piece, target and victim. */
const CAPTURES = newShorts(PLACEMENTS * 8);
/** Per ply, the last quiet move that cut off. */
const KILLERS = newInts(MAX_PLY + 1);

export function clearHistory(): void {
  BUTTERFLY.fill(0);
  CONTINUATIONS.fill(0);
  BY_PAWNS.fill(0);
  CAPTURES.fill(0);
  KILLERS.fill(NO_MOVE);
}

/** What was learnt two moves ago is less true now. */
export function ageButterfly(): void {
  for (let index = 0; index < BUTTERFLY_SIZE; index++)
    BUTTERFLY[index] = percentOf(BUTTERFLY[index], PARAMETERS.historyKeptPercent);
}

export function killerAt(ply: Int): Move {
  return KILLERS[ply];
}

export function setKiller(ply: Int, move: Move): void {
  KILLERS[ply] = move;
}

export function forgetKiller(ply: Int): void {
  KILLERS[ply] = NO_MOVE;
}

/** History gravity: the nearer a score is to ±2¹³ the less a bonus moves it, so old results fade. */
export function addWithGravity(scores: Shorts, index: Int, bonus: Int): void {
  const score = scores[index];
  scores[index] = score + bonus - ((score * abs(bonus)) >> LIMIT_BITS);
}

export function historyBonus(depth: Int): Int {
  return min(
    depth * PARAMETERS.historyBonusPerDepth - PARAMETERS.historyBonusBase,
    PARAMETERS.historyBonusLimit,
  );
}

/** Where the continuation scores start for the move that led to a state. Null moves and the game's start share row 0. */
export function continuationRow(state: State): Int {
  return PLACEMENTS * placement(state.moved, state.move);
}

export function pawnRow(state: State): Int {
  return PLACEMENTS * (state.pawnKey & (PAWN_STRUCTURES - 1));
}

/** The first three rows are `continuationRow` for the moves one, two and four plies back. The oldest counts half. */
export function quietHistory(
  side: Color,
  threats: Threats,
  piece: Piece,
  move: Move,
  answerRow: Int,
  followUpRow: Int,
  planRow: Int,
  structureRow: Int,
): Int {
  const placed = placement(piece, move);
  return (
    ((BUTTERFLY[butterflyIndex(side, threats, move)] * PARAMETERS.historyButterflyQuarters) >> 2) +
    ((BY_PAWNS[structureRow + placed] * PARAMETERS.historyPawnQuarters) >> 2) +
    CONTINUATIONS[answerRow + placed] +
    CONTINUATIONS[followUpRow + placed] +
    (CONTINUATIONS[planRow + placed] >> 1)
  );
}

export function noisyHistory(position: Position, move: Move): Int {
  return CAPTURES[captureIndex(position, move)];
}

export function historyOf(position: Position, threats: Threats, move: Move): Int {
  if (isNoisy(move)) return noisyHistory(position, move);
  const state = position.state;
  const piece = position.pieceAt(fromOf(move));
  return quietHistory(
    position.sideToMove,
    threats,
    piece,
    move,
    continuationRow(state),
    continuationRow(state.previous),
    continuationRow(state.previous.previous.previous),
    pawnRow(state),
  );
}

export function adjustHistory(position: Position, threats: Threats, move: Move, bonus: Int): void {
  if (isNoisy(move)) {
    addWithGravity(
      CAPTURES,
      captureIndex(position, move),
      percentOf(bonus, PARAMETERS.historyCapturePercent),
    );
    return;
  }
  adjustButterfly(position.sideToMove, threats, move, bonus);
  adjustContinuations(position.state, position.pieceAt(fromOf(move)), move, bonus);
}

/** These two take the state before the move. The pawns are a context like the last moves, and learn with them. */
export function adjustContinuations(state: State, piece: Piece, move: Move, bonus: Int): void {
  const placed = placement(piece, move);
  addWithGravity(CONTINUATIONS, continuationRow(state) + placed, bonus);
  addWithGravity(CONTINUATIONS, continuationRow(state.previous) + placed, bonus);
  addWithGravity(CONTINUATIONS, continuationRow(state.previous.previous.previous) + placed, bonus >> 1);
  adjustPawnHistory(state, piece, move, bonus);
}

export function adjustPawnHistory(state: State, piece: Piece, move: Move, bonus: Int): void {
  addWithGravity(BY_PAWNS, pawnRow(state) + placement(piece, move), bonus);
}

/** Needs no board, so the move may have been made already. */
export function adjustButterfly(side: Color, threats: Threats, move: Move, bonus: Int): void {
  addWithGravity(BUTTERFLY, butterflyIndex(side, threats, move), bonus);
}

function placement(piece: Piece, move: Move): Int {
  return (piece << 6) | toOf(move);
}

function butterflyIndex(side: Color, threats: Threats, move: Move): Int {
  return (
    (side << 14) |
    (threats.attacks(fromOf(move)) << 13) |
    (threats.attacks(toOf(move)) << 12) |
    (move & 0xfff)
  );
}

function captureIndex(position: Position, move: Move): Int {
  return (placement(position.pieceAt(fromOf(move)), move) << 3) | typeOf(position.pieceAt(toOf(move)));
}

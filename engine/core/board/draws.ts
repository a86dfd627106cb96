/** The ways a game ends. */
import type { Int } from "../platform/numbers.ts";
import { DARK_SQUARES } from "./bitboard.ts";
import { hasLegalMove } from "./movegen.ts";
import type { Position } from "./position.ts";
import type { State } from "./state.ts";
import { BISHOP, KING, KNIGHT, PAWN } from "./types.ts";

export const FIFTY_MOVE_PLIES = 100;

export const UNDECIDED = 0;
export const CHECKMATE = 1;
export const STALEMATE = 2;
export const REPETITION = 3;
export const FIFTY_MOVES = 4;
export const INSUFFICIENT_MATERIAL = 5;

/** How the game has ended by the rules, with draws claimed as soon as they can be. */
export function outcomeOf(position: Position): Int {
  if (!hasLegalMove(position)) return position.inCheck ? CHECKMATE : STALEMATE;
  if (isRepetition(position, position.ply)) return REPETITION;
  if (isFiftyMoveDraw(position)) return FIFTY_MOVES;
  return isInsufficientMaterial(position) ? INSUFFICIENT_MATERIAL : UNDECIDED;
}

/**
 * Whether the position stands for the third time, or repeats one that lies after ply `rootPly`:
 * inside a search, a side that could repeat once can repeat again.
 */
export function isRepetition(position: Position, rootPly: Int): boolean {
  const now = position.state;
  let state = now.previous.previous;
  let wasSeen = false;
  for (let back = 4; back <= now.reversiblePlies; back += 2) {
    state = state.previous.previous;
    if (state.key !== now.key) continue;
    if (wasSeen || state.ply > rootPly) return true;
    wasSeen = true;
  }
  return false;
}

/** Whether the position stood twice up to ply `rootPly`. The moves since then play no part. */
export function stoodTwiceBy(position: Position, rootPly: Int): boolean {
  return earlierVisits(position.state, rootPly) >= 2;
}

/** Whether any position has stood twice since the last capture or pawn move. */
export function hasRepeated(position: Position): boolean {
  for (let state = position.state; state.reversiblePlies > 0; state = state.previous) {
    if (earlierVisits(state, state.ply) > 0) return true;
  }
  return false;
}

function earlierVisits(now: State, lastPly: Int): Int {
  let state = now;
  let visits = 0;
  for (let back = 2; back <= now.reversiblePlies; back += 2) {
    state = state.previous.previous;
    if (state.key === now.key && state.ply <= lastPly) visits++;
  }
  return visits;
}

/** A mate on the hundredth half-move is still a mate. */
export function isFiftyMoveDraw(position: Position): boolean {
  return position.halfmoveClock >= FIFTY_MOVE_PLIES && (!position.inCheck || hasLegalMove(position));
}

/** Kings alone, or with one knight, or with bishops that all share a colour. */
export function isInsufficientMaterial(position: Position): boolean {
  if (position.ofType(PAWN) !== 0n) return false;
  const pieces = position.occupied ^ position.ofType(KING);
  if (pieces === position.ofType(KNIGHT)) return position.pieceCount <= 3;
  return (
    pieces === position.ofType(BISHOP) && ((pieces & DARK_SQUARES) === 0n || (pieces & ~DARK_SQUARES) === 0n)
  );
}

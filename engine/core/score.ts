/** Scores are centipawns for the side to move. Mates lie at the ends of the range, nearer ones further out. */
import { abs, type Int } from "./platform/numbers.ts";

export const MAX_PLY = 128;
export const MAX_DEPTH = 100;

export const DRAW = 0;
export const MATE = 32000;
/** The paper's ∞: beyond every score. */
export const INFINITE = 32001;
export const NO_SCORE = -32768;

/** The transposition table can hand a mate down a line, so a mate may lie beyond the deepest ply. */
export const LONGEST_MATE = 1000;

/** Scores beyond this are proven, not estimated, and count plies from the root. */
const DECISIVE = 20000;

export function mateIn(plies: Int): Int {
  return MATE - plies;
}

export function matedIn(plies: Int): Int {
  return plies - MATE;
}

export function isMate(score: Int): boolean {
  return abs(score) >= MATE - LONGEST_MATE;
}

export function pliesToMate(score: Int): Int {
  return MATE - abs(score);
}

export function isDecisive(score: Int): boolean {
  return abs(score) >= DECISIVE;
}

export function isWin(score: Int): boolean {
  return score >= DECISIVE;
}

export function isLoss(score: Int): boolean {
  return score <= -DECISIVE;
}

/** No evaluation goes beyond this, which keeps clear of the scores of proven wins. */
export const LARGEST_EVALUATION = 15000;

/** A win by the tablebases, at the root. */
export const TABLEBASE_WIN = 25000;

/** How far a decisive score lies from its mate, or from the position in the tablebases. */
export function pliesToProof(score: Int): Int {
  return (isMate(score) ? MATE : TABLEBASE_WIN) - abs(score);
}

/** Stands for a mate whose line could not be rebuilt: a win, with no claim about its length. */
export const UNMEASURED_WIN = DECISIVE;

/** Restates a decisive score as seen from a node `plies` further down the line (or up, if negative). */
export function seenFromBelow(score: Int, plies: Int): Int {
  if (score >= DECISIVE) return score + plies;
  return score <= -DECISIVE ? score - plies : score;
}

/** In whole moves, as people count; negative when the side to move is mated. */
export function movesToMate(score: Int): Int {
  return score > 0 ? (pliesToMate(score) + 1) >> 1 : 0 - (pliesToMate(score) >> 1);
}

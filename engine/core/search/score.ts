/** Scores are centipawns for the side to move. Mates lie at the ends of the range, nearer ones further out. */

export const MAX_PLY = 128;
export const MAX_DEPTH = 100;

export const DRAW = 0;
export const MATE = 32000;
/** The paper's ∞: beyond every score. */
export const INFINITE = 32001;
export const NO_SCORE = -32768;

/** The table can hand a mate down a line, so a mate may lie beyond the deepest ply. */
const LONGEST_MATE = 1000;

/** Scores beyond this are proven, not estimated, and count plies from the root. */
const DECISIVE = 20000;

export const mateIn = (plies: number): number => MATE - plies;
export const matedIn = (plies: number): number => plies - MATE;
export const isMate = (score: number): boolean => Math.abs(score) >= MATE - LONGEST_MATE;
export const pliesToMate = (score: number): number => MATE - Math.abs(score);
export const isDecisive = (score: number): boolean => score >= DECISIVE || score <= -DECISIVE;
export const isLoss = (score: number): boolean => score <= -DECISIVE;

/** A win by the endgame tables, at the root. */
export const TABLE_WIN = 25000;

/** Stands for a mate whose line could not be rebuilt: a win, with no claim about its length. */
export const UNMEASURED_WIN = DECISIVE;

/** Restates a decisive score as seen from a node `plies` further down the line (or up, if negative). */
export function seenFromBelow(score: number, plies: number): number {
  if (score >= DECISIVE) return score + plies;
  return score <= -DECISIVE ? score - plies : score;
}

/** In whole moves, as people count; negative when the side to move is mated. */
export function movesToMate(score: number): number {
  return score > 0 ? (pliesToMate(score) + 1) >> 1 : 0 - (pliesToMate(score) >> 1);
}

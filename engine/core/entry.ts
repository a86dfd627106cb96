/** What the core and the transposition table, which lives outside it, say to each other. */

/** What a score is known to be. */
export const LOWER_BOUND = 1;
export const UPPER_BOUND = 2;
export const EXACT = LOWER_BOUND | UPPER_BOUND;

/** Marks that are stored along with the kind: the position has been a PV node; its evaluation is the rough one. */
export const WAS_PV = 4;
export const ROUGH_EVALUATION = 8;

/** The draft of a bound that the entry does not have. */
export const NO_DRAFT = -1;

/** The fields of an entry that a probe has found. */
export const FOUND_LOWER = 0;
export const FOUND_LOWER_DRAFT = 1;
export const FOUND_UPPER = 2;
export const FOUND_UPPER_DRAFT = 3;
export const FOUND_MOVE = 4;
export const FOUND_EVALUATION = 5;
export const FOUND_MARKS = 6;
export const FOUND_FIELDS = 7;

/** Limits on input, far above real files. They keep a wrong file from filling the memory. */

/** In characters. */
export const LONGEST_EPD_LINE = 1 << 20;
/** In characters. It is also the only limit on a line of PGN. */
export const LONGEST_GAME = 1 << 20;
export const DEEPEST_VARIATION = 500;

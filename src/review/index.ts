/** Reviews games, and coaches a player by them. It runs in a browser too. */
export { Coach } from "./coach/coach.ts";
export { formatReport } from "./coach/report-text.ts";
export { commonestPlayers, type PlayerCount } from "./players.ts";
export { findPuzzles } from "./puzzles/find-puzzles.ts";
export { puzzlesToPgn, sortPuzzles } from "./puzzles/puzzle-file.ts";
export { reviewPgn } from "./review-pgn.ts";
export type * from "./types.ts";

/** Root probing: ranks the root moves by DTZ, so that a search of any depth plays the ending correctly. */

import type { CoreBoard } from "../bridge/core-board.ts";
import { FIFTY_MOVE_PLIES } from "../core/board/draws.ts";
import type { Move } from "../core/board/move.ts";
import { CURSED_WIN, DRAW, dtzOf, NOT_FOUND, type Wdl, WIN } from "./results.ts";
import type { Tablebase } from "./tablebase.ts";
import { isZeroing } from "./zeroing.ts";

/** Moves among which the search may choose freely. */
export interface RootRanking {
  /** Never empty; in the order in which they were given. */
  readonly moves: Move[];
  /** Their result, given the half-move clock and the repetitions so far. */
  readonly wdl: Wdl;
  /** Without DTZ the moves preserve a win, but need not make progress. */
  readonly usedDtz: boolean;
}

/**
 * The legal `moves` in groups, best first, or no group if the tablebases cannot tell.
 *
 * A winner with plies to spare may play any move that still wins in time, because the shortest way to
 * a zeroing move is often an odd way to mate. Once time is short or a position has repeated, only the
 * shortest way is left, which makes progress with every move. A loser takes the longest way.
 */
export function rankRootMoves(tablebase: Tablebase, board: CoreBoard, moves: readonly Move[]): RootRanking[] {
  if (moves.length === 0 || !tablebase.covers(board)) return [];
  const exact = moves.map((move) => tablebase.dtzOfMove(board, move));
  const usedDtz = !exact.includes(NOT_FOUND);
  const probed = usedDtz ? exact : moves.map((move) => leastDtzOfMove(tablebase, board, move));
  if (probed.includes(NOT_FOUND)) return [];

  // One ply is held back, since a file may have rounded the distance down.
  const pliesToSpend = FIFTY_MOVE_PLIES - 1 - board.halfmoveClock;
  const mayWander = usedDtz && !board.hasRepeated;
  const groups: RootRanking[] = [];
  let rest = moves.map((move, at) => ({
    move,
    dtz: endsInRepetition(board, move, probed[at]) ? 0 : probed[at],
  }));
  while (rest.length > 0) {
    const distances = rest.map(({ dtz }) => dtz);
    const bestSign = Math.max(...distances.map(Math.sign));
    const best = Math.min(...distances.filter((dtz) => Math.sign(dtz) === bestSign));
    const worst = best > 0 && mayWander ? Math.max(best, pliesToSpend) : best;
    const group = rest.filter(({ dtz }) => dtz >= best && dtz <= worst);
    groups.push({ moves: group.map(({ move }) => move), wdl: resultOf(best, board.halfmoveClock), usedDtz });
    rest = rest.filter((ranked) => !group.includes(ranked));
  }
  return groups;
}

/** All that WDL tells of the distance: 1 for a zeroing move, and at least 2 for any other. */
function leastDtzOfMove(tablebase: Tablebase, board: CoreBoard, move: Move): number {
  return dtzOf(tablebase.wdlOfMove(board, move), isZeroing(board, move) ? 1 : 2);
}

/** With no ply to spare, a rounded distance can promise a win that comes one ply too late. */
function resultOf(dtz: number, halfmoveClock: number): Wdl {
  if (dtz === 0) return DRAW;
  const plies = Math.abs(dtz);
  const inTime = plies === 1 || halfmoveClock + plies <= FIFTY_MOVE_PLIES;
  return Math.sign(dtz) * (inTime ? WIN : CURSED_WIN);
}

/** Whether the move brings a position about for the third time, or lets a losing opponent do so. */
function endsInRepetition(board: CoreBoard, move: Move, dtz: number): boolean {
  board.makeMove(move);
  const drawn =
    board.ending === "repetition" ||
    (dtz > 0 && board.legalMoves().some((reply) => endsInRepetition(board, reply, -dtz)));
  board.unmakeMove();
  return drawn;
}

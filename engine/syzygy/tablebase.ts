/**
 * Probing Syzygy endgame tables. To compress better, the files leave out whatever a short search can
 * find: where a capture is best, a WDL table may hold any value that is no better; where a zeroing move
 * wins, a DTZ table may hold anything; and neither knows of en passant. That search is here.
 */
import { EN_PASSANT, isCapture, kindOf, MAX_MOVES, type Move } from "../core/board/move.ts";
import { generateAll, generateNoisy, legalMoves } from "../core/board/movegen.ts";
import type { Position } from "../core/board/position.ts";
import { NO_SQUARE } from "../core/board/types.ts";
import { MOST_MEN } from "./material.ts";
import { PageCache } from "./page-cache.ts";
import { BLESSED_LOSS, DRAW, dtzOf, LOSS, NOT_FOUND, opposite, type Wdl, WIN } from "./results.ts";
import { Shelf, type TableFiles } from "./shelf.ts";
import { DTZ, WDL } from "./signature.ts";
import { OTHER_SIDE } from "./table.ts";
import { isZeroing } from "./zeroing.ts";

export { NOT_FOUND, type TableFiles };

export const DEFAULT_CACHE_BYTES = 16 * 2 ** 20;

const WDL_FILE_NAME = /^(K[QRBNP]*)v(K[QRBNP]*)\.rtbw$/;

function menInName(name: string): number {
  const sides = WDL_FILE_NAME.exec(name);
  const men = sides ? sides[1].length + sides[2].length : 0;
  return men <= MOST_MEN ? men : 0;
}

export class Tablebase {
  /** The most men that any WDL file has, by its name; 0 if there is none. */
  readonly largestMen: number;
  private readonly wdlTables: Shelf;
  private readonly dtzTables: Shelf;
  /** A stack of move lists. Each level of the search takes a man off. */
  private readonly moves = new Int32Array(MOST_MEN * MAX_MOVES);

  /** `onProblem` hears once of each table that is needed but missing or unusable. It must not throw. */
  constructor(files: TableFiles, onProblem: (message: string) => void, cacheBytes = DEFAULT_CACHE_BYTES) {
    const cache = new PageCache(cacheBytes);
    this.largestMen = files.names.reduce((most, name) => Math.max(most, menInName(name)), 0);
    this.wdlTables = new Shelf(WDL, files, cache, onProblem);
    this.dtzTables = new Shelf(DTZ, files, cache, onProblem);
  }

  /** Whether a probe can succeed at all. */
  covers(position: Position): boolean {
    return position.menCount <= this.largestMen && position.castlingRights === 0;
  }

  /** LOSS to WIN as if the half-move clock stood at zero, or NOT_FOUND. */
  probeWdl(position: Position): Wdl {
    return this.covers(position) ? this.searchCaptures(position, LOSS, WIN, 0) : NOT_FOUND;
  }

  /** The DTZ, which is −1 for a side that is mated, or NOT_FOUND. Slow, and meant for the root. */
  probeDtz(position: Position): number {
    const wdl = this.probeWdl(position);
    if (wdl === DRAW || wdl === NOT_FOUND) return wdl;
    const moves = legalMoves(position);
    const zeroing = moves.filter((move) => isZeroing(position, move));
    if (zeroing.length === moves.length) return dtzOf(wdl, 1);
    if (wdl > DRAW) {
      const results = zeroing.map((move) => this.wdlOfMove(position, move));
      if (results.includes(wdl)) return dtzOf(wdl, 1);
      if (results.includes(NOT_FOUND)) return NOT_FOUND;
    }
    // If en passant is what saves the loser, the table holds the distance to a different result.
    const mayMislead = wdl === BLESSED_LOSS && position.enPassant !== NO_SQUARE;
    const stored = mayMislead ? OTHER_SIDE : this.dtzTables.lookUp(position, wdl);
    return stored === OTHER_SIDE ? this.dtzOfBestMove(position, moves, wdl) : stored;
  }

  /** The result for the side that makes the move, or NOT_FOUND. */
  wdlOfMove(position: Position, move: Move): Wdl {
    position.makeMove(move);
    const wdl = opposite(this.probeWdl(position));
    position.unmakeMove();
    return wdl;
  }

  /** The DTZ that the position would have if this were its only move, or NOT_FOUND. */
  dtzOfMove(position: Position, move: Move): number {
    if (isZeroing(position, move)) return dtzOf(this.wdlOfMove(position, move), 1);
    position.makeMove(move);
    const dtz = opposite(this.probeDtz(position));
    position.unmakeMove();
    return dtz === NOT_FOUND ? NOT_FOUND : dtz + Math.sign(dtz);
  }

  /** The winner takes the shortest way and the loser the longest: for both, the least DTZ of their sign. */
  private dtzOfBestMove(position: Position, moves: readonly Move[], wdl: Wdl): number {
    const distances = moves.map((move) => this.dtzOfMove(position, move));
    if (distances.includes(NOT_FOUND)) return NOT_FOUND;
    return Math.min(NOT_FOUND, ...distances.filter((dtz) => Math.sign(dtz) === Math.sign(wdl)));
  }

  /** Alpha-beta over the captures, with the stored result in place of all other moves. */
  private searchCaptures(position: Position, alpha: Wdl, beta: Wdl, start: number): Wdl {
    if (position.menCount === 2) return Math.max(alpha, DRAW);
    const moves = this.moves;
    const end = generateNoisy(position, moves, start);
    let best = alpha;
    for (let at = start; at < end; at++) {
      if (!isCapture(moves[at])) continue;
      position.makeMove(moves[at]);
      const wdl = opposite(this.searchCaptures(position, opposite(beta), opposite(best), end));
      position.unmakeMove();
      // NOT_FOUND is above every bound, so it leaves by this way too.
      if (wdl >= beta) return wdl;
      best = Math.max(best, wdl);
    }
    // The table would take such a position for a stalemate.
    if (this.mustTakeEnPassant(position, start)) return best;
    return Math.max(best, this.wdlTables.lookUp(position));
  }

  private mustTakeEnPassant(position: Position, start: number): boolean {
    if (position.enPassant === NO_SQUARE) return false;
    const end = generateAll(position, this.moves, start);
    for (let at = start; at < end; at++) if (kindOf(this.moves[at]) !== EN_PASSANT) return false;
    return true;
  }
}

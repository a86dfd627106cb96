/**
 * Probing Ronald de Man's Syzygy endgame tables. To compress better, the files leave out whatever a short search can
 * find: where a capture is best, a WDL table may hold any value that is no better; where a zeroing move
 * wins, a DTZ table may hold anything; and neither knows of en passant. That search is here.
 */

import type { CoreBoard } from "../bridge/core-board.ts";
import { EN_PASSANT, isCapture, kindOf, type Move } from "../core/board/move.ts";
import { NO_SQUARE } from "../core/board/types.ts";
import { FileSet, type OnFileProblem, type TablebaseFiles } from "./file-set.ts";
import { MOST_PIECES } from "./material.ts";
import { PageCache } from "./page-cache.ts";
import { BLESSED_LOSS, DRAW, dtzOf, LOSS, NOT_FOUND, opposite, type Wdl, WIN } from "./results.ts";
import { DTZ, WDL } from "./signature.ts";
import { OTHER_SIDE } from "./tablebase-file.ts";
import { isZeroing } from "./zeroing.ts";

export { NOT_FOUND, type OnFileProblem, type TablebaseFiles };

export const DEFAULT_CACHE_BYTES = 16 * 2 ** 20;

const WDL_FILE_NAME = /^(K[QRBNP]*)v(K[QRBNP]*)\.rtbw$/;

function piecesInName(name: string): number {
  const sides = WDL_FILE_NAME.exec(name);
  const pieces = sides ? sides[1].length + sides[2].length : 0;
  return pieces <= MOST_PIECES ? pieces : 0;
}

export class Tablebase {
  /** The most pieces that any WDL file has, by its name; 0 if there is none. */
  readonly mostPieces: number;
  private readonly wdlFiles: FileSet;
  private readonly dtzFiles: FileSet;

  /** `onProblem` hears once of each table that is needed but missing or unusable. It must not throw. */
  constructor(files: TablebaseFiles, onProblem: OnFileProblem, cacheBytes = DEFAULT_CACHE_BYTES) {
    const cache = new PageCache(cacheBytes);
    this.mostPieces = files.names.reduce((most, name) => Math.max(most, piecesInName(name)), 0);
    this.wdlFiles = new FileSet(WDL, files, cache, onProblem);
    this.dtzFiles = new FileSet(DTZ, files, cache, onProblem);
  }

  /** Whether a probe can succeed at all. */
  covers(board: CoreBoard): boolean {
    return board.pieceCount <= this.mostPieces && board.castlingRights === 0;
  }

  /** LOSS to WIN as if the half-move clock stood at zero, or NOT_FOUND. */
  probeWdl(board: CoreBoard): Wdl {
    return this.covers(board) ? this.searchCaptures(board, LOSS, WIN) : NOT_FOUND;
  }

  /** The DTZ, which is −1 for a side that is mated, or NOT_FOUND. Slow, and meant for the root. */
  probeDtz(board: CoreBoard): number {
    const wdl = this.probeWdl(board);
    if (wdl === DRAW || wdl === NOT_FOUND) return wdl;
    const moves = board.legalMoves();
    const zeroing = moves.filter((move) => isZeroing(board, move));
    if (zeroing.length === moves.length) return dtzOf(wdl, 1);
    if (wdl > DRAW) {
      const results = zeroing.map((move) => this.wdlOfMove(board, move));
      if (results.includes(wdl)) return dtzOf(wdl, 1);
      if (results.includes(NOT_FOUND)) return NOT_FOUND;
    }
    // If en passant is what saves the loser, the table holds the distance to a different result.
    const mayMislead = wdl === BLESSED_LOSS && board.enPassant !== NO_SQUARE;
    const stored = mayMislead ? OTHER_SIDE : this.dtzFiles.lookUp(board, wdl);
    return stored === OTHER_SIDE ? this.dtzOfBestMove(board, moves, wdl) : stored;
  }

  /** The result for the side that makes the move, or NOT_FOUND. */
  wdlOfMove(board: CoreBoard, move: Move): Wdl {
    board.makeMove(move);
    const wdl = opposite(this.probeWdl(board));
    board.unmakeMove();
    return wdl;
  }

  /** The DTZ that the position would have if this were its only move, or NOT_FOUND. */
  dtzOfMove(board: CoreBoard, move: Move): number {
    if (isZeroing(board, move)) return dtzOf(this.wdlOfMove(board, move), 1);
    board.makeMove(move);
    const dtz = opposite(this.probeDtz(board));
    board.unmakeMove();
    return dtz === NOT_FOUND ? NOT_FOUND : dtz + Math.sign(dtz);
  }

  /** The winner takes the shortest way and the loser the longest: for both, the least DTZ of their sign. */
  private dtzOfBestMove(board: CoreBoard, moves: readonly Move[], wdl: Wdl): number {
    const distances = moves.map((move) => this.dtzOfMove(board, move));
    if (distances.includes(NOT_FOUND)) return NOT_FOUND;
    return Math.min(NOT_FOUND, ...distances.filter((dtz) => Math.sign(dtz) === Math.sign(wdl)));
  }

  /** Alpha-beta over the captures, with the stored result in place of all other moves. */
  private searchCaptures(board: CoreBoard, alpha: Wdl, beta: Wdl): Wdl {
    if (board.pieceCount === 2) return Math.max(alpha, DRAW);
    let best = alpha;
    for (const move of board.noisyMoves()) {
      if (!isCapture(move)) continue;
      board.makeMove(move);
      const wdl = opposite(this.searchCaptures(board, opposite(beta), opposite(best)));
      board.unmakeMove();
      // NOT_FOUND is above every bound, so this cutoff returns it too.
      if (wdl >= beta) return wdl;
      best = Math.max(best, wdl);
    }
    // The file would take such a position for a stalemate.
    if (mustTakeEnPassant(board)) return best;
    return Math.max(best, this.wdlFiles.lookUp(board));
  }
}

function mustTakeEnPassant(board: CoreBoard): boolean {
  return board.enPassant !== NO_SQUARE && board.legalMoves().every((move) => kindOf(move) === EN_PASSANT);
}

/** How the search uses the Syzygy tablebases: DTZ to pick the root's moves, WDL inside the tree. */

import type { TablebaseProber } from "../bridge/core.ts";
import type { CoreBoard } from "../bridge/core-board.ts";
import type { Move } from "../core/board/move.ts";
import { DRAW, isMate, NO_SCORE, TABLEBASE_WIN } from "../core/score.ts";
import { LOSS, WIN } from "../syzygy/results.ts";
import { rankRootMoves } from "../syzygy/root-moves.ts";
import { NOT_FOUND, type Tablebase } from "../syzygy/tablebase.ts";

/** One search's access to the tablebases. */
export class TablebaseAccess implements TablebaseProber {
  hits = 0;
  private rootScore = NO_SCORE;

  constructor(
    private readonly tablebase: Tablebase,
    private readonly board: CoreBoard,
    public mostPieces: number,
  ) {
    this.mostPieces = Math.min(mostPieces, tablebase.mostPieces);
  }

  /** The moves that keep the best result. */
  narrowRoot(moves: readonly Move[]): readonly Move[] {
    const ranking =
      this.board.pieceCount <= this.mostPieces && rankRootMoves(this.tablebase, this.board, moves);
    if (!ranking) return moves;
    this.hits += moves.length;
    this.rootScore = scoreOf(ranking.wdl, 0);
    // DTZ has made the result safe. Further probes would make all wins look alike and hide the mate.
    if (ranking.usedDtz) this.mostPieces = 0;
    return ranking.moves;
  }

  /** The tablebases know the root's result better than the search does, unless it has found a mate. */
  scoreToReport(searched: number): number {
    return this.rootScore === NO_SCORE || isMate(searched) ? searched : this.rootScore;
  }

  probe(ply: number): number {
    const wdl = this.tablebase.probeWdl(this.board);
    if (wdl === NOT_FOUND) return NO_SCORE;
    this.hits++;
    return scoreOf(wdl, ply);
  }
}

function scoreOf(wdl: number, ply: number): number {
  if (wdl === WIN) return TABLEBASE_WIN - ply;
  return wdl === LOSS ? ply - TABLEBASE_WIN : DRAW;
}

/** How the search uses the Syzygy tables: DTZ to pick the root's moves, WDL inside the tree. */

import { LOSS, WIN } from "../../syzygy/results.ts";
import { rankRootMoves } from "../../syzygy/root-moves.ts";
import { NOT_FOUND, type Tablebase } from "../../syzygy/tablebase.ts";
import type { Move } from "../board/move.ts";
import type { Position } from "../board/position.ts";
import { DRAW, isMate, NO_SCORE, TABLE_WIN } from "./score.ts";

/** One search's access to the tables. */
export class EndgameTables {
  hits = 0;
  private rootScore = NO_SCORE;

  constructor(
    private readonly tablebase: Tablebase,
    /** Positions with more men are not probed. */
    private mostMen: number,
  ) {
    this.mostMen = Math.min(mostMen, tablebase.largestMen);
  }

  /** The moves that keep the best result. */
  narrowRoot(position: Position, moves: readonly Move[]): readonly Move[] {
    const ranking = position.menCount <= this.mostMen && rankRootMoves(this.tablebase, position, moves);
    if (!ranking) return moves;
    this.hits += moves.length;
    this.rootScore = scoreOf(ranking.wdl, 0);
    // DTZ has made the result safe. Further probes would make all wins look alike and hide the mate.
    if (ranking.usedDtz) this.mostMen = 0;
    return ranking.moves;
  }

  /** The tables know the root's result better than the search does, unless it has found a mate. */
  scoreToReport(searched: number): number {
    return this.rootScore === NO_SCORE || isMate(searched) ? searched : this.rootScore;
  }

  /** The node's score, or NO_SCORE. WDL holds only while the fifty-move count stands at zero. */
  probe(position: Position, ply: number): number {
    if (position.halfmoveClock !== 0 || position.menCount > this.mostMen) return NO_SCORE;
    const wdl = this.tablebase.probeWdl(position);
    if (wdl === NOT_FOUND) return NO_SCORE;
    this.hits++;
    return scoreOf(wdl, ply);
  }
}

function scoreOf(wdl: number, ply: number): number {
  if (wdl === WIN) return TABLE_WIN - ply;
  return wdl === LOSS ? ply - TABLE_WIN : DRAW;
}

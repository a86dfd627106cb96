/** How the search uses the Syzygy tablebases: DTZ to rank the root's moves, WDL inside the tree. */
import type { TablebaseProber } from "../bridge/core.ts";
import type { CoreBoard } from "../bridge/core-board.ts";
import type { Move } from "../core/board/move.ts";
import { DRAW, isMate, NO_SCORE, TABLEBASE_WIN } from "../core/score.ts";
import { LOSS, WIN } from "../syzygy/results.ts";
import { type RootRanking, rankRootMoves } from "../syzygy/root-moves.ts";
import { NOT_FOUND, type Tablebase } from "../syzygy/tablebase.ts";
import type { Line } from "./variation.ts";

/** One search's access to the tablebases. */
export class TablebaseAccess implements TablebaseProber {
  hits = 0;
  /** The root's moves in groups, best first. Empty if the root is not covered. */
  private readonly groups: RootRanking[] = [];

  constructor(
    private readonly tablebase: Tablebase,
    private readonly board: CoreBoard,
    public mostPieces: number,
  ) {
    this.mostPieces = Math.min(mostPieces, tablebase.mostPieces);
  }

  /** Call once, with the root on the board. */
  rankRoot(moves: readonly Move[]): void {
    if (this.board.pieceCount > this.mostPieces) return;
    this.groups.push(...rankRootMoves(this.tablebase, this.board, moves));
    if (this.groups.length > 0) this.hits += moves.length;
    // DTZ has made the result safe. Further probes would make all wins look alike, and leave the search no slope.
    if (this.groups[0]?.usedDtz) this.mostPieces = 0;
  }

  /** Whether any of the best moves keeps the result. Without DTZ a win still has to make progress. */
  get settlesRoot(): boolean {
    const [best] = this.groups;
    return best !== undefined && (best.usedDtz || best.wdl !== WIN);
  }

  /** Those of the root's moves that the tablebases like best. */
  bestOf(moves: readonly Move[]): readonly Move[] {
    const isOffered = (move: Move): boolean => moves.includes(move);
    return this.groups.find((group) => group.moves.some(isOffered))?.moves.filter(isOffered) ?? moves;
  }

  /** The tablebases know a line's result better than the search does, unless it has found a mate. */
  judge(line: Line): Line {
    const rank = this.groups.findIndex((group) => group.moves.includes(line.moves[0]));
    if (rank < 0 || (isMate(line.score) && line.score > 0)) return line;
    const judged = isMate(line.score)
      ? line
      : { score: scoreOf(this.groups[rank].wdl, 0), moves: line.moves };
    return rank === 0 ? judged : { ...judged, isOutranked: true };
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

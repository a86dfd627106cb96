/** The search's state. Each thread has a core of its own, so there is just one of everything. */
import type { Move } from "../board/move.ts";
import { Position } from "../board/position.ts";
import { host } from "../platform/host.ts";
import type { Int } from "../platform/numbers.ts";

export class SearchContext {
  /** The position's ply at the root. */
  rootPly: Int = 0;
  rootDepth: Int = 0;
  /** Which search runs: the playing one of node.ts, or the exact one of exact/. */
  selective: boolean = true;
  /** NegaScout: try the moves after the first with a null window. */
  scouts: boolean = true;
  /** Off, the transposition table does nothing for the exact search but order its moves. */
  usesStoredBounds: boolean = true;
  /** Positions with no more pieces than this are looked up in the tablebases. */
  tablebasePieces: Int = 0;
  selectiveDepth: Int = 0;
  /** While a null move is being verified, no other is tried before this ply. */
  nullMoveMinPly: Int = 0;
  /** The checkmates that the search has come upon, as the side to move at the root sees them. */
  matesGiven: number = 0;
  matesSuffered: number = 0;
  /** Once set, every node returns at once with a meaningless score and stores nothing. */
  stopped: boolean = false;

  private nodesUntilPoll: Int = 0;
  private nodesAtNextPoll: number = 0;

  /** Moves made, in the main search and in quiescence. */
  get nodes(): number {
    return this.nodesAtNextPoll - this.nodesUntilPoll;
  }

  begin(rootPly: Int, nodesBeforeFirstPoll: Int): void {
    this.rootPly = rootPly;
    this.nodesUntilPoll = nodesBeforeFirstPoll;
    this.nodesAtNextPoll = nodesBeforeFirstPoll;
    this.selectiveDepth = 0;
    this.matesGiven = 0;
    this.matesSuffered = 0;
    this.stopped = false;
  }

  /** Takes a stop back. The next node asks whether to go on. */
  resume(): void {
    this.nodesAtNextPoll = this.nodes + 1;
    this.nodesUntilPoll = 1;
    this.stopped = false;
  }

  countMate(ply: Int): void {
    if ((ply & 1) === 1) this.matesGiven++;
    else this.matesSuffered++;
  }

  countNode(): void {
    if (--this.nodesUntilPoll !== 0) return;
    const allowance = host.poll(this.nodes);
    this.nodesUntilPoll = allowance;
    this.nodesAtNextPoll += allowance;
    if (allowance === 0) this.stopped = true;
  }
}

export const position = new Position();
export const search = new SearchContext();

/** Makes the move, and counts it as a node. */
export function play(move: Move): void {
  position.makeMove(move);
  search.countNode();
}

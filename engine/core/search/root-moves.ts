/** Which moves the root searches, and the effort that goes into each. */
import { MAX_MOVES, type Move, NO_MOVE } from "../board/move.ts";
import { type Doubles, type Ints, newDoubles, newInts } from "../platform/arrays.ts";
import type { Int } from "../platform/numbers.ts";
import { search } from "./context.ts";

const FROM_AND_TO = 0xfff;

export class RootMoves {
  /** Searched first, whatever the transposition table says. */
  favourite: Move = NO_MOVE;
  /** The move being searched, and its place in the order. */
  current: Move = NO_MOVE;
  currentNumber: Int = 0;
  /** The first `allowedCount` of these are searched; a count of 0 allows all moves. */
  readonly allowed: Ints = newInts(MAX_MOVES);
  allowedCount: Int = 0;
  private readonly nodes: Doubles = newDoubles(FROM_AND_TO + 1);

  reset(): void {
    this.current = NO_MOVE;
    this.nodes.fill(0);
  }

  first(hashMove: Move): Move {
    return this.favourite !== NO_MOVE ? this.favourite : hashMove;
  }

  /** A score among some of the moves is not the position's, and is not stored. */
  areRestrictedAt(ply: Int): boolean {
    return ply === 0 && this.allowedCount > 0;
  }

  /** Whether the move is to be searched; if so, the nodes from now to `finish` count as its own. */
  admit(move: Move, moveNumber: Int): boolean {
    let isAllowed = this.allowedCount === 0;
    for (let index = 0; index < this.allowedCount && !isAllowed; index++)
      isAllowed = this.allowed[index] === move;
    if (!isAllowed) return false;
    this.current = move;
    this.currentNumber = moveNumber;
    this.nodes[move & FROM_AND_TO] -= search.nodes;
    return true;
  }

  finish(move: Move): void {
    this.nodes[move & FROM_AND_TO] += search.nodes;
  }

  shareOfNodes(move: Move): number {
    return this.nodes[move & FROM_AND_TO] / search.nodes;
  }
}

export const rootMoves = new RootMoves();

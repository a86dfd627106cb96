/**
 * Upcoming repetition (Marcel van Kervinck's idea): a side that can repeat a position with its next move has at
 * least a draw, a ply before the repetition shows. The squares that the moves have changed name the move to look for.
 */
import { pieceAttacks } from "../board/attacks.ts";
import { contains } from "../board/bitboard.ts";
import { fromOf, type Move, toOf } from "../board/move.ts";
import type { Position } from "../board/position.ts";
import { typeOf } from "../board/types.ts";
import { pieceKey, sideKey } from "../board/zobrist.ts";
import { type Bitboard, bit, type Int, lowestSquare, min, popCount } from "../platform/numbers.ts";

/** Whether a move leads back to a position that lies after the root, which is `ply` plies back. */
export function canRepeat(position: Position, ply: Int): boolean {
  const reach = min(position.state.reversiblePlies, ply - 1);
  let theirs = squaresOf(position.state.move);
  let ours = 0n;
  let state = position.state.previous;
  for (let back = 3; back <= reach; back += 2) {
    ours ^= squaresOf(state.move);
    theirs ^= squaresOf(state.previous.move);
    state = state.previous.previous;
    if (theirs !== 0n || popCount(ours) !== 2) continue;
    const from = lowestSquare(ours & position.occupied) & 63;
    const to = lowestSquare(ours & ~position.occupied) & 63;
    const piece = position.pieceAt(from);
    const key = position.state.key ^ sideKey() ^ pieceKey(piece, from) ^ pieceKey(piece, to);
    if (key === state.key && contains(pieceAttacks(typeOf(piece), from, position.occupied), to)) return true;
  }
  return false;
}

function squaresOf(move: Move): Bitboard {
  return bit(fromOf(move)) | bit(toOf(move));
}

import { DARK_SQUARES } from "../board/bitboard.ts";
import type { Position } from "../board/position.ts";
import {
  BISHOP,
  type Color,
  distance,
  fileOf,
  KING,
  KNIGHT,
  PAWN,
  QUEEN,
  rankOf,
  type Square,
} from "../board/types.ts";
import type { List } from "../platform/arrays.ts";
import { abs, type Int, lowestSquare } from "../platform/numbers.ts";

const KNOWN_WIN = 1000;
const EDGE_BONUS = 20;
const PIECE_WORTH: List<Int> = [0, 150, 320, 330, 550, 1000];

/** 0 in the centre, 6 in a corner. */
export function centreDistance(square: Square): Int {
  return (abs(2 * fileOf(square) - 7) + abs(2 * rankOf(square) - 7) - 2) >> 1;
}

/** Whether `strong` faces a bare king with pieces that force mate. */
export function isMopUp(position: Position, strong: Color): boolean {
  if (position.side(strong ^ 1) !== position.pieces(strong ^ 1, KING)) return false;
  if (position.straightSliders(strong) !== 0n) return true;
  const bishops = position.pieces(strong, BISHOP);
  const hasBothColours = (bishops & DARK_SQUARES) !== 0n && (bishops & ~DARK_SQUARES) !== 0n;
  return hasBothColours || (bishops !== 0n && position.pieces(strong, KNIGHT) !== 0n);
}

/** Mop-up evaluation, for the strong side: it rises as the bare king nears a corner and the kings close in. */
export function mopUpScore(position: Position, strong: Color): Int {
  const hunter = position.kingSquare(strong);
  const prey = position.kingSquare(strong ^ 1);
  let score = KNOWN_WIN + EDGE_BONUS * centreDistance(prey) - 15 * distance(hunter, prey);
  for (let type = PAWN; type <= QUEEN; type++) score += PIECE_WORTH[type] * position.count(strong, type);
  if (
    position.pieceCount === 4 &&
    position.count(strong, KNIGHT) === 1 &&
    position.count(strong, BISHOP) === 1
  ) {
    // Bishop and knight mate only in a corner of the bishop's colour, so the other two earn nothing.
    const isDark = (position.pieces(strong, BISHOP) & DARK_SQUARES) !== 0n;
    const file = isDark ? fileOf(prey) : 7 - fileOf(prey);
    score += 60 * abs(7 - file - rankOf(prey)) - EDGE_BONUS * centreDistance(prey);
    // A knight that is far away lets the king slip back to the wrong corner.
    score -= 8 * distance(lowestSquare(position.pieces(strong, KNIGHT)), prey);
  }
  return score;
}

import { DARK_SQUARES } from "../board/bitboard.ts";
import type { Position } from "../board/position.ts";
import {
  BISHOP,
  type Color,
  distance,
  fileOf,
  KNIGHT,
  PAWN,
  QUEEN,
  ROOK,
  rankOf,
  type Square,
} from "../board/types.ts";

const KNOWN_WIN = 1000;
const PIECE_WORTH = [0, 150, 320, 330, 550, 1000];

/** 0 in the centre, 6 in a corner. */
export const centreDistance = (square: Square): number =>
  (Math.abs(2 * fileOf(square) - 7) + Math.abs(2 * rankOf(square) - 7) - 2) >> 1;

/** Whether `strong` faces a bare king with pieces that force mate. */
export function isMopUp(position: Position, strong: Color): boolean {
  if (position.hasOfficers(strong ^ 1) || position.count(strong ^ 1, PAWN) > 0) return false;
  if (position.count(strong, QUEEN) + position.count(strong, ROOK) > 0) return true;
  const bishops = position.piecesLo(strong, BISHOP) | position.piecesHi(strong, BISHOP);
  const hasBothColours = (bishops & DARK_SQUARES) !== 0 && (bishops & ~DARK_SQUARES) !== 0;
  return hasBothColours || (bishops !== 0 && position.count(strong, KNIGHT) > 0);
}

/** The strong side's score: a slope that leads the bare king to a corner and the other king after it. */
export function mopUpScore(position: Position, strong: Color): number {
  const hunter = position.kingSquare(strong);
  const prey = position.kingSquare(strong ^ 1);
  let score = KNOWN_WIN + 20 * centreDistance(prey) - 15 * distance(hunter, prey);
  for (let type = PAWN; type <= QUEEN; type++) score += PIECE_WORTH[type] * position.count(strong, type);
  if (
    position.menCount === 4 &&
    position.count(strong, KNIGHT) === 1 &&
    position.count(strong, BISHOP) === 1
  ) {
    // Bishop and knight mate only in a corner of the bishop's colour.
    const isDark =
      ((position.piecesLo(strong, BISHOP) | position.piecesHi(strong, BISHOP)) & DARK_SQUARES) !== 0;
    const file = isDark ? fileOf(prey) : 7 - fileOf(prey);
    score += 60 * Math.abs(7 - file - rankOf(prey));
  }
  return score;
}

/** The ways a game ends. */
import { DARK_SQUARES } from "./bitboard.ts";
import { hasLegalMove } from "./movegen.ts";
import type { Position } from "./position.ts";
import { BISHOP, BLACK, KNIGHT, PAWN, WHITE } from "./types.ts";

export const FIFTY_MOVE_PLIES = 100;

/**
 * Whether the position stands for the third time, or repeats one that lies after ply `rootPly`:
 * inside a search, a side that could repeat once can repeat again.
 */
export function isRepetition(position: Position, rootPly: number): boolean {
  const oldest = position.ply - position.reversiblePlies;
  let seenBefore = false;
  for (let ply = position.ply - 4; ply >= oldest; ply -= 2) {
    if (!standsAt(position, ply)) continue;
    if (seenBefore || ply > rootPly) return true;
    seenBefore = true;
  }
  return false;
}

/** Whether the position stood twice up to ply `rootPly`. The moves since then play no part. */
export function stoodTwiceBy(position: Position, rootPly: number): boolean {
  const oldest = position.ply - position.reversiblePlies;
  let times = 0;
  for (let ply = rootPly - ((position.ply - rootPly) & 1); ply >= oldest && times < 2; ply -= 2) {
    if (standsAt(position, ply)) times++;
  }
  return times === 2;
}

function standsAt(position: Position, ply: number): boolean {
  return position.keyLoAt(ply) === position.keyLo && position.keyHiAt(ply) === position.keyHi;
}

/** A mate on the hundredth half-move is still a mate. */
export function isFiftyMoveDraw(position: Position): boolean {
  return position.halfmoveClock >= FIFTY_MOVE_PLIES && (!position.inCheck || hasLegalMove(position));
}

/** Kings alone, or with one knight, or with bishops that all share a colour. */
export function isInsufficientMaterial(position: Position): boolean {
  const pawns =
    position.piecesLo(WHITE, PAWN) |
    position.piecesHi(WHITE, PAWN) |
    position.piecesLo(BLACK, PAWN) |
    position.piecesHi(BLACK, PAWN);
  return pawns === 0 && officersCannotMate(position);
}

function officersCannotMate(position: Position): boolean {
  const officers = position.menCount - 2;
  if (officers === 1 && position.count(WHITE, KNIGHT) + position.count(BLACK, KNIGHT) === 1) return true;
  if (officers !== position.count(WHITE, BISHOP) + position.count(BLACK, BISHOP)) return false;
  const bishops =
    position.piecesLo(WHITE, BISHOP) |
    position.piecesHi(WHITE, BISHOP) |
    position.piecesLo(BLACK, BISHOP) |
    position.piecesHi(BLACK, BISHOP);
  return (bishops & DARK_SQUARES) === 0 || (bishops & ~DARK_SQUARES) === 0;
}

export type Ending = "checkmate" | "stalemate" | "repetition" | "fifty moves" | "insufficient material";

/** How the game has ended by the rules, with draws claimed as soon as they can be. */
export function endingOf(position: Position): Ending | undefined {
  if (!hasLegalMove(position)) return position.inCheck ? "checkmate" : "stalemate";
  if (isRepetition(position, position.ply)) return "repetition";
  if (isFiftyMoveDraw(position)) return "fifty moves";
  if (isInsufficientMaterial(position)) return "insufficient material";
  return undefined;
}

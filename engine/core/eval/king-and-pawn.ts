/** The KPK bitbase: king and pawn against king, solved by retrograde analysis for all squares of the lone king at once. */
import { kingAttacks, pawnAttacks } from "../board/attacks.ts";
import { beside, contains, EVERYWHERE, withoutLowest } from "../board/bitboard.ts";
import type { Position } from "../board/position.ts";
import { type Color, PAWN, rankOf, relativeSquare, type Square, WHITE } from "../board/types.ts";
import { newBitboards } from "../platform/arrays.ts";
import { type Bitboard, bit, lowestSquare, shiftLeft, shiftRight } from "../platform/numbers.ts";

/** By White's pawn and king, the squares on which Black's king loses. */
const LOST_WITH_WHITE_TO_MOVE = newBitboards(64 * 64);
const LOST_WITH_BLACK_TO_MOVE = newBitboards(64 * 64);

let isSolved: boolean = false;

/** The squares on which Black's king loses to White's pawn and king. */
export function lostToPawn(pawn: Square, king: Square, toMove: Color): Bitboard {
  if (!isSolved) solve();
  return (toMove === WHITE ? LOST_WITH_WHITE_TO_MOVE : LOST_WITH_BLACK_TO_MOVE)[64 * pawn + king];
}

/** The board must hold the two kings and a pawn of `strong`. */
export function pawnWins(position: Position, strong: Color): boolean {
  const pawn = relativeSquare(strong, lowestSquare(position.pieces(strong, PAWN)));
  const king = relativeSquare(strong, position.kingSquare(strong));
  const lost = lostToPawn(pawn, king, position.sideToMove ^ strong);
  return contains(lost, relativeSquare(strong, position.kingSquare(strong ^ 1)));
}

/** A pawn only goes forward, so each of its squares needs only those ahead to be solved. */
function solve(): void {
  for (let pawn = 55; pawn >= 8; pawn--) {
    let hasGrown = true;
    while (hasGrown) {
      hasGrown = false;
      for (let king = 0; king < 64; king++) {
        if (king === pawn) continue;
        const index = 64 * pawn + king;
        const free = EVERYWHERE ^ (kingAttacks(king) | bit(king) | bit(pawn));
        const lost = free & ~pawnAttacks(WHITE, pawn) & afterWhiteMoves(pawn, king);
        hasGrown = hasGrown || lost !== LOST_WITH_WHITE_TO_MOVE[index];
        LOST_WITH_WHITE_TO_MOVE[index] = lost;
        // Black loses if it has a move, and none that escapes. Taking the pawn is one that does.
        const safe = EVERYWHERE ^ (kingAttacks(king) | bit(king) | pawnAttacks(WHITE, pawn));
        LOST_WITH_BLACK_TO_MOVE[index] = free & around(safe) & ~around(safe & ~lost);
      }
    }
  }
  isSolved = true;
}

/** The squares of Black's king against which some move of White's wins. */
function afterWhiteMoves(pawn: Square, king: Square): Bitboard {
  let lost = 0n;
  for (let steps = kingAttacks(king); steps !== 0n; steps = withoutLowest(steps))
    lost |= LOST_WITH_BLACK_TO_MOVE[64 * pawn + lowestSquare(steps)];
  const stop = pawn + 8;
  if (king === stop) return lost;
  if (rankOf(pawn) === 6) {
    // A queen that cannot be taken wins, or a rook where the queen would stalemate.
    const takers = contains(kingAttacks(king), stop) ? 0n : kingAttacks(stop);
    return lost | (EVERYWHERE ^ (takers | bit(stop)));
  }
  if (rankOf(pawn) === 1) lost |= LOST_WITH_BLACK_TO_MOVE[64 * (stop + 8) + king] & ~bit(stop);
  return lost | LOST_WITH_BLACK_TO_MOVE[64 * stop + king];
}

/** The squares from which a king steps into the set. */
export function around(set: Bitboard): Bitboard {
  const row = set | beside(set);
  return beside(set) | shiftLeft(row, 8) | shiftRight(row, 8);
}

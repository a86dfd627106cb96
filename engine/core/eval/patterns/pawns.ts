/** The patterns of pawns: those under attack, the passed ones, and how all are spread. */
import { kingAttacks, rookAttacks } from "../../board/attacks.ts";
import { ahead, beside, filesOf, fileThrough, spanAhead, withoutLowest } from "../../board/bitboard.ts";
import type { Position } from "../../board/position.ts";
import {
  type Color,
  distance,
  fileOf,
  forward,
  makeSquare,
  PAWN,
  rankOf,
  relativeSquare,
  type Square,
} from "../../board/types.ts";
import { newBitboards } from "../../platform/arrays.ts";
import {
  type Bitboard,
  bit,
  bitAt,
  type Int,
  lowestSquare,
  max,
  min,
  popCount,
  shiftRight,
} from "../../platform/numbers.ts";
import { attacked, attackedBy, attackedTwice, wellDefended } from "./attack-map.ts";
import {
  ATTACKED_PAWN,
  any,
  KING_TO_PAWNS,
  PASSER_KINGS,
  PASSER_PATH,
  PASSER_SUPPORT,
  PATTERN_LIST,
  PAWN_SPREAD,
} from "./rows.ts";

/** For each square, the squares within 0 to 7 king's moves. */
const WITHIN_REACH = newBitboards(64 * 8);
for (let from = 0; from < 64; from++) {
  for (let to = 0; to < 64; to++)
    for (let steps = distance(from, to); steps < 8; steps++) WITHIN_REACH[8 * from + steps] |= bit(to);
}

/** @inline */
export function listAttackedPawns(position: Position, us: Color, first: Int, end: Int): Int {
  for (let pawns = position.pieces(us, PAWN) & attacked(us ^ 1); pawns !== 0n; pawns = withoutLowest(pawns)) {
    const square = lowestSquare(pawns);
    const row = placeOf(us, square) * 2 + bitAt(attackedTwice(us ^ 1), square);
    const defenders = bitAt(attacked(us), square) + bitAt(wellDefended(us), square);
    PATTERN_LIST[end++] = first + ATTACKED_PAWN + row * 3 + defenders;
  }
  return end;
}

/** @inline */
export function listPassers(position: Position, us: Color, first: Int, end: Int): Int {
  const them = us ^ 1;
  const ours = position.pieces(us, PAWN);
  const guarded = spanAhead(position.pieces(them, PAWN), them);
  const passers = ours & ~(guarded | beside(guarded) | spanAhead(ours, them));
  for (let pawns = passers; pawns !== 0n; pawns = withoutLowest(pawns)) {
    const square = lowestSquare(pawns);
    // The first two ranks are alike, for the double step.
    const progress = max(rankOf(relativeSquare(us, square)) - 2, 0);
    PATTERN_LIST[end++] = first + PASSER_PATH + placeOf(us, square) * 16 + pathOf(position, us, square);
    PATTERN_LIST[end++] = first + PASSER_KINGS + progress * 60 + kingsAround(position, us, square);
    PATTERN_LIST[end++] = first + PASSER_SUPPORT + progress * 64 + supportOf(position, us, square, progress);
  }
  return end;
}

/** One of 24: the rank, and the file's distance from the edge. */
function placeOf(us: Color, pawn: Square): Int {
  return (rankOf(relativeSquare(us, pawn)) - 1) * 4 + min(fileOf(pawn), 7 - fileOf(pawn));
}

/** @inline */
function pathOf(position: Position, us: Color, passer: Square): Int {
  const stop = passer + forward(us);
  let facts = bitAt(position.occupied, stop);
  facts = facts * 2 + bitAt(attacked(us ^ 1), stop);
  facts = facts * 2 + bitAt(attacked(us), stop);
  return facts * 2 + any(spanAhead(bit(passer), us) & (attacked(us ^ 1) | position.side(us ^ 1)));
}

/** @inline */
function kingsAround(position: Position, us: Color, passer: Square): Int {
  const stop = passer + forward(us);
  const ours = min(max(distance(position.kingSquare(us), stop) - 1, 0), 4);
  const theirs = min(distance(position.kingSquare(us ^ 1), stop), 5);
  return (ours * 6 + theirs) * 2 + (position.hasNonPawnMaterial(us ^ 1) ? 1 : 0);
}

/** @inline */
function supportOf(position: Position, us: Color, passer: Square, progress: Int): Int {
  const them = us ^ 1;
  const alongFile = rookAttacks(passer, position.occupied) & fileThrough(passer);
  const behind = alongFile & spanAhead(bit(passer), them);
  const promotion = relativeSquare(us, makeSquare(fileOf(passer), 7));
  const kingSteps = distance(position.kingSquare(them), promotion) - (position.sideToMove === them ? 1 : 0);
  let facts = any(behind & position.straightSliders(us));
  facts = facts * 2 + any(behind & position.straightSliders(them));
  facts = facts * 2 + any(kingAttacks(passer) & position.pieces(us, PAWN) & ~fileThrough(passer));
  facts = facts * 2 + (kingSteps > 5 - progress ? 1 : 0);
  facts = facts * 2 + bitAt(attacked(them), passer);
  return facts * 2 + bitAt(attacked(us), passer);
}

/** How far apart the outermost pawns are, on how many files they stand, and how many of those no enemy pawn holds. @inline */
export function pawnSpreadRow(position: Position, us: Color): Int {
  const files = filesOf(position.pieces(us, PAWN));
  const unopposed = files & ~filesOf(position.pieces(us ^ 1, PAWN));
  return PAWN_SPREAD + (widthOf(files) * 6 + min(popCount(files), 5)) * 4 + min(popCount(unopposed), 3);
}

/** How soon the king reaches a pawn that no pawn defends, and how locked the pawns are. @inline */
export function kingToPawnsRow(position: Position, us: Color): Int {
  const them = us ^ 1;
  const weakPawns = position.pieces(them, PAWN) & ~attackedBy(them, PAWN);
  const steps = stepsTo(position.kingSquare(us), weakPawns);
  const blocked = popCount(ahead(position.pieces(us, PAWN), us) & position.pieces(them, PAWN));
  return KING_TO_PAWNS + (steps * 5 + min(blocked, 4)) * 2 + (position.hasNonPawnMaterial(them) ? 1 : 0);
}

/** From the first of these files to the last. */
function widthOf(files: Bitboard): Int {
  let upToLast = files | shiftRight(files, 1);
  upToLast |= shiftRight(upToLast, 2);
  upToLast |= shiftRight(upToLast, 4);
  return max(popCount(upToLast) - lowestSquare(files | bit(8)), 0);
}

/** A king's moves to the nearest of the targets, by bisection; 7 if there is none. */
function stepsTo(king: Square, targets: Bitboard): Int {
  let steps = 4 - 4 * any(WITHIN_REACH[8 * king + 3] & targets);
  steps += 2 - 2 * any(WITHIN_REACH[8 * king + steps + 1] & targets);
  return steps + 1 - any(WITHIN_REACH[8 * king + steps] & targets);
}

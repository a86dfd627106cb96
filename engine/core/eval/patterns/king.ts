/** The patterns of a side's attack on the other king. */
import { between, bishopRays, rookRays } from "../../board/attacks.ts";
import { hasSeveral, withoutLowest } from "../../board/bitboard.ts";
import type { Position } from "../../board/position.ts";
import {
  BISHOP,
  type Color,
  colorOf,
  KING,
  KNIGHT,
  PAWN,
  type PieceType,
  QUEEN,
  ROOK,
  typeOf,
} from "../../board/types.ts";
import { type Bitboard, bitAt, type Int, lowestSquare, min, popCount } from "../../platform/numbers.ts";
import { attacked, attackedBy, attackedTwice, checkingSquares } from "./attack-map.ts";
import { any, CHECKS, KING_RING, KING_SCREEN, PATTERN_LIST } from "./rows.ts";

/** @inline */
export function kingRingRow(position: Position, us: Color): Int {
  const ring = attackedBy(us ^ 1, KING);
  let row = min(popCount(ring & attacked(us)), 5);
  row = row * 4 + min(popCount(ring & attackedTwice(us)), 3);
  row = row * 4 + min(popCount(flightSquares(position, us ^ 1)), 3);
  return KING_RING + row * 2 + any(position.pieces(us, QUEEN));
}

/** @inline */
export function checksRow(position: Position, us: Color): Int {
  const them = us ^ 1;
  // A king or a queen cannot take a piece that is defended.
  const feeblyHeld = ~attackedTwice(them) & (attackedBy(them, KING) | attackedBy(them, QUEEN));
  const safe = ~attacked(them) | (attackedTwice(us) & feeblyHeld);
  let row = checksBy(us, KNIGHT, safe);
  row = row * 3 + checksBy(us, BISHOP, safe);
  row = row * 3 + checksBy(us, ROOK, safe);
  row = row * 3 + checksBy(us, QUEEN, safe & ~attackedBy(them, QUEEN));
  const contact = attackedBy(us, QUEEN) & checkingSquares(us, QUEEN) & attackedBy(them, KING) & safe;
  const hasRoom = any(flightSquares(position, them) & ~checkingSquares(us, ROOK));
  return CHECKS + (row * 2 + any(contact)) * 2 + hasRoom;
}

/** 0 for none, 1 for unsafe checks alone, 2 for a safe one. */
function checksBy(us: Color, type: PieceType, safe: Bitboard): Int {
  const checks = attackedBy(us, type) & checkingSquares(us, type);
  return any(checks) + any(checks & safe);
}

function flightSquares(position: Position, color: Color): Bitboard {
  return attackedBy(color, KING) & ~position.side(color) & ~attacked(color ^ 1);
}

/** A piece alone between one of our sliders and their king is pinned, or can uncover a check. @inline */
export function listKingScreens(position: Position, us: Color, first: Int, end: Int): Int {
  const king = position.kingSquare(us ^ 1);
  let sliders =
    (bishopRays(king) & position.diagonalSliders(us)) | (rookRays(king) & position.straightSliders(us));
  for (; sliders !== 0n; sliders = withoutLowest(sliders)) {
    const slider = lowestSquare(sliders);
    const screens = between(king, slider) & position.occupied;
    if (screens === 0n || hasSeveral(screens)) continue;
    const square = lowestSquare(screens);
    const screen = position.pieceAt(square);
    const row =
      ((colorOf(screen) ^ us) * 6 + typeOf(screen) - PAWN) * 3 + typeOf(position.pieceAt(slider)) - BISHOP;
    PATTERN_LIST[end++] = first + KING_SCREEN + row * 2 + bitAt(attackedTwice(us), square);
  }
  return end;
}

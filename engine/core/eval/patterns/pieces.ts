/** The patterns of knights, bishops, rooks and queens: how safe each is, and what it aims at. */
import { lineAttacksOfAll } from "../../board/attacks.ts";
import {
  ahead,
  beside,
  contains,
  leapsOf,
  RANK_3,
  RANK_6,
  spanAhead,
  withoutLowest,
} from "../../board/bitboard.ts";
import type { Position } from "../../board/position.ts";
import {
  BISHOP,
  type Color,
  KING,
  KNIGHT,
  PAWN,
  type PieceType,
  QUEEN,
  ROOK,
  typeOf,
  WHITE,
} from "../../board/types.ts";
import { type Bitboard, bitAt, type Int, lowestSquare, max, min, popCount } from "../../platform/numbers.ts";
import {
  attacked,
  attackedBy,
  attackedByCheaper,
  attackedTwice,
  attacksFrom,
  targetsOf,
  tenableFor,
  wellDefended,
} from "./attack-map.ts";
import { gradesFrom } from "./grades.ts";
import { any, COMING_THREATS, PATTERN_LIST, PIECE_SAFETY, PIECE_TARGETS } from "./rows.ts";

/** 0, 1, 2, 3, 4 to 5, 6 to 7, 8 to 10, and more safe squares. */
const MOBILITY = gradesFrom(0b1001_0101_1110);

/** Each `list…` function adds rows, counted from `first`, at `end` of the list, and returns its new end. @inline */
export function listPieces(position: Position, us: Color, first: Int, end: Int): Int {
  const them = us ^ 1;
  // Minor pieces that no pawn can ever drive away, and heavy ones with no pawn of their own ahead.
  const outposts = ~beside(spanAhead(position.pieces(them, PAWN), them));
  const openFiles = ~spanAhead(position.pieces(us, PAWN), them);
  end = listOfType(position, us, KNIGHT, outposts, first, end);
  end = listOfType(position, us, BISHOP, outposts, first, end);
  end = listOfType(position, us, ROOK, openFiles, first, end);
  return listOfType(position, us, QUEEN, openFiles, first, end);
}

/** @inline */
function listOfType(
  position: Position,
  us: Color,
  type: PieceType,
  goodPosts: Bitboard,
  first: Int,
  end: Int,
): Int {
  const them = us ^ 1;
  for (let pieces = position.pieces(us, type); pieces !== 0n; pieces = withoutLowest(pieces)) {
    const square = lowestSquare(pieces);
    const attacks = attacksFrom(square);
    const endangered = attackedByCheaper(them, type);
    let row = (type - KNIGHT) * 2 + bitAt(goodPosts, square);
    row = row * 3 + bitAt(attacked(us), square) + bitAt(wellDefended(us), square);
    row *= 4;
    if (contains(attacked(them), square))
      row += max(3 * bitAt(endangered, square), 1 + bitAt(attackedTwice(them), square));
    PATTERN_LIST[end++] =
      first + PIECE_SAFETY + row * 8 + MOBILITY[popCount(attacks & tenableFor(us) & ~endangered)];

    for (let targets = attacks & targetsOf(us); targets !== 0n; targets = withoutLowest(targets)) {
      const target = lowestSquare(targets);
      const pair = (type - KNIGHT) * 6 + typeOf(position.pieceAt(target)) - PAWN;
      const defenders = bitAt(attacked(them), target) + bitAt(wellDefended(them), target);
      PATTERN_LIST[end++] =
        first + PIECE_TARGETS + (pair * 3 + defenders) * 2 + bitAt(attackedTwice(us), target);
    }
  }
  return end;
}

/** The attacks that one safe move would make. @inline */
export function comingThreatsRow(position: Position, us: Color): Int {
  const them = us ^ 1;
  const empty = ~position.occupied;
  const steps = ahead(position.pieces(us, PAWN), us) & empty;
  const pushes = steps | (ahead(steps & (us === WHITE ? RANK_3 : RANK_6), us) & empty);
  const safePushes = pushes & ~attackedBy(them, PAWN) & (attacked(us) | ~attacked(them));
  const safe = tenableFor(us) & ~attackedBy(them, PAWN);
  const knightMoves = attackedBy(us, KNIGHT) & safe;
  const queens = position.pieces(them, QUEEN);
  const atQueen = leapsOf(queens);
  const atRook = leapsOf(position.pieces(them, ROOK));
  const forks = (leapsOf(position.pieces(them, KING)) & (atQueen | atRook)) | (atQueen & atRook);
  const linesToQueen =
    (lineAttacksOfAll(BISHOP, queens, position.occupied) & attackedBy(us, BISHOP)) |
    (lineAttacksOfAll(ROOK, queens, position.occupied) & attackedBy(us, ROOK));
  let row = any(beside(ahead(safePushes, us)) & officersOf(position, them));
  row = row * 2 + any(knightMoves & atQueen);
  row = row * 2 + any(knightMoves & atRook);
  row = row * 2 + any(knightMoves & forks);
  row = row * 2 + any(linesToQueen & safe & attackedTwice(us));
  return COMING_THREATS + row * 4 + min((popCount(safePushes) + 1) >> 1, 3);
}

function officersOf(position: Position, color: Color): Bitboard {
  return position.side(color) ^ position.pieces(color, PAWN) ^ position.pieces(color, KING);
}

/** What each side attacks, worked out once for all the patterns. Pins are ignored. */
import { bishopAttacks, kingAttacks, knightAttacks, pieceAttacks, rookAttacks } from "../../board/attacks.ts";
import { ahead, east, west, withoutLowest } from "../../board/bitboard.ts";
import type { Position } from "../../board/position.ts";
import {
  BISHOP,
  BLACK,
  type Color,
  KING,
  KNIGHT,
  makePiece,
  PAWN,
  PIECE_CODES,
  type PieceType,
  QUEEN,
  ROOK,
  type Square,
  WHITE,
} from "../../board/types.ts";
import { newBitboards } from "../../platform/arrays.ts";
import { type Bitboard, lowestSquare } from "../../platform/numbers.ts";

/** The two codes of each colour that are no piece. */
const ANY = 0;
const TWICE = 7;

const BY_PIECE = newBitboards(PIECE_CODES);
const BY_CHEAPER = newBitboards(PIECE_CODES);
const CHECKING = newBitboards(PIECE_CODES);
const TENABLE = newBitboards(2);
const WELL_DEFENDED = newBitboards(2);
const TARGETS = newBitboards(2);
const BY_SQUARE = newBitboards(64);

export function attackedBy(color: Color, type: PieceType): Bitboard {
  return BY_PIECE[makePiece(color, type)];
}

export function attacked(by: Color): Bitboard {
  return attackedBy(by, ANY);
}

export function attackedTwice(by: Color): Bitboard {
  return attackedBy(by, TWICE);
}

/** By a piece of this colour that is worth less than one of this type. */
export function attackedByCheaper(color: Color, type: PieceType): Bitboard {
  return BY_CHEAPER[makePiece(color, type)];
}

/** Of the knight, bishop, rook or queen there. */
export function attacksFrom(square: Square): Bitboard {
  return BY_SQUARE[square];
}

/** Where such a piece would give check, unless its own side is in the way. */
export function checkingSquares(color: Color, type: PieceType): Bitboard {
  return CHECKING[makePiece(color, type)];
}

/** Where a piece can go without being simply lost: it is defended there, or not attacked. */
export function tenableFor(us: Color): Bitboard {
  return TENABLE[us];
}

/** By a pawn, or by two pieces. */
export function wellDefended(by: Color): Bitboard {
  return WELL_DEFENDED[by];
}

/** The enemy's pieces and pawns, except the pawns that a pawn defends. */
export function targetsOf(us: Color): Bitboard {
  return TARGETS[us];
}

export function mapAttacks(position: Position): void {
  mapSide(position, WHITE);
  mapSide(position, BLACK);
  compareSides(position, WHITE);
  compareSides(position, BLACK);
}

/** @inline */
function compareSides(position: Position, us: Color): void {
  const them = us ^ 1;
  TENABLE[us] = ~position.side(us) & (~attacked(them) | attackedTwice(us));
  WELL_DEFENDED[us] = attackedTwice(us) | attackedBy(us, PAWN);
  TARGETS[us] = position.side(them) & ~(position.pieces(them, PAWN) & attackedBy(them, PAWN));
}

/** @inline */
function mapSide(position: Position, us: Color): void {
  const pushed = ahead(position.pieces(us, PAWN), us);
  const byPawns = west(pushed) | east(pushed);
  const byKing = kingAttacks(position.kingSquare(us));
  BY_PIECE[makePiece(us, PAWN)] = byPawns;
  BY_PIECE[makePiece(us, KING)] = byKing;
  BY_PIECE[makePiece(us, ANY)] = byPawns | byKing;
  BY_PIECE[makePiece(us, TWICE)] = (west(pushed) & east(pushed)) | (byPawns & byKing);
  const byMinors = byPawns | mapPieces(position, us, KNIGHT) | mapPieces(position, us, BISHOP);
  BY_CHEAPER[makePiece(us, KNIGHT)] = byPawns;
  BY_CHEAPER[makePiece(us, BISHOP)] = byPawns;
  BY_CHEAPER[makePiece(us, ROOK)] = byMinors;
  BY_CHEAPER[makePiece(us, QUEEN)] = byMinors | mapPieces(position, us, ROOK);
  mapPieces(position, us, QUEEN);

  const king = position.kingSquare(us ^ 1);
  const free = ~position.side(us);
  const diagonals = bishopAttacks(king, position.occupied) & free;
  const straights = rookAttacks(king, position.occupied) & free;
  CHECKING[makePiece(us, KNIGHT)] = knightAttacks(king) & free;
  CHECKING[makePiece(us, BISHOP)] = diagonals;
  CHECKING[makePiece(us, ROOK)] = straights;
  CHECKING[makePiece(us, QUEEN)] = diagonals | straights;
}

/** @inline */
function mapPieces(position: Position, us: Color, type: PieceType): Bitboard {
  let ofType = 0n;
  let once = attacked(us);
  let twice = attackedTwice(us);
  for (let pieces = position.pieces(us, type); pieces !== 0n; pieces = withoutLowest(pieces)) {
    const square = lowestSquare(pieces);
    const attacks = pieceAttacks(type, square, position.occupied);
    BY_SQUARE[square] = attacks;
    twice |= once & attacks;
    once |= attacks;
    ofType |= attacks;
  }
  BY_PIECE[makePiece(us, type)] = ofType;
  BY_PIECE[makePiece(us, ANY)] = once;
  BY_PIECE[makePiece(us, TWICE)] = twice;
  return ofType;
}

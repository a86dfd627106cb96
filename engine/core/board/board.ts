import { type Bitboards, type Bytes, newBitboards, newBytes } from "../platform/arrays.ts";
import { type Bitboard, bit, type Int, lowestSquare, popCount } from "../platform/numbers.ts";
import { bishopAttacks, kingAttacks, knightAttacks, pawnAttacks, rookAttacks } from "./attacks.ts";
import {
  BISHOP,
  BLACK,
  type Color,
  KING,
  KNIGHT,
  makePiece,
  NO_PIECE,
  PAWN,
  PIECE_CODES,
  type Piece,
  type PieceType,
  QUEEN,
  ROOK,
  type Square,
  WHITE,
} from "./types.ts";

/** Where the pieces stand, both as bitboards and as a mailbox, and what they attack. */
export class Board {
  /** By piece. The slot of type 0 holds all the pieces of that colour. */
  private readonly sets: Bitboards = newBitboards(PIECE_CODES);
  private readonly squares: Bytes = newBytes(64);

  pieceAt(square: Square): Piece {
    return this.squares[square];
  }

  pieces(color: Color, type: PieceType): Bitboard {
    return this.sets[makePiece(color, type)];
  }

  /** All the pieces of one colour. */
  side(color: Color): Bitboard {
    return this.pieces(color, 0);
  }

  /** Of both colours. */
  ofType(type: PieceType): Bitboard {
    return this.pieces(WHITE, type) | this.pieces(BLACK, type);
  }

  diagonalSliders(color: Color): Bitboard {
    return this.pieces(color, BISHOP) | this.pieces(color, QUEEN);
  }

  straightSliders(color: Color): Bitboard {
    return this.pieces(color, ROOK) | this.pieces(color, QUEEN);
  }

  get occupied(): Bitboard {
    return this.side(WHITE) | this.side(BLACK);
  }

  /** With kings and pawns. */
  get pieceCount(): Int {
    return popCount(this.occupied);
  }

  count(color: Color, type: PieceType): Int {
    return popCount(this.pieces(color, type));
  }

  kingSquare(color: Color): Square {
    return lowestSquare(this.pieces(color, KING));
  }

  /** With more than king and pawns, zugzwang is rare. */
  hasNonPawnMaterial(color: Color): boolean {
    return this.side(color) !== (this.pieces(color, PAWN) | this.pieces(color, KING));
  }

  /** The pieces of `by` that would attack the square if exactly the given squares were occupied. */
  attackers(square: Square, by: Color, occupied: Bitboard): Bitboard {
    const attackers =
      (pawnAttacks(by ^ 1, square) & this.pieces(by, PAWN)) |
      (knightAttacks(square) & this.pieces(by, KNIGHT)) |
      (kingAttacks(square) & this.pieces(by, KING)) |
      (bishopAttacks(square, occupied) & this.diagonalSliders(by)) |
      (rookAttacks(square, occupied) & this.straightSliders(by));
    return attackers & occupied;
  }

  isAttacked(square: Square, by: Color, occupied: Bitboard): boolean {
    return this.attackers(square, by, occupied) !== 0n;
  }

  /** Whether the pawn on `from` can take en passant on `to` without leaving its king attacked. */
  isSafeEnPassant(us: Color, from: Square, to: Square): boolean {
    return !this.isAttacked(this.kingSquare(us), us ^ 1, this.occupied ^ bit(from) ^ bit(to) ^ bit(to ^ 8));
  }

  protected removeAll(): void {
    this.sets.fill(0n);
    this.squares.fill(NO_PIECE);
  }

  protected put(piece: Piece, square: Square): void {
    this.toggle(piece, bit(square));
    this.squares[square] = piece;
  }

  protected lift(piece: Piece, square: Square): void {
    this.toggle(piece, bit(square));
    this.squares[square] = NO_PIECE;
  }

  protected slide(piece: Piece, from: Square, to: Square): void {
    this.toggle(piece, bit(from) | bit(to));
    const squares = this.squares;
    squares[from] = NO_PIECE;
    squares[to] = piece;
  }

  private toggle(piece: Piece, changed: Bitboard): void {
    const sets = this.sets;
    sets[piece] ^= changed;
    sets[piece & 8] ^= changed;
  }
}

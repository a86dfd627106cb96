import {
  between,
  bishopAttacks,
  bishopRays,
  hi,
  kingAttacks,
  knightAttacks,
  lo,
  pawnAttacks,
  rookAttacks,
  rookRays,
} from "./attacks.ts";
import { bitHi, bitLo, hasSeveral, lowestSquare, popCount } from "./bitboard.ts";
import {
  BISHOP,
  BLACK,
  type Color,
  KING,
  KNIGHT,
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

/** Where the men stand, both as bitboards and square by square, and what they attack. */
export class Board {
  /** Two halves per piece. The slot of type 0 holds all men of that colour. */
  private readonly bitboards = new Int32Array(2 * PIECE_CODES);
  private readonly squares = new Uint8Array(64);

  pieceAt(square: Square): Piece {
    return this.squares[square];
  }

  piecesLo(color: Color, type: PieceType): number {
    return this.bitboards[(color << 4) | (type << 1)];
  }

  piecesHi(color: Color, type: PieceType): number {
    return this.bitboards[(color << 4) | (type << 1) | 1];
  }

  /** Half 0 is the low half, half 1 the high one. */
  piecesIn(half: number, color: Color, type: PieceType): number {
    return this.bitboards[(color << 4) | (type << 1) | half];
  }

  colorLo(color: Color): number {
    return this.bitboards[color << 4];
  }

  colorHi(color: Color): number {
    return this.bitboards[(color << 4) | 1];
  }

  get occupiedLo(): number {
    return this.bitboards[WHITE << 4] | this.bitboards[BLACK << 4];
  }

  get occupiedHi(): number {
    return this.bitboards[(WHITE << 4) | 1] | this.bitboards[(BLACK << 4) | 1];
  }

  get menCount(): number {
    return popCount(this.occupiedLo, this.occupiedHi);
  }

  count(color: Color, type: PieceType): number {
    return popCount(this.piecesLo(color, type), this.piecesHi(color, type));
  }

  kingSquare(color: Color): Square {
    return lowestSquare(this.piecesLo(color, KING), this.piecesHi(color, KING));
  }

  /** Whether the side has more than king and pawns, which makes zugzwang rare. */
  hasOfficers(color: Color): boolean {
    return (
      this.colorLo(color) !== (this.piecesLo(color, PAWN) | this.piecesLo(color, KING)) ||
      this.colorHi(color) !== (this.piecesHi(color, PAWN) | this.piecesHi(color, KING))
    );
  }

  /** Whether `by` would attack the square if exactly the given squares were occupied. */
  isAttacked(square: Square, by: Color, occupiedLo: number, occupiedHi: number): boolean {
    const sets = this.bitboards;
    const side = by << 4;
    const knights = knightAttacks(square);
    const pawns = pawnAttacks(by ^ 1, square);
    const kings = kingAttacks(square);
    const diagonal = bishopAttacks(square, occupiedLo, occupiedHi);
    const straight = rookAttacks(square, occupiedLo, occupiedHi);
    const queensLo = sets[side | (QUEEN << 1)];
    const queensHi = sets[side | (QUEEN << 1) | 1];
    const attackersLo =
      (lo(pawns) & sets[side | (PAWN << 1)]) |
      (lo(knights) & sets[side | (KNIGHT << 1)]) |
      (lo(kings) & sets[side | (KING << 1)]) |
      (lo(diagonal) & (sets[side | (BISHOP << 1)] | queensLo)) |
      (lo(straight) & (sets[side | (ROOK << 1)] | queensLo));
    const attackersHi =
      (hi(pawns) & sets[side | (PAWN << 1) | 1]) |
      (hi(knights) & sets[side | (KNIGHT << 1) | 1]) |
      (hi(kings) & sets[side | (KING << 1) | 1]) |
      (hi(diagonal) & (sets[side | (BISHOP << 1) | 1] | queensHi)) |
      (hi(straight) & (sets[side | (ROOK << 1) | 1] | queensHi));
    return ((attackersLo & occupiedLo) | (attackersHi & occupiedHi)) !== 0;
  }

  /** Whether the pawn on `from` can take en passant on `to` without leaving its king attacked. */
  isSafeEnPassant(us: Color, from: Square, to: Square): boolean {
    const victim = to ^ 8;
    const occupiedLo = this.occupiedLo ^ bitLo(from) ^ bitLo(to) ^ bitLo(victim);
    const occupiedHi = this.occupiedHi ^ bitHi(from) ^ bitHi(to) ^ bitHi(victim);
    return !this.isAttacked(this.kingSquare(us), us ^ 1, occupiedLo, occupiedHi);
  }

  /** Whether any pawn of `us` has a fully legal en-passant capture on the square. */
  canTakeEnPassant(us: Color, square: Square): boolean {
    const sources = pawnAttacks(us ^ 1, square);
    const pawnsLo = lo(sources) & this.piecesLo(us, PAWN);
    const pawnsHi = hi(sources) & this.piecesHi(us, PAWN);
    // Both candidates stand on one rank, and so in one half.
    for (let pawns = pawnsLo | pawnsHi; pawns !== 0; pawns &= pawns - 1) {
      if (this.isSafeEnPassant(us, lowestSquare(pawns & pawnsLo, pawns & pawnsHi), square)) return true;
    }
    return false;
  }

  /** Whether `us` is in check. Writes four halves from `out[at]` on: the checkers, then the pinned men. */
  protected findChecksAndPins(us: Color, out: Int32Array, at: number): boolean {
    const sets = this.bitboards;
    const them = (us ^ 1) << 4;
    const king = this.kingSquare(us);
    const knights = knightAttacks(king);
    const pawns = pawnAttacks(us, king);
    const diagonal = bishopRays(king);
    const straight = rookRays(king);
    const queensLo = sets[them | (QUEEN << 1)];
    const queensHi = sets[them | (QUEEN << 1) | 1];
    let checkersLo = (lo(knights) & sets[them | (KNIGHT << 1)]) | (lo(pawns) & sets[them | (PAWN << 1)]);
    let checkersHi =
      (hi(knights) & sets[them | (KNIGHT << 1) | 1]) | (hi(pawns) & sets[them | (PAWN << 1) | 1]);
    let snipersLo =
      (lo(diagonal) & (sets[them | (BISHOP << 1)] | queensLo)) |
      (lo(straight) & (sets[them | (ROOK << 1)] | queensLo));
    let snipersHi =
      (hi(diagonal) & (sets[them | (BISHOP << 1) | 1] | queensHi)) |
      (hi(straight) & (sets[them | (ROOK << 1) | 1] | queensHi));
    let pinnedLo = 0;
    let pinnedHi = 0;
    while ((snipersLo | snipersHi) !== 0) {
      const sniper = lowestSquare(snipersLo, snipersHi);
      snipersLo &= ~bitLo(sniper);
      snipersHi &= ~bitHi(sniper);
      const path = between(king, sniper);
      const blockersLo = lo(path) & this.occupiedLo;
      const blockersHi = hi(path) & this.occupiedHi;
      if ((blockersLo | blockersHi) === 0) {
        checkersLo |= bitLo(sniper);
        checkersHi |= bitHi(sniper);
      } else if (!hasSeveral(blockersLo, blockersHi)) {
        pinnedLo |= blockersLo;
        pinnedHi |= blockersHi;
      }
    }
    out[at] = checkersLo;
    out[at + 1] = checkersHi;
    out[at + 2] = pinnedLo & sets[us << 4];
    out[at + 3] = pinnedHi & sets[(us << 4) | 1];
    return (checkersLo | checkersHi) !== 0;
  }

  protected put(piece: Piece, square: Square): void {
    this.toggle(piece, square);
    this.squares[square] = piece;
  }

  protected lift(piece: Piece, square: Square): void {
    this.toggle(piece, square);
    this.squares[square] = NO_PIECE;
  }

  private toggle(piece: Piece, square: Square): void {
    const sets = this.bitboards;
    const half = square >> 5;
    sets[(piece << 1) | half] ^= 1 << square;
    sets[((piece & 8) << 1) | half] ^= 1 << square;
  }
}

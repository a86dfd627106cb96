import { type Bytes, type Ints, newBytes, newInts } from "../platform/arrays.ts";
import { bit, type Int, lowestSquare } from "../platform/numbers.ts";
import { between, bishopRays, knightAttacks, pawnAttacks, rookRays } from "./attacks.ts";
import { hasSeveral, withoutLowest } from "./bitboard.ts";
import { Board } from "./board.ts";
import {
  CASTLING,
  castledKingSquare,
  castledRookSquare,
  DOUBLE_PUSH,
  fromOf,
  isCapture,
  isPromotion,
  kindOf,
  type Move,
  NO_MOVE,
  promotedType,
  toOf,
  victimSquare,
} from "./move.ts";
import { State } from "./state.ts";
import {
  BLACK,
  type Color,
  KNIGHT,
  makePiece,
  NO_PIECE,
  NO_SQUARE,
  PAWN,
  type Piece,
  ROOK,
  type Square,
  typeOf,
  WHITE,
} from "./types.ts";
import { castlingKey, enPassantKey, pieceKey, sideKey } from "./zobrist.ts";

/**
 * A board with the side to move, the rights and the game that led to it. One is set up by `clear`, `place`
 * for each piece, `allowCastling` for each right, and `start`. `parseFen` makes one that is known to be playable.
 */
export class Position extends Board {
  sideToMove: Color = WHITE;
  state: State = State.first();
  /** Plies from White's first move of the game to the start. */
  private pliesBeforeStart: Int = 0;
  private readonly castlingRooks: Ints = newInts(4);
  /** The rights that a move from or to each square destroys. */
  private readonly rightsLostAt: Bytes = newBytes(64);

  /** The number of moves made since the start. */
  get ply(): Int {
    return this.state.ply;
  }

  get inCheck(): boolean {
    return this.state.checkers !== 0n;
  }

  get enPassant(): Square {
    return this.state.enPassant;
  }

  get halfmoveClock(): Int {
    return this.state.halfmoveClock;
  }

  get fullmoveNumber(): Int {
    return 1 + ((this.pliesBeforeStart + this.ply) >> 1);
  }

  /** NO_SQUARE if the right is lost. */
  castlingRook(right: Int): Square {
    return (this.state.castlingRights & (1 << right)) !== 0 ? this.castlingRooks[right] : NO_SQUARE;
  }

  clear(): void {
    this.removeAll();
    this.rightsLostAt.fill(0);
    while (this.ply > 0) this.state = this.state.previous;
    const state = this.state;
    state.key = castlingKey(0);
    state.pawnKey = 0;
    state.whiteKey = 0;
    state.blackKey = 0;
    state.castlingRights = 0;
    state.enPassant = NO_SQUARE;
  }

  place(piece: Piece, square: Square): void {
    this.put(piece, square);
    this.state.hashPiece(piece, pieceKey(piece, square));
  }

  allowCastling(right: Int, rook: Square): void {
    const king = this.kingSquare(right >> 1);
    this.castlingRooks[right] = rook;
    this.rightsLostAt[rook] |= 1 << right;
    this.rightsLostAt[king] |= 1 << right;
    this.state.setCastlingRights(this.state.castlingRights | (1 << right));
  }

  start(sideToMove: Color, enPassant: Square, halfmoveClock: Int, fullmoveNumber: Int): void {
    this.sideToMove = sideToMove;
    this.pliesBeforeStart = 2 * (fullmoveNumber - 1) + sideToMove;
    this.state.halfmoveClock = halfmoveClock;
    if (sideToMove === BLACK) this.state.key ^= sideKey();
    if (enPassant !== NO_SQUARE) this.offerEnPassant(enPassant);
    this.findChecksAndPins();
  }

  /** The move must be legal. */
  makeMove(move: Move): void {
    const us = this.sideToMove;
    const from = fromOf(move);
    const to = toOf(move);
    const piece = this.pieceAt(from);
    const state = this.state.advance(move, piece);
    this.state = state;
    this.sideToMove = us ^ 1;

    if (isCapture(move)) {
      state.captured = this.pieceAt(victimSquare(move));
      this.remove(state.captured, victimSquare(move));
    }
    if (kindOf(move) === CASTLING) {
      // Both leave before either arrives, since in Chess960 they may take each other's square.
      this.remove(piece, from);
      this.remove(makePiece(us, ROOK), to);
      this.place(makePiece(us, ROOK), castledRookSquare(move));
      this.place(piece, castledKingSquare(move));
    } else if (isPromotion(move)) {
      this.remove(piece, from);
      this.place(makePiece(us, promotedType(move)), to);
    } else {
      this.slide(piece, from, to);
      state.hashPiece(piece, pieceKey(piece, from) ^ pieceKey(piece, to));
    }
    if (isCapture(move) || typeOf(piece) === PAWN) {
      state.halfmoveClock = 0;
      state.reversiblePlies = 0;
    }

    const lostRights = state.castlingRights & (this.rightsLostAt[from] | this.rightsLostAt[to]);
    if (lostRights !== 0) state.setCastlingRights(state.castlingRights ^ lostRights);
    if (kindOf(move) === DOUBLE_PUSH) this.offerEnPassant(to ^ 8);
    this.findChecksAndPins();
  }

  unmakeMove(): void {
    const state = this.state;
    const move = state.move;
    const to = toOf(move);
    const us = this.sideToMove ^ 1;
    if (kindOf(move) === CASTLING) {
      this.lift(state.moved, castledKingSquare(move));
      this.lift(makePiece(us, ROOK), castledRookSquare(move));
      this.put(makePiece(us, ROOK), to);
      this.put(state.moved, fromOf(move));
    } else if (isPromotion(move)) {
      this.lift(this.pieceAt(to), to);
      this.put(state.moved, fromOf(move));
    } else {
      this.slide(state.moved, to, fromOf(move));
    }
    if (isCapture(move)) this.put(state.captured, victimSquare(move));
    this.sideToMove = us;
    this.state = state.previous;
  }

  /** A null move passes the turn. The side to move must not be in check. */
  makeNullMove(): void {
    this.state = this.state.advance(NO_MOVE, NO_PIECE);
    this.state.reversiblePlies = 0;
    this.sideToMove ^= 1;
    this.findChecksAndPins();
  }

  unmakeNullMove(): void {
    this.sideToMove ^= 1;
    this.state = this.state.previous;
  }

  private remove(piece: Piece, square: Square): void {
    this.lift(piece, square);
    this.state.hashPiece(piece, pieceKey(piece, square));
  }

  /** The square counts only if a pawn may really capture there. */
  private offerEnPassant(square: Square): void {
    const us = this.sideToMove;
    for (
      let pawns = pawnAttacks(us ^ 1, square) & this.pieces(us, PAWN);
      pawns !== 0n;
      pawns = withoutLowest(pawns)
    ) {
      if (!this.isSafeEnPassant(us, lowestSquare(pawns), square)) continue;
      this.state.enPassant = square;
      this.state.key ^= enPassantKey(square);
      return;
    }
  }

  private findChecksAndPins(): void {
    const us = this.sideToMove;
    const them = us ^ 1;
    const king = this.kingSquare(us);
    let checkers =
      (knightAttacks(king) & this.pieces(them, KNIGHT)) | (pawnAttacks(us, king) & this.pieces(them, PAWN));
    let snipers =
      (bishopRays(king) & this.diagonalSliders(them)) | (rookRays(king) & this.straightSliders(them));
    let pinned = 0n;
    for (; snipers !== 0n; snipers = withoutLowest(snipers)) {
      const sniper = lowestSquare(snipers);
      const blockers = between(king, sniper) & this.occupied;
      if (blockers === 0n) checkers |= bit(sniper);
      else if (!hasSeveral(blockers)) pinned |= blockers;
    }
    this.state.checkers = checkers;
    this.state.pinned = pinned & this.side(us);
  }
}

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
import {
  type Color,
  colorOf,
  KING,
  makePiece,
  NO_PIECE,
  NO_SQUARE,
  PAWN,
  type Piece,
  ROOK,
  type Square,
  typeOf,
} from "./types.ts";
import {
  castlingFeature,
  enPassantFeature,
  pieceFeature,
  SIDE_FEATURE,
  zobristHi,
  zobristLo,
} from "./zobrist.ts";

/** A position as plain data. `parseFen` makes one that is known to be playable. */
export interface Setup {
  readonly squares: readonly Piece[];
  readonly sideToMove: Color;
  /** For each castling right (see `castlingRight`), its rook's square or NO_SQUARE. */
  readonly castlingRooks: readonly Square[];
  readonly enPassant: Square;
  readonly halfmoveClock: number;
  readonly fullmoveNumber: number;
}

export const castlingRight = (color: Color, kingside: boolean): number => (color << 1) | (kingside ? 0 : 1);

// One record per ply holds all that a move cannot undo by itself.
const KEY_LO = 0;
const KEY_HI = 1;
const PAWN_KEY = 2;
const RIGHTS = 3;
const EN_PASSANT_SQUARE = 4;
const HALFMOVE_CLOCK = 5;
const REVERSIBLE_PLIES = 6;
const LAST_MOVE = 7;
const MOVED = 8;
const CAPTURED = 9;
const PIECES_KEYS = 10;
const CHECKERS_LO = 12;
const CHECKERS_HI = 13;
const PINNED_LO = 14;
const PINNED_HI = 15;
const RECORD = 16;

/** A board with the side to move, the rights and the whole game that led to it. */
export class Position extends Board {
  sideToMove: Color;
  /** A field, because the search asks all the time. */
  inCheck = false;
  private readonly setup: Setup;
  private records = new Int32Array(256 * RECORD);
  /** Where the current record starts. */
  private top = 0;
  /** The rights that a move from or to each square destroys. */
  private readonly rightsLostAt = new Uint8Array(64);

  constructor(setup: Setup) {
    super();
    this.setup = setup;
    this.sideToMove = setup.sideToMove;
    const records = this.records;
    setup.squares.forEach((piece, square) => {
      if (piece !== NO_PIECE) this.putHashed(piece, square);
    });
    setup.castlingRooks.forEach((rook, right) => {
      if (rook === NO_SQUARE) return;
      records[RIGHTS] |= 1 << right;
      this.rightsLostAt[rook] |= 1 << right;
      this.rightsLostAt[this.kingSquare(right >> 1)] |= 1 << right;
    });
    this.hash(castlingFeature(records[RIGHTS]));
    if (this.sideToMove !== 0) this.hash(SIDE_FEATURE);
    records[HALFMOVE_CLOCK] = setup.halfmoveClock;
    records[EN_PASSANT_SQUARE] = NO_SQUARE;
    if (setup.enPassant !== NO_SQUARE) this.offerEnPassant(setup.enPassant);
    this.inCheck = this.findChecksAndPins(this.sideToMove, records, CHECKERS_LO);
  }

  /** The number of moves made since the setup. */
  get ply(): number {
    return this.top >> 4;
  }

  get keyLo(): number {
    return this.records[this.top | KEY_LO];
  }

  get keyHi(): number {
    return this.records[this.top | KEY_HI];
  }

  /** A 32-bit key of the pawns alone. */
  get pawnKey(): number {
    return this.records[this.top | PAWN_KEY];
  }

  /** A 32-bit key of one side's men other than pawns. */
  piecesKey(color: Color): number {
    return this.records[this.top | PIECES_KEYS | color];
  }

  /** Set only if a legal en-passant capture exists, so that it never hides a repetition. */
  get enPassant(): Square {
    return this.records[this.top | EN_PASSANT_SQUARE];
  }

  get halfmoveClock(): number {
    return this.records[this.top | HALFMOVE_CLOCK];
  }

  get fullmoveNumber(): number {
    return this.setup.fullmoveNumber + ((this.ply + this.setup.sideToMove) >> 1);
  }

  /** How many plies back an equal position could lie. */
  get reversiblePlies(): number {
    return this.records[this.top | REVERSIBLE_PLIES];
  }

  get checkersLo(): number {
    return this.records[this.top | CHECKERS_LO];
  }

  get checkersHi(): number {
    return this.records[this.top | CHECKERS_HI];
  }

  get pinnedLo(): number {
    return this.records[this.top | PINNED_LO];
  }

  get pinnedHi(): number {
    return this.records[this.top | PINNED_HI];
  }

  /** One bit per castling right. */
  get castlingRights(): number {
    return this.records[this.top | RIGHTS];
  }

  castlingRook(right: number): Square {
    return (this.castlingRights >> right) & 1 ? this.setup.castlingRooks[right] : NO_SQUARE;
  }

  keyLoAt(ply: number): number {
    return this.records[(ply << 4) | KEY_LO];
  }

  keyHiAt(ply: number): number {
    return this.records[(ply << 4) | KEY_HI];
  }

  /** The move that led to the position at `ply`; NO_MOVE for the setup and after a null move. */
  moveInto(ply: number): Move {
    return this.records[(ply << 4) | LAST_MOVE];
  }

  pieceMovedInto(ply: number): Piece {
    return this.records[(ply << 4) | MOVED];
  }

  pieceCapturedInto(ply: number): Piece {
    return this.records[(ply << 4) | CAPTURED];
  }

  /** The move must be legal. */
  makeMove(move: Move): void {
    const us = this.sideToMove;
    const from = fromOf(move);
    const to = toOf(move);
    const piece = this.pieceAt(from);
    this.pushRecord(move, piece);
    const records = this.records;
    const top = this.top;

    this.liftHashed(piece, from);
    if (kindOf(move) === CASTLING) {
      this.liftHashed(makePiece(us, ROOK), to);
      this.putHashed(makePiece(us, ROOK), castledRookSquare(move));
      this.putHashed(piece, castledKingSquare(move));
    } else {
      if (isCapture(move)) {
        const square = victimSquare(move);
        records[top | CAPTURED] = this.pieceAt(square);
        this.liftHashed(this.pieceAt(square), square);
      }
      this.putHashed(isPromotion(move) ? makePiece(us, promotedType(move)) : piece, to);
      if (isCapture(move) || typeOf(piece) === PAWN) {
        records[top | HALFMOVE_CLOCK] = 0;
        records[top | REVERSIBLE_PLIES] = 0;
      }
    }

    const lostRights = records[top | RIGHTS] & (this.rightsLostAt[from] | this.rightsLostAt[to]);
    if (lostRights !== 0) this.dropRights(lostRights);
    if (kindOf(move) === DOUBLE_PUSH) this.offerEnPassant(to ^ 8);
    this.inCheck = this.findChecksAndPins(us ^ 1, records, top | CHECKERS_LO);
  }

  unmakeMove(): void {
    const records = this.records;
    const top = this.top;
    const move = records[top | LAST_MOVE];
    const to = toOf(move);
    const us = this.sideToMove ^ 1;
    if (kindOf(move) === CASTLING) {
      this.lift(makePiece(us, KING), castledKingSquare(move));
      this.lift(makePiece(us, ROOK), castledRookSquare(move));
      this.put(makePiece(us, ROOK), to);
    } else {
      this.lift(this.pieceAt(to), to);
      if (isCapture(move)) this.put(records[top | CAPTURED], victimSquare(move));
    }
    this.put(records[top | MOVED], fromOf(move));
    this.sideToMove = us;
    this.top = top - RECORD;
    this.inCheck = (this.checkersLo | this.checkersHi) !== 0;
  }

  /** Passes the turn. The side to move must not be in check. */
  makeNullMove(): void {
    this.pushRecord(NO_MOVE, NO_PIECE);
    this.records[this.top | REVERSIBLE_PLIES] = 0;
    this.inCheck = this.findChecksAndPins(this.sideToMove, this.records, this.top | CHECKERS_LO);
  }

  unmakeNullMove(): void {
    this.sideToMove ^= 1;
    this.top -= RECORD;
    this.inCheck = false;
  }

  /** Starts the next ply's record and hands the turn over. */
  private pushRecord(move: Move, moved: Piece): void {
    const old = this.top;
    const top = old + RECORD;
    if (top === this.records.length) this.growRecords();
    const records = this.records;
    this.top = top;
    this.sideToMove ^= 1;
    records[top | KEY_LO] = records[old | KEY_LO] ^ zobristLo(SIDE_FEATURE);
    records[top | KEY_HI] = records[old | KEY_HI] ^ zobristHi(SIDE_FEATURE);
    records[top | PAWN_KEY] = records[old | PAWN_KEY];
    records[top | PIECES_KEYS] = records[old | PIECES_KEYS];
    records[top | PIECES_KEYS | 1] = records[old | PIECES_KEYS | 1];
    records[top | RIGHTS] = records[old | RIGHTS];
    records[top | EN_PASSANT_SQUARE] = NO_SQUARE;
    records[top | HALFMOVE_CLOCK] = records[old | HALFMOVE_CLOCK] + 1;
    records[top | REVERSIBLE_PLIES] = records[old | REVERSIBLE_PLIES] + 1;
    records[top | LAST_MOVE] = move;
    records[top | MOVED] = moved;
    records[top | CAPTURED] = NO_PIECE;
    if (records[old | EN_PASSANT_SQUARE] !== NO_SQUARE)
      this.hash(enPassantFeature(records[old | EN_PASSANT_SQUARE]));
  }

  private growRecords(): void {
    const records = new Int32Array(2 * this.records.length);
    records.set(this.records);
    this.records = records;
  }

  private dropRights(lost: number): void {
    this.hash(castlingFeature(this.castlingRights));
    this.records[this.top | RIGHTS] ^= lost;
    this.hash(castlingFeature(this.castlingRights));
  }

  private offerEnPassant(square: Square): void {
    if (!this.canTakeEnPassant(this.sideToMove, square)) return;
    this.records[this.top | EN_PASSANT_SQUARE] = square;
    this.hash(enPassantFeature(square));
  }

  private putHashed(piece: Piece, square: Square): void {
    this.put(piece, square);
    this.hashPiece(piece, square);
  }

  private liftHashed(piece: Piece, square: Square): void {
    this.lift(piece, square);
    this.hashPiece(piece, square);
  }

  private hashPiece(piece: Piece, square: Square): void {
    const feature = pieceFeature(piece, square);
    this.hash(feature);
    this.records[this.top | (typeOf(piece) === PAWN ? PAWN_KEY : PIECES_KEYS | colorOf(piece))] ^=
      zobristLo(feature);
  }

  private hash(feature: number): void {
    this.records[this.top | KEY_LO] ^= zobristLo(feature);
    this.records[this.top | KEY_HI] ^= zobristHi(feature);
  }
}

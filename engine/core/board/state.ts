import { type Bitboard, type Int, lowWord } from "../platform/numbers.ts";
import { type Move, NO_MOVE } from "./move.ts";
import { colorOf, NO_PIECE, NO_SQUARE, PAWN, type Piece, type Square, typeOf, WHITE } from "./types.ts";
import { castlingKey, enPassantKey, type Key, sideKey } from "./zobrist.ts";

/** What unmaking a move cannot work out again. There is one for each ply of the game, made once and then reused. */
export class State {
  key: Key = 0n;
  checkers: Bitboard = 0n;
  /** The pieces of the side to move that shield their king. */
  pinned: Bitboard = 0n;
  /** Zobrist keys of the pawns, and of each side's other pieces, for correction history. */
  pawnKey: Int = 0;
  whiteKey: Int = 0;
  blackKey: Int = 0;
  /** One bit per castling right. */
  castlingRights: Int = 0;
  /** Set only if a legal en-passant capture exists, so that it never hides a repetition. */
  enPassant: Square = NO_SQUARE;
  halfmoveClock: Int = 0;
  /** How many plies back an equal position could lie. */
  reversiblePlies: Int = 0;
  /** The move that led here; NO_MOVE at the start and after a null move. */
  move: Move = NO_MOVE;
  moved: Piece = NO_PIECE;
  captured: Piece = NO_PIECE;
  /** The number of moves made since the start. */
  ply: Int = 0;
  /** The first state is its own predecessor, so that looking back needs no test. */
  previous!: State;
  next: State | null = null;

  static first(): State {
    const state = new State();
    state.previous = state;
    return state;
  }

  /** The next ply's state, with the turn handed over and no piece moved yet. @inline */
  advance(move: Move, moved: Piece): State {
    const next = this.next;
    const state = next !== null ? next : this.append();
    state.key = this.key ^ sideKey();
    if (this.enPassant !== NO_SQUARE) state.key ^= enPassantKey(this.enPassant);
    state.pawnKey = this.pawnKey;
    state.whiteKey = this.whiteKey;
    state.blackKey = this.blackKey;
    state.castlingRights = this.castlingRights;
    state.enPassant = NO_SQUARE;
    state.halfmoveClock = this.halfmoveClock + 1;
    state.reversiblePlies = this.reversiblePlies + 1;
    state.move = move;
    state.moved = moved;
    state.captured = NO_PIECE;
    return state;
  }

  /** XORs a change of this piece into the keys. */
  hashPiece(piece: Piece, change: Key): void {
    this.key ^= change;
    if (typeOf(piece) === PAWN) this.pawnKey ^= lowWord(change);
    else if (colorOf(piece) === WHITE) this.whiteKey ^= lowWord(change);
    else this.blackKey ^= lowWord(change);
  }

  setCastlingRights(rights: Int): void {
    this.key ^= castlingKey(this.castlingRights) ^ castlingKey(rights);
    this.castlingRights = rights;
  }

  private append(): State {
    const state = new State();
    state.previous = this;
    state.ply = this.ply + 1;
    this.next = state;
    return state;
  }
}

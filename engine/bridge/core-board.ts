import { type Move, NO_MOVE } from "../core/board/move.ts";
import type { Position } from "../core/board/position.ts";
import {
  BLACK,
  type Color,
  NO_PIECE,
  NO_SQUARE,
  type Piece,
  type PieceType,
  type Square,
} from "../core/board/types.ts";
import { viewOf } from "../core/platform/views.ts";
import { type Game, replay } from "../formats/game.ts";
import { ENDINGS, type Ending } from "../formats/rules.ts";
import type { CoreExports, CoreInstance } from "./targets.ts";

/** Older moves cannot matter: a position that repeats one of theirs is drawn by the fifty-move rule as well. */
const PLIES_THAT_MATTER = 128;

/** The position inside a core. It works at the core's speed, where a `Position` out here works at BigInt's. */
export class CoreBoard {
  /** The full move number of the position that was loaded last. */
  loadedMoveNumber = 1;
  private readonly core: CoreExports;
  private readonly list: Int32Array;

  constructor({ exports, memory }: CoreInstance) {
    this.core = exports;
    this.list = viewOf(Int32Array, exports.listArray(), memory);
  }

  /** Copies the position with its recent history. */
  load(position: Position): void {
    const { core } = this;
    this.loadedMoveNumber = position.fullmoveNumber;
    const moves: Move[] = [];
    for (; position.state.move !== NO_MOVE && moves.length < PLIES_THAT_MATTER; position.unmakeMove())
      moves.unshift(position.state.move);
    core.clearBoard();
    for (let square = 0; square < 64; square++) {
      if (position.pieceAt(square) !== NO_PIECE) core.place(position.pieceAt(square), square);
    }
    for (let right = 0; right < 4; right++) {
      if (position.castlingRook(right) !== NO_SQUARE) core.allowCastling(right, position.castlingRook(right));
    }
    core.start(position.sideToMove, position.enPassant, position.halfmoveClock);
    for (const move of moves) {
      position.makeMove(move);
      core.makeMove(move);
    }
  }

  /** Plays the recent moves at the core's speed, since this happens on the clock before every search. */
  loadGame({ fen, moves }: Game): void {
    this.load(replay({ fen, moves: moves.slice(0, -PLIES_THAT_MATTER) }));
    for (const move of moves.slice(-PLIES_THAT_MATTER)) {
      if (this.sideToMove === BLACK) this.loadedMoveNumber++;
      this.core.makeMove(move);
    }
  }

  get sideToMove(): Color {
    return this.core.sideToMove();
  }

  get pieceCount(): number {
    return this.core.pieceCount();
  }

  get castlingRights(): number {
    return this.core.castlingRights();
  }

  get enPassant(): Square {
    return this.core.enPassant();
  }

  get halfmoveClock(): number {
    return this.core.halfmoveClock();
  }

  get inCheck(): boolean {
    return Boolean(this.core.inCheck());
  }

  get lowKey(): number {
    return this.core.lowKey();
  }

  get highKey(): number {
    return this.core.highKey();
  }

  get ending(): Ending | undefined {
    return ENDINGS[this.core.outcome()];
  }

  /** Whether any position has stood twice since the last capture or pawn move. */
  get hasRepeated(): boolean {
    return Boolean(this.core.anyRepetition());
  }

  /** Whether a capture or a promotion wins material by static exchange. */
  get hasWinningCapture(): boolean {
    return Boolean(this.core.hasWinningCapture());
  }

  pieceAt(square: Square): Piece {
    return this.core.pieceAt(square);
  }

  count(color: Color, type: PieceType): number {
    return this.core.count(color, type);
  }

  /** Writes the squares of those pieces into `squares` from `start` on, and returns the new end. */
  findPieces(color: Color, type: PieceType, squares: Int32Array, start: number): number {
    const count = this.core.listSquares(color, type);
    for (let index = 0; index < count; index++) squares[start + index] = this.list[index];
    return start + count;
  }

  isLegal(move: Move): boolean {
    return Boolean(this.core.isLegalMove(move));
  }

  legalMoves(): Move[] {
    return this.listed(this.core.listMoves());
  }

  /** Captures and promotions. */
  noisyMoves(): Move[] {
    return this.listed(this.core.listNoisyMoves());
  }

  /** The move must be legal. */
  makeMove(move: Move): void {
    this.core.makeMove(move);
  }

  unmakeMove(): void {
    this.core.unmakeMove();
  }

  /** The move sequences of 1 to DEEPEST_COUNT plies. */
  countLeaves(depth: number): number {
    return this.core.perft(depth);
  }

  private listed(count: number): Move[] {
    const moves: Move[] = [];
    for (let index = 0; index < count; index++) moves.push(this.list[index]);
    return moves;
  }
}

/** The public types of the rules. */

export type Color = "white" | "black";
export type PieceType = "pawn" | "knight" | "bishop" | "rook" | "queen" | "king";

export interface Piece {
  readonly color: Color;
  readonly type: PieceType;
}

export interface PlacedPiece extends Piece {
  readonly square: string;
}

/** A move as a board on a page reports it. */
export interface MoveSquares {
  readonly from: string;
  /** For castling, the square that the king goes to; in Chess960, that of its rook. */
  readonly to: string;
  /** A name or a letter. It is ignored unless the move promotes, so a board may always ask for a queen. */
  readonly promotion?: PieceType | "q" | "r" | "b" | "n";
}

export interface Move extends MoveSquares {
  readonly promotion?: PieceType;
  readonly uci: string;
  readonly san: string;
  readonly color: Color;
  readonly piece: PieceType;
  readonly captured?: PieceType;
  readonly castling?: "kingside" | "queenside";
  readonly enPassant?: true;
}

export interface PlayedMove extends Move {
  /** The position after it. */
  readonly fen: string;
}

export interface Outcome {
  readonly reason: "checkmate" | "stalemate" | "repetition" | "fifty moves" | "insufficient material";
  readonly winner: Color | null;
  readonly result: "1-0" | "0-1" | "1/2-1/2";
}

export interface GameSetup {
  /** The initial position by default. */
  fen?: string;
  /** Played from `fen`, in UCI coordinates or SAN. */
  moves?: readonly string[];
  /** By default, whether the castling rights of `fen` can only be those of Chess960. */
  chess960?: boolean;
}

export type GameResult = Outcome["result"] | "*";

export interface PgnMove {
  /** "--" is a null move. */
  san: string;
  /** "0000" is a null move. `makePgn` goes by `san`. */
  uci: string;
  /** Marks such as `!?` are here too, by their numbers. */
  nags: number[];
  /** Those after the move, with any commands such as `[%clk 0:03:00]`. */
  comments: string[];
  /** What could have been played instead of this move. */
  variations: PgnLine[];
}

export interface PgnLine {
  /** Those before the first move. */
  comments: string[];
  /** Those before the first move, if there are any. */
  nags?: number[];
  moves: PgnMove[];
  /** Those after a variation's closing parenthesis. */
  commentsAfter?: string[];
}

/** Plain data, which may be changed, sent as JSON and written again. */
export interface PgnGame extends Omit<PgnLine, "commentsAfter"> {
  tags: Record<string, string>;
  result: GameResult;
  /** Earlier values of tags that are given twice. */
  overriddenTags?: [name: string, value: string][];
  /** The `%` lines and comments that stand before the tags or after the result, as they were written. */
  preface?: string[];
  postscript?: string[];
}

/** What `makePgn` takes: any part may be left out, and a bare move may be a string. */
export interface PgnDraft extends Partial<Omit<PgnGame, "moves">> {
  moves?: readonly PgnMoveDraft[];
}

export interface PgnLineDraft extends Partial<Omit<PgnLine, "moves">> {
  moves?: readonly PgnMoveDraft[];
}

export type PgnMoveDraft =
  string | (Partial<Omit<PgnMove, "variations">> & { san: string; variations?: readonly PgnLineDraft[] });

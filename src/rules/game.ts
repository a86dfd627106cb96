import { isFiftyMoveDraw, isInsufficientMaterial } from "../../engine/core/board/draws.ts";
import {
  CASTLING,
  EN_PASSANT,
  type Move as EncodedMove,
  fromOf,
  isCapture,
  isKingside,
  isPromotion,
  kindOf,
  promotedType,
  victimSquare,
} from "../../engine/core/board/move.ts";
import { hasLegalMove } from "../../engine/core/board/movegen.ts";
import type { Position } from "../../engine/core/board/position.ts";
import {
  colorOf,
  fileOf,
  KNIGHT,
  NO_PIECE,
  NO_SQUARE,
  PAWN,
  rankOf,
  type Square,
  typeOf,
} from "../../engine/core/board/types.ts";
import { bit } from "../../engine/core/platform/numbers.ts";
import { makeFen, START_FEN } from "../../engine/formats/fen.ts";
import { PIECE_LETTERS, parseSquare, squareName } from "../../engine/formats/names.ts";
import { makeSan, makeUci } from "../../engine/formats/notation.ts";
import { isChess960, newPgnGame, startFenOf } from "../../engine/formats/pgn/game.ts";
import { legalMoves } from "../../engine/formats/rules.ts";
import { asBytes, checkKeys, checkType, wrongType } from "./arguments.ts";
import { PgnError } from "./errors.ts";
import { copyOfGame, pgnOfGame } from "./game-record.ts";
import { gamesIn, type PgnText } from "./pgn-reading.ts";
import { readTags } from "./pgn-writing.ts";
import { checkMoveList, readFen, readMove } from "./positions.ts";
import type {
  Color,
  GameSetup,
  Move,
  MoveSquares,
  Outcome,
  PgnGame,
  Piece,
  PieceType,
  PlacedPiece,
  PlayedMove,
} from "./types.ts";

const COLORS: readonly Color[] = ["white", "black"];
const PIECE_TYPES: readonly PieceType[] = ["pawn", "knight", "bishop", "rook", "queen", "king"];
const MOVE_KEYS = [
  "from",
  "to",
  "promotion",
  "uci",
  "san",
  "color",
  "piece",
  "captured",
  "castling",
  "enPassant",
  "fen",
];
const SQUARES = Array.from({ length: 64 }, (_, square) => square);

const typeName = (piece: number): PieceType => PIECE_TYPES[typeOf(piece) - PAWN];

/** A position with the moves that led to it. */
export class Game {
  readonly startFen: string;
  /** Whether castling is written as king takes rook, and PGN gets a `Variant` tag. */
  readonly chess960: boolean;
  readonly #position: Position;
  readonly #history: PlayedMove[] = [];
  /** What `history` last gave, until the next change. */
  #historyCopy: readonly PlayedMove[] | undefined;
  /** How often each position has stood, by its key. Looking back instead would take longer with every move. */
  readonly #visits = new Map<bigint, number>();
  /** What `fromPgn` read, with all that the moves alone do not hold. */
  #source: PgnGame | undefined;

  constructor(setup: GameSetup = {}) {
    checkKeys("Game", setup, ["fen", "moves", "chess960"]);
    const { fen = START_FEN, moves = [], chess960 } = setup;
    checkType("chess960", chess960, "boolean");
    this.#position = readFen(fen);
    this.startFen = this.fen;
    this.#countVisit(1);
    this.chess960 = chess960 ?? hasChess960Castling(this.#position);
    checkMoveList("moves", moves, this.#position);
    for (const move of moves) this.play(move);
  }

  /** The main line of a game, up to a null move if it has one. Of a text with several games, the first. */
  static fromPgn(pgn: PgnText | PgnGame): Game {
    const isText = typeof pgn === "string" || asBytes(pgn) !== undefined;
    const [game] = isText ? gamesIn(pgn as PgnText, {}) : [pgn as PgnGame];
    if (isText && !game) throw new PgnError(1, "there is no game");
    if (!Array.isArray(game?.moves)) wrongType("the argument of fromPgn", "PGN or a game of parsePgn", pgn);
    const header = newPgnGame(readTags(game.tags));
    const moves = game.moves.map((move) => move?.san);
    const played = new Game({
      fen: startFenOf(header),
      moves: moves.includes("--") ? moves.slice(0, moves.indexOf("--")) : moves,
      chess960: isChess960(header) || undefined,
    });
    played.#source = copyOfGame(game);
    return played;
  }

  get fen(): string {
    return makeFen(this.#position);
  }

  get turn(): Color {
    return COLORS[this.#position.sideToMove];
  }

  get inCheck(): boolean {
    return this.#position.inCheck;
  }

  /** A frozen copy, which later moves do not change. */
  get history(): readonly PlayedMove[] {
    this.#historyCopy ??= Object.freeze([...this.#history]);
    return this.#historyCopy;
  }

  /** Null while the game goes on. A draw counts as soon as it can be claimed, but `play` allows going on. */
  get outcome(): Outcome | null {
    const reason = this.#ending();
    if (!reason) return null;
    if (reason !== "checkmate") return { reason, winner: null, result: "1/2-1/2" };
    return this.turn === "black"
      ? { reason, winner: "white", result: "1-0" }
      : { reason, winner: "black", result: "0-1" };
  }

  pieceAt(square: string): Piece | null {
    const piece = this.#position.pieceAt(readSquare("square", square));
    return piece === NO_PIECE ? null : { color: COLORS[colorOf(piece)], type: typeName(piece) };
  }

  /** Eight rows of eight squares, as White sees them: from a8 to h1. */
  board(): (PlacedPiece | null)[][] {
    return [..."87654321"].map((rank) =>
      [..."abcdefgh"].map((file) => {
        const piece = this.pieceAt(file + rank);
        return piece && { square: file + rank, ...piece };
      }),
    );
  }

  /** The squares of that side's pieces which attack or defend the square, pinned or not. */
  attackers(square: string, color: Color = this.turn): string[] {
    if (!COLORS.includes(color)) wrongType("color", COLORS.join(" or "), color);
    const position = this.#position;
    const attackers = position.attackers(
      readSquare("square", square),
      COLORS.indexOf(color),
      position.occupied,
    );
    return SQUARES.filter((from) => (attackers & bit(from)) !== 0n).map(squareName);
  }

  /** All of them, or those from one square. */
  legalMoves(from?: string): Move[] {
    const square = from === undefined ? undefined : readSquare("from", from);
    return legalMoves(this.#position)
      .filter((move) => square === undefined || fromOf(move) === square)
      .map((move) => this.#describe(move));
  }

  /** @throws MoveError, and leaves the game as it was. */
  play(move: string | MoveSquares): PlayedMove {
    const position = this.#position;
    const encoded = readMove(
      position,
      typeof move === "object" && move ? coordinatesOf(move, position) : move,
    );
    const described = this.#describe(encoded);
    position.makeMove(encoded);
    this.#countVisit(1);
    const played = Object.freeze({ ...described, fen: this.fen });
    this.#history.push(played);
    this.#historyCopy = undefined;
    return played;
  }

  /** Returns the move that is taken back, or null at the start. */
  undo(): PlayedMove | null {
    const last = this.#history.pop();
    if (!last) return null;
    this.#historyCopy = undefined;
    this.#countVisit(-1);
    this.#position.unmakeMove();
    return last;
  }

  /**
   * With the seven tags that the standard asks for, and all that `fromPgn` read. `Result` is the outcome, unless it
   * was read or is given, as for a resignation.
   */
  toPgn(tags: Readonly<Record<string, string>> = {}): string {
    return pgnOfGame(this, this.#source, tags);
  }

  #countVisit(change: number): void {
    const { key } = this.#position.state;
    const visits = (this.#visits.get(key) ?? 0) + change;
    if (visits > 0) this.#visits.set(key, visits);
    else this.#visits.delete(key);
  }

  #ending(): Outcome["reason"] | undefined {
    const position = this.#position;
    if (!hasLegalMove(position)) return position.inCheck ? "checkmate" : "stalemate";
    if ((this.#visits.get(position.state.key) ?? 0) >= 3) return "repetition";
    if (isFiftyMoveDraw(position)) return "fifty moves";
    return isInsufficientMaterial(position) ? "insufficient material" : undefined;
  }

  #describe(move: EncodedMove): Move {
    const position = this.#position;
    const uci = makeUci(move, this.chess960);
    return {
      uci,
      san: makeSan(position, move),
      from: uci.slice(0, 2),
      to: uci.slice(2, 4),
      color: this.turn,
      piece: typeName(position.pieceAt(fromOf(move))),
      ...(isCapture(move) && { captured: typeName(position.pieceAt(victimSquare(move))) }),
      ...(isPromotion(move) && { promotion: typeName(promotedType(move)) }),
      ...(kindOf(move) === CASTLING && { castling: isKingside(move) ? "kingside" : "queenside" }),
      ...(kindOf(move) === EN_PASSANT && { enPassant: true }),
    };
  }
}

function readSquare(name: string, text: string): Square {
  const square = typeof text === "string" ? parseSquare(text) : NO_SQUARE;
  return square === NO_SQUARE ? wrongType(name, "one of a1 to h8", text) : square;
}

function coordinatesOf(move: MoveSquares, position: Position): string {
  checkKeys("play", move, MOVE_KEYS);
  const { from, to, promotion } = move;
  const isPawn = typeOf(position.pieceAt(readSquare("from", from))) === PAWN;
  const reachesLastRank = rankOf(readSquare("to", to)) % 7 === 0;
  const letter = promotion === undefined || promotion === null ? "" : promotionLetter(promotion);
  return from + to + (isPawn && reachesLastRank ? letter : "");
}

function promotionLetter(promotion: string): string {
  if (typeof promotion === "string" && /^[nbrq]$/i.test(promotion)) return promotion;
  const promotions = PIECE_TYPES.slice(1, -1);
  const index = promotions.indexOf(promotion as PieceType);
  if (index < 0) wrongType("promotion", `one of ${promotions.join(", ")}, n, b, r, q`, promotion);
  return PIECE_LETTERS[KNIGHT + index];
}

function hasChess960Castling(position: Position): boolean {
  return [0, 1, 2, 3].some((right) => {
    const rook = position.castlingRook(right);
    return rook !== NO_SQUARE && (fileOf(rook) % 7 !== 0 || fileOf(position.kingSquare(right >> 1)) !== 4);
  });
}

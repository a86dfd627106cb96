import {
  type Move as EncodedMove,
  fromOf,
  isCapture,
  isPromotion,
  promotedType,
  victimSquare,
} from "../../engine/core/board/move.ts";
import type { Position } from "../../engine/core/board/position.ts";
import {
  colorOf,
  fileOf,
  NO_PIECE,
  NO_SQUARE,
  PAWN,
  type Square,
  typeOf,
} from "../../engine/core/board/types.ts";
import { makeFen, START_FEN } from "../../engine/formats/fen.ts";
import { PIECE_LETTERS, parseSquare } from "../../engine/formats/names.ts";
import { makeSan, makeUci } from "../../engine/formats/notation.ts";
import { isChess960, isFenTag, isVariantTag, newPgnGame, startFenOf } from "../../engine/formats/pgn/game.ts";
import { endingOf, legalMoves } from "../../engine/formats/rules.ts";
import { asBytes, checkKeys, checkType, wrongType } from "./arguments.ts";
import { PgnError } from "./errors.ts";
import { gamesIn, type PgnText } from "./pgn-reading.ts";
import { makePgn, readResult, readTags } from "./pgn-writing.ts";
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
  PlayedMove,
} from "./types.ts";

const COLORS: readonly Color[] = ["white", "black"];
const PIECE_TYPES: readonly PieceType[] = ["pawn", "knight", "bishop", "rook", "queen", "king"];
const MOVE_KEYS = ["from", "to", "promotion", "uci", "san", "color", "piece", "captured", "fen"];
const ROSTER = { Event: "?", Site: "?", Date: "????.??.??", Round: "?", White: "?", Black: "?" };

const typeName = (piece: number): PieceType => PIECE_TYPES[typeOf(piece) - PAWN];

/** A position with the moves that led to it. */
export class Game {
  readonly startFen: string;
  /** Whether castling is written as king takes rook, and PGN gets a `Variant` tag. */
  readonly chess960: boolean;
  readonly #position: Position;
  readonly #history: PlayedMove[] = [];

  constructor(setup: GameSetup = {}) {
    checkKeys("Game", setup, ["fen", "moves", "chess960"]);
    const { fen = START_FEN, moves = [], chess960 } = setup;
    checkType("chess960", chess960, "boolean");
    this.#position = readFen(fen);
    this.startFen = this.fen;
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
    return new Game({
      fen: startFenOf(header),
      moves: moves.includes("--") ? moves.slice(0, moves.indexOf("--")) : moves,
      chess960: isChess960(header) || undefined,
    });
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

  /** A copy, which later moves do not change. */
  get history(): readonly PlayedMove[] {
    return [...this.#history];
  }

  /** Null while the game goes on. A draw counts as soon as it can be claimed, but `play` allows going on. */
  get outcome(): Outcome | null {
    const reason = endingOf(this.#position);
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

  /** All of them, or those from one square. */
  legalMoves(from?: string): Move[] {
    const square = from === undefined ? undefined : readSquare("from", from);
    return legalMoves(this.#position)
      .filter((move) => square === undefined || fromOf(move) === square)
      .map((move) => this.#describe(move));
  }

  /** @throws MoveError, and leaves the game as it was. */
  play(move: string | MoveSquares): PlayedMove {
    const encoded = readMove(this.#position, typeof move === "object" && move ? coordinatesOf(move) : move);
    const described = this.#describe(encoded);
    this.#position.makeMove(encoded);
    const played = Object.freeze({ ...described, fen: this.fen });
    this.#history.push(played);
    return played;
  }

  /** Returns the move that is taken back, or null at the start. */
  undo(): PlayedMove | null {
    const last = this.#history.pop();
    if (last) this.#position.unmakeMove();
    return last ?? null;
  }

  /** With the seven tags that the standard asks for. `Result` is the outcome, unless it is given, as for a resignation. */
  toPgn(tags: Readonly<Record<string, string>> = {}): string {
    // The tags that set up the board are the game's own to give.
    const given = readTags(tags).filter(
      ([name]) => !isFenTag(name) && !isVariantTag(name) && name !== "SetUp",
    );
    const result = readResult("the tag Result", tags.Result ?? this.outcome?.result ?? "*");
    return makePgn({
      tags: {
        ...ROSTER,
        Result: result,
        ...Object.fromEntries(given),
        ...(this.chess960 && { Variant: "Chess960" }),
        ...((this.chess960 || this.startFen !== START_FEN) && { SetUp: "1", FEN: this.startFen }),
      },
      moves: this.#history.map(({ san }) => san),
    });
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
    };
  }
}

function readSquare(name: string, text: string): Square {
  const square = typeof text === "string" ? parseSquare(text) : NO_SQUARE;
  return square === NO_SQUARE ? wrongType(name, "one of a1 to h8", text) : square;
}

function coordinatesOf(move: MoveSquares): string {
  checkKeys("play", move, MOVE_KEYS);
  const { from, to, promotion } = move;
  readSquare("from", from);
  readSquare("to", to);
  if (promotion === undefined) return from + to;
  const promotions = PIECE_TYPES.slice(1, -1);
  if (!promotions.includes(promotion)) wrongType("promotion", `one of ${promotions.join(", ")}`, promotion);
  return from + to + PIECE_LETTERS[PAWN + PIECE_TYPES.indexOf(promotion)].toLowerCase();
}

function hasChess960Castling(position: Position): boolean {
  return [0, 1, 2, 3].some((right) => {
    const rook = position.castlingRook(right);
    return rook !== NO_SQUARE && (fileOf(rook) % 7 !== 0 || fileOf(position.kingSquare(right >> 1)) !== 4);
  });
}

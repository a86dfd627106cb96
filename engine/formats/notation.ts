/** Moves as text: the coordinates of UCI, and SAN. None of this generates all moves, which is slow on BigInt. */

import { pieceAttacks } from "../core/board/attacks.ts";
import { withoutLowest } from "../core/board/bitboard.ts";
import { isLegal } from "../core/board/legality.ts";
import {
  CAPTURE,
  CASTLING,
  castledKingSquare,
  DOUBLE_PUSH,
  EN_PASSANT,
  encodeMove,
  fromOf,
  isCapture,
  isKingside,
  isPromotion,
  kindOf,
  type Move,
  NO_MOVE,
  promotedType,
  promotionKind,
  QUIET,
  toOf,
} from "../core/board/move.ts";
import { hasLegalMove } from "../core/board/movegen.ts";
import type { Position } from "../core/board/position.ts";
import {
  castlingRight,
  fileOf,
  forward,
  KING,
  makePiece,
  makeSquare,
  NO_PIECE,
  NO_SQUARE,
  PAWN,
  type PieceType,
  rankOf,
  type Square,
  typeOf,
} from "../core/board/types.ts";
import { lowestSquare } from "../core/platform/numbers.ts";
import { InputError, quote } from "../errors.ts";
import { makeFen } from "./fen.ts";
import { FILE_LETTERS, PIECE_LETTERS, parseSquare, squareName } from "./names.ts";

export class MoveError extends InputError {
  override name = "MoveError";

  constructor(text: string, problem: string, position: Position) {
    super(`${problem} move ${quote(text)} in ${makeFen(position)}`);
  }
}

const promotionLetter = (move: Move): string => (isPromotion(move) ? PIECE_LETTERS[promotedType(move)] : "");

/**
 * Castling is the king's two steps (e1g1), or king takes rook (e1h1) in Chess960. The second form
 * also serves wherever the first would be no king's move of two files from the e-file.
 */
export function makeUci(move: Move, chess960 = false): string {
  if (move === NO_MOVE) return "0000";
  const asKingMove = kindOf(move) === CASTLING && !chess960 && fileOf(fromOf(move)) === 4;
  const to = asKingMove ? castledKingSquare(move) : toOf(move);
  return squareName(fromOf(move)) + squareName(to) + promotionLetter(move).toLowerCase();
}

const typeNamed = (letter: string): PieceType => PIECE_LETTERS.indexOf(letter.toUpperCase());
const NO_PROMOTION = 0;

/** Reads castling in both forms, and as O-O, which Arena has sent in Chess960. */
export function parseUci(position: Position, text: string): Move {
  if (/^[o0]-[o0](-[o0])?$/i.test(text)) return parseSan(position, text);
  const move = readCoordinates(position, text);
  if (move === NO_MOVE) throw new MoveError(text, "illegal", position);
  return move;
}

/** Reads coordinates or SAN. */
export function parseMove(position: Position, text: string): Move {
  const move = readCoordinates(position, text);
  return move !== NO_MOVE ? move : parseSan(position, text);
}

/** This and the next three return NO_MOVE unless the move is legal. */
function readCoordinates(position: Position, text: string): Move {
  const parts = /^([a-h][1-8])([a-h][1-8])([nbrq])?$/.exec(text.toLowerCase());
  if (!parts) return NO_MOVE;
  const [, from, to, promotion] = parts;
  return coordinateMove(
    position,
    parseSquare(from),
    parseSquare(to),
    promotion ? typeNamed(promotion) : NO_PROMOTION,
  );
}

function coordinateMove(position: Position, from: Square, to: Square, promotion: PieceType): Move {
  const us = position.sideToMove;
  if (position.pieceAt(from) === makePiece(us, KING) && promotion === NO_PROMOTION) {
    const takesRook = position.castlingRook(castlingRight(us, to > from)) === to;
    if (takesRook || (fileOf(from) === 4 && Math.abs(to - from) === 2))
      return castlingMove(position, to > from);
  }
  return plainMove(position, from, to, promotion);
}

function castlingMove(position: Position, kingside: boolean): Move {
  const us = position.sideToMove;
  const rook = position.castlingRook(castlingRight(us, kingside));
  if (rook === NO_SQUARE) return NO_MOVE;
  const move = encodeMove(position.kingSquare(us), rook, CASTLING);
  return isLegal(position, move) ? move : NO_MOVE;
}

function plainMove(position: Position, from: Square, to: Square, promotion: PieceType): Move {
  let kind = position.pieceAt(to) === NO_PIECE ? QUIET : CAPTURE;
  if (promotion !== NO_PROMOTION) kind |= promotionKind(promotion);
  else if (typeOf(position.pieceAt(from)) === PAWN) {
    if (to === position.enPassant) kind = EN_PASSANT;
    else if (Math.abs(to - from) === 16) kind = DOUBLE_PUSH;
  }
  const move = encodeMove(from, to, kind);
  return isLegal(position, move) ? move : NO_MOVE;
}

/** The legal moves to a square by pieces of one type, which is not the pawn. */
function movesTo(position: Position, type: PieceType, to: Square): Move[] {
  const moves: Move[] = [];
  let origins = pieceAttacks(type, to, position.occupied) & position.pieces(position.sideToMove, type);
  for (; origins !== 0n; origins = withoutLowest(origins)) {
    const move = plainMove(position, lowestSquare(origins), to, NO_PROMOTION);
    if (move !== NO_MOVE) moves.push(move);
  }
  return moves;
}

export function makeSan(position: Position, move: Move): string {
  position.makeMove(move);
  const suffix = position.inCheck ? (hasLegalMove(position) ? "+" : "#") : "";
  position.unmakeMove();
  if (kindOf(move) === CASTLING) return (isKingside(move) ? "O-O" : "O-O-O") + suffix;

  const type = typeOf(position.pieceAt(fromOf(move)));
  const pawnFile = isCapture(move) ? squareName(fromOf(move))[0] : "";
  const mover = type === PAWN ? pawnFile : PIECE_LETTERS[type] + disambiguation(position, move);
  const promotion = isPromotion(move) ? `=${promotionLetter(move)}` : "";
  return mover + (isCapture(move) ? "x" : "") + squareName(toOf(move)) + promotion + suffix;
}

function disambiguation(position: Position, move: Move): string {
  const from = fromOf(move);
  const rivals = movesTo(position, typeOf(position.pieceAt(from)), toOf(move))
    .map(fromOf)
    .filter((square) => square !== from);
  const name = squareName(from);
  if (rivals.length === 0) return "";
  if (rivals.every((square) => fileOf(square) !== fileOf(from))) return name[0];
  return rivals.every((square) => rankOf(square) !== rankOf(from)) ? name[1] : name;
}

/** What a word of SAN says. */
interface San {
  /** Undefined if no letter names the piece. */
  readonly type: PieceType | undefined;
  readonly file: number | undefined;
  readonly rank: number | undefined;
  readonly to: Square;
  readonly promotion: PieceType;
}
type Castling = "kingside" | "queenside";

const SAN =
  /^([PNBRQKnrqk])?([a-h])?([1-8])?[-x:×]?([a-h][1-8])(?:[=/(]?([NBRQnbrq])\)?)?(?: ?e\.?p\.?)?[+#!?]*$/;
const CASTLING_SAN = /^[O0]-?[O0](-?[O0])?[+#!?]*$/i;
const FIGURINE_LETTERS = "KQRBNP";

function describe(text: string): San | Castling | undefined {
  const plain = text
    .replace(/[–—]/g, "-")
    .replace(/[♔-♟]/g, (figurine) => FIGURINE_LETTERS[(figurine.charCodeAt(0) - "♔".charCodeAt(0)) % 6]);
  const castling = CASTLING_SAN.exec(plain);
  if (castling) return castling[1] ? "queenside" : "kingside";
  const parts = SAN.exec(plain);
  if (!parts) return undefined;
  const [, piece, file, rank, to, promotion] = parts;
  return {
    type: piece ? typeNamed(piece) : undefined,
    file: file ? FILE_LETTERS.indexOf(file) : undefined,
    rank: rank ? Number(rank) - 1 : undefined,
    to: parseSquare(to),
    promotion: promotion ? typeNamed(promotion) : NO_PROMOTION,
  };
}

/** Millions of games use a few thousand short words, so each is taken apart once. */
const knownWords = new Map<string, San | Castling>();
const MOST_KNOWN_WORDS = 20_000;
const LONGEST_KNOWN_WORD = 8;

/** Reads SAN as people write it: with zeros for castling, figurines, marks such as `+` and `!?`, or in long form. */
export function parseSan(position: Position, text: string): Move {
  let san = knownWords.get(text);
  if (!san) {
    san = describe(text);
    if (!san) throw new MoveError(text, "unreadable", position);
    if (knownWords.size < MOST_KNOWN_WORDS && text.length <= LONGEST_KNOWN_WORD) knownWords.set(text, san);
  }
  const move =
    typeof san === "string" ? castlingMove(position, san === "kingside") : findMove(position, san, text);
  if (move === NO_MOVE) throw new MoveError(text, "illegal", position);
  return move;
}

function findMove(position: Position, san: San, text: string): Move {
  const { type, file, rank, to, promotion } = san;
  if (type === undefined && file !== undefined && rank !== undefined)
    return coordinateMove(position, makeSquare(file, rank), to, promotion);
  if (type === undefined || type === PAWN) return findPawnMove(position, san);
  if (promotion !== NO_PROMOTION) return NO_MOVE;
  let found = NO_MOVE;
  for (const move of movesTo(position, type, to)) {
    if (!startsAsSaid(fromOf(move), san)) continue;
    if (found !== NO_MOVE) throw new MoveError(text, "ambiguous", position);
    found = move;
  }
  return found;
}

function findPawnMove(position: Position, san: San): Move {
  const us = position.sideToMove;
  const { to, file = fileOf(to) } = san;
  let from = to - forward(us) + file - fileOf(to);
  if (file === fileOf(to) && position.pieceAt(from) === NO_PIECE) from -= forward(us);
  const isThere = position.pieceAt(from) === makePiece(us, PAWN) && startsAsSaid(from, san);
  return isThere ? plainMove(position, from, to, san.promotion) : NO_MOVE;
}

function startsAsSaid(from: Square, { file = fileOf(from), rank = rankOf(from) }: San): boolean {
  return fileOf(from) === file && rankOf(from) === rank;
}

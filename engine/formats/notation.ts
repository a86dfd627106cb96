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
  QUEEN,
  rankOf,
  type Square,
  typeOf,
} from "../core/board/types.ts";
import { lowestSquare } from "../core/platform/numbers.ts";
import { InputError, quote } from "../errors.ts";
import { makeFen } from "./fen.ts";
import { COLOR_NAMES, PIECE_LETTERS, parseSquare, squareName } from "./names.ts";
import { NO_PROMOTION, type San, type Spelling, spellingOf, typeNamed } from "./san-spelling.ts";

/** Such as "Black's move 12". */
export const turnName = ({ sideToMove, fullmoveNumber }: Position): string =>
  `${COLOR_NAMES[sideToMove]}'s move ${fullmoveNumber}`;

export class MoveError extends InputError {
  override name = "MoveError";
  /** The message with the move's number in place of the FEN, for a reader who has the game at hand. */
  readonly inGame: string;

  constructor(text: string, problem: string, position: Position, hint?: string) {
    const ending = hint ? `; ${hint}` : "";
    super(`${problem} move ${quote(text)} in ${makeFen(position)}${ending}`);
    this.inGame = `${problem} move ${quote(text)} at ${turnName(position)}${ending}`;
  }
}

const promotionLetter = (move: Move): string => (isPromotion(move) ? PIECE_LETTERS[promotedType(move)] : "");

/**
 * Castling is the king's two steps (e1g1), or king takes rook (e1h1) in Chess960. The second form
 * is also used whenever the king is not on the e-file.
 */
export function makeUci(move: Move, chess960 = false): string {
  if (move === NO_MOVE) return "0000";
  const asKingMove = kindOf(move) === CASTLING && !chess960 && fileOf(fromOf(move)) === 4;
  const to = asKingMove ? castledKingSquare(move) : toOf(move);
  return squareName(fromOf(move)) + squareName(to) + promotionLetter(move).toLowerCase();
}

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

/** NO_MOVE unless the move is legal, as with `coordinateMove`, `castlingMove` and `plainMove`. */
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

/**
 * Reads SAN as people write it: in either case, with zeros for castling, figurines, marks such as `+` and `!?`, or
 * in long form.
 * @param isCaseless the writer does not tell `B` from `b`, so `bxc4` is ambiguous where it fits a bishop too.
 */
export function parseSan(position: Position, text: string, isCaseless = false): Move {
  const spelling = spellingOf(text);
  if (!spelling) throw new MoveError(text, "unreadable", position);
  const moves = movesSpelled(position, spelling, isCaseless || text[0] !== "b");
  if (moves.length === 1) return moves[0];
  if (moves.length > 1) {
    const choices = moves.map((move) => makeSan(position, move)).join(" or ");
    throw new MoveError(text, "ambiguous", position, `it may be ${choices}`);
  }
  const [promotion] = spelling.readings.flatMap((san) => movesMeant(position, { ...san, promotion: QUEEN }));
  const hint = promotion && `a promotion needs a piece, as in ${makeSan(position, promotion)}`;
  throw new MoveError(text, "illegal", position, hint || undefined);
}

function movesSpelled(position: Position, spelling: Spelling, isCaseless: boolean): Move[] {
  const { castling, readings, asBishop, saysCheck } = spelling;
  if (castling) return ifLegal(castlingMove(position, castling === "kingside"));
  const moves =
    readings.length === 1
      ? movesMeant(position, readings[0])
      : readings.flatMap((san) => movesMeant(position, san));
  if (!asBishop) return moves;
  const ofBishops = movesMeant(position, asBishop).filter((move) => isCapture(move) || !asBishop.saysCapture);
  const all = [...moves, ...ofBishops];
  if (all.length < 2) return all;
  const checks = saysCheck ? all.filter((move) => givesCheck(position, move)) : [];
  if (checks.length === 1) return checks;
  return isCaseless || moves.length === 0 ? all : moves;
}

const ifLegal = (move: Move): Move[] => (move === NO_MOVE ? [] : [move]);

function givesCheck(position: Position, move: Move): boolean {
  position.makeMove(move);
  const { inCheck } = position;
  position.unmakeMove();
  return inCheck;
}

function movesMeant(position: Position, san: San): Move[] {
  const { type, file, rank, to, promotion } = san;
  if (type === undefined && file !== undefined && rank !== undefined)
    return ifLegal(coordinateMove(position, makeSquare(file, rank), to, promotion));
  if (type === undefined || type === PAWN) return pawnMovesMeant(position, san);
  if (promotion !== NO_PROMOTION) return [];
  return movesTo(position, type, to).filter((move) => startsAsSaid(fromOf(move), san));
}

function pawnMovesMeant(position: Position, san: San): Move[] {
  const us = position.sideToMove;
  const { file, rank, to, promotion, saysCapture } = san;
  const behind = to - forward(us);
  // A file alone is named only in a capture, so `bb5` is not b5.
  const isPush = !saysCapture && (file === undefined || (rank !== undefined && file === fileOf(to)));
  const origins = isPush
    ? [position.pieceAt(behind) === NO_PIECE ? behind - forward(us) : behind]
    : [behind - 1, behind + 1];
  const moves: Move[] = [];
  for (const from of origins) {
    if (position.pieceAt(from) === makePiece(us, PAWN) && startsAsSaid(from, san))
      moves.push(...ifLegal(plainMove(position, from, to, promotion)));
  }
  return moves;
}

function startsAsSaid(from: Square, { file = fileOf(from), rank = rankOf(from) }: San): boolean {
  return fileOf(from) === file && rankOf(from) === rank;
}

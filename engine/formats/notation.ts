/** Moves as text: the coordinates of UCI, and SAN. */

import {
  CASTLING,
  castledKingSquare,
  fromOf,
  isCapture,
  isKingside,
  isPromotion,
  kindOf,
  type Move,
  NO_MOVE,
  promotedType,
  toOf,
} from "../core/board/move.ts";
import { hasLegalMove } from "../core/board/movegen.ts";
import type { Position } from "../core/board/position.ts";
import { fileOf, PAWN, rankOf, typeOf } from "../core/board/types.ts";
import { InputError, quote } from "../errors.ts";
import { legalMoves } from "../rules.ts";
import { makeFen } from "./fen.ts";
import { PIECE_LETTERS, parseSquare, squareName } from "./names.ts";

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

/** Reads castling in both forms, and as O-O, which Arena has sent in Chess960. */
export function parseUci(position: Position, text: string): Move {
  const name = text.toLowerCase();
  if (/^[o0]-[o0](-[o0])?$/.test(name)) return parseSan(position, text);
  const from = parseSquare(name.slice(0, 2));
  const move = legalMoves(position).find(
    (candidate) =>
      fromOf(candidate) === from && (makeUci(candidate) === name || makeUci(candidate, true) === name),
  );
  if (move === undefined) throw new MoveError(text, "illegal", position);
  return move;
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
  const rivals = legalMoves(position)
    .filter((other) => toOf(other) === toOf(move))
    .map(fromOf)
    .filter((square) => square !== from && position.pieceAt(square) === position.pieceAt(from));
  const name = squareName(from);
  if (rivals.length === 0) return "";
  if (rivals.every((square) => fileOf(square) !== fileOf(from))) return name[0];
  return rivals.every((square) => rankOf(square) !== rankOf(from)) ? name[1] : name;
}

const SAN = /^([PNBRQK])?([a-h])?([1-8])?[-x:]?([a-h][1-8])(?:=?\(?([NBRQnbrq])\)?)?$/;

/** Reads SAN as people write it: with zeros for castling, marks such as `+` and `!?`, or in long form. */
export function parseSan(position: Position, text: string): Move {
  const bare = text.replace(/[–—]/g, "-").replace(/(e\.?p\.?)?[+#!?]*$/, "");
  const fits = sanMatcher(position, bare);
  if (!fits) throw new MoveError(text, "unreadable", position);
  const matches = legalMoves(position).filter(fits);
  if (matches.length !== 1)
    throw new MoveError(text, matches.length === 0 ? "illegal" : "ambiguous", position);
  return matches[0];
}

function sanMatcher(position: Position, san: string): ((move: Move) => boolean) | undefined {
  if (/^[O0]-[O0](-[O0])?$/i.test(san)) {
    return (move) => kindOf(move) === CASTLING && isKingside(move) === (san.length === 3);
  }
  const parts = SAN.exec(san);
  if (!parts) return undefined;
  const [, piece, file, rank, to, promotion = ""] = parts;
  if (!piece && file && rank) {
    const name = (file + rank + to + promotion).toLowerCase();
    return (move) => makeUci(move) === name || makeUci(move, true) === name;
  }
  const fromFile = file ?? (piece && piece !== "P" ? undefined : to[0]);
  return (move) => {
    const from = squareName(fromOf(move));
    return (
      kindOf(move) !== CASTLING &&
      squareName(toOf(move)) === to &&
      PIECE_LETTERS[typeOf(position.pieceAt(fromOf(move)))] === (piece ?? "P") &&
      (fromFile ?? from[0]) === from[0] &&
      (rank ?? from[1]) === from[1] &&
      promotionLetter(move) === promotion.toUpperCase()
    );
  };
}

/** FEN in and out, with the castling fields of X-FEN and Shredder-FEN. */

import { Position } from "../core/board/position.ts";
import {
  BLACK,
  type Color,
  castlingRight,
  colorOf,
  fileOf,
  forward,
  KING,
  makePiece,
  makeSquare,
  NO_PIECE,
  NO_SQUARE,
  PAWN,
  type Piece,
  ROOK,
  rankOf,
  relativeSquare,
  type Square,
  typeOf,
  WHITE,
} from "../core/board/types.ts";
import { quote } from "../errors.ts";
import { FenError, splitFen } from "./fen-fields.ts";
import { COLOR_NAMES, FILE_LETTERS, PIECE_LETTERS, parseSquare, squareName } from "./names.ts";

export { FenError, START_FEN } from "./fen-fields.ts";

const MOST_PIECES = 16;
const LARGEST_COUNTER = 1_000_000;

/**
 * Reads a FEN as people write it, in a URL too: missing fields get their defaults, quotes and EPD operations are
 * ignored, and castling or en-passant rights that are impossible on the board are dropped.
 */
export function parseFen(text: string): Position {
  const { fields, rest } = splitFen(text);
  const [placement, side = "w", castling = "-", enPassant = "-", ...counters] = fields;
  // A word that starts with a letter begins the EPD operations. Any other is meant as a counter.
  const [nextWord] = rest.split(/[\s;]/, 1);
  if (counters.length < 2 && !/^([a-z]|$)/i.test(nextWord) && !isDash(nextWord)) counters.push(nextWord);
  const squares = parsePlacement(placement);
  checkMaterial(squares);
  const sideToMove = parseSide(side);
  const castlingRooks = parseCastling(castling, squares);
  const passedSquare = parseEnPassant(enPassant, squares, sideToMove);
  const position = new Position();
  squares.forEach((piece, square) => {
    if (piece !== NO_PIECE) position.place(piece, square);
  });
  castlingRooks.forEach((rook, right) => {
    if (rook !== NO_SQUARE) position.allowCastling(right, rook);
  });
  position.start(sideToMove, passedSquare, ...parseCounters(counters));
  const waiting = sideToMove ^ 1;
  if (position.isAttacked(position.kingSquare(waiting), sideToMove, position.occupied)) {
    throw new FenError(`${COLOR_NAMES[waiting]} is in check but it is not ${COLOR_NAMES[waiting]}'s move`);
  }
  return position;
}

function parsePlacement(placement: string): Piece[] {
  const rows = placement.split("/");
  if (rows.length !== 8) throw new FenError(`the board ${quote(placement)} does not have 8 ranks`);
  const squares = Array<Piece>(64).fill(NO_PIECE);
  rows.reverse().forEach((row, rank) => {
    let file = 0;
    for (const letter of row) {
      if (letter >= "1" && letter <= "8") file += Number(letter);
      else if ("pnbrqkPNBRQK".includes(letter))
        squares[makeSquare(file++ & 7, rank)] = PIECE_LETTERS.indexOf(letter);
      else throw new FenError(`${quote(letter)} on rank ${rank + 1} is not a piece`);
    }
    if (file !== 8) throw new FenError(`rank ${rank + 1} has ${file} squares, not 8`);
  });
  return squares;
}

function checkMaterial(squares: readonly Piece[]): void {
  for (const color of [WHITE, BLACK]) {
    const pieces = squares.filter((piece) => piece !== NO_PIECE && colorOf(piece) === color);
    const kings = pieces.filter((piece) => typeOf(piece) === KING).length;
    if (kings !== 1)
      throw new FenError(`${COLOR_NAMES[color]} has ${kings === 0 ? "no king" : `${kings} kings`}`);
    if (pieces.length > MOST_PIECES)
      throw new FenError(`${COLOR_NAMES[color]} has ${pieces.length} pieces, more than ${MOST_PIECES}`);
  }
  const stranded = squares.findIndex((piece, square) => typeOf(piece) === PAWN && rankOf(square) % 7 === 0);
  if (stranded >= 0) throw new FenError(`a pawn stands on ${squareName(stranded)}`);
}

function parseSide(field: string): Color {
  if (!/^[wb]$/i.test(field)) throw new FenError(`the side to move is ${quote(field)}, not w or b`);
  return field.toLowerCase() === "w" ? WHITE : BLACK;
}

const isDash = (field: string): boolean => /^[-–—]$/.test(field);

function parseCastling(field: string, squares: readonly Piece[]): Square[] {
  const rooks = Array<Square>(4).fill(NO_SQUARE);
  if (isDash(field)) return rooks;
  if (!/^[kqa-h-]+$/i.test(field)) throw new FenError(`${quote(field)} is not a set of castling rights`);
  for (const letter of field.replaceAll("-", "")) {
    const name = letter.toLowerCase();
    const color = letter === name ? BLACK : WHITE;
    const king = squares.indexOf(makePiece(color, KING));
    if (rankOf(relativeSquare(color, king)) !== 0) continue;
    const rook =
      name === "k" || name === "q"
        ? outermostRook((square) => squares[square], king, name === "k")
        : makeSquare(FILE_LETTERS.indexOf(name), rankOf(king));
    if (squares[rook] === makePiece(color, ROOK)) rooks[castlingRight(color, rook > king)] = rook;
  }
  return rooks;
}

/** The rook that K or Q stands for in X-FEN. */
function outermostRook(pieceAt: (square: Square) => Piece, king: Square, kingside: boolean): Square {
  const rook = makePiece(colorOf(pieceAt(king)), ROOK);
  for (
    let square = makeSquare(kingside ? 7 : 0, rankOf(king));
    square !== king;
    square += kingside ? -1 : 1
  ) {
    if (pieceAt(square) === rook) return square;
  }
  return NO_SQUARE;
}

function parseEnPassant(field: string, squares: readonly Piece[], us: Color): Square {
  if (isDash(field)) return NO_SQUARE;
  const square = parseSquare(field.toLowerCase());
  if (square === NO_SQUARE) throw new FenError(`${quote(field)} is not an en-passant square`);
  const followsDoublePush =
    rankOf(relativeSquare(us, square)) === 5 &&
    squares[square - forward(us)] === makePiece(us ^ 1, PAWN) &&
    squares[square] === NO_PIECE &&
    squares[square + forward(us)] === NO_PIECE;
  return followsDoublePush ? square : NO_SQUARE;
}

function parseCounters(words: readonly string[]): [halfmoveClock: number, fullmoveNumber: number] {
  const counters = words.map((word) => {
    if (/^\d+$/.test(word) && Number(word) <= LARGEST_COUNTER) return Number(word);
    throw new FenError(`the move counter ${quote(word)} is not a number from 0 to ${LARGEST_COUNTER}`);
  });
  return [counters[0] ?? 0, Math.max(1, counters[1] ?? 1)];
}

/** Writes X-FEN, which is plain FEN for standard chess, or with `shredder` the rooks' file letters. */
export function makeFen(position: Position, shredder = false): string {
  const rows: string[] = [];
  for (let rank = 7; rank >= 0; rank--) {
    let row = "";
    for (let file = 0; file < 8; file++) row += PIECE_LETTERS[position.pieceAt(makeSquare(file, rank))];
    rows.push(row);
  }
  return [
    rows.join("/").replace(/\.+/g, (gap) => String(gap.length)),
    position.sideToMove === WHITE ? "w" : "b",
    makeCastling(position, shredder),
    position.enPassant === NO_SQUARE ? "-" : squareName(position.enPassant),
    position.halfmoveClock,
    position.fullmoveNumber,
  ].join(" ");
}

function makeCastling(position: Position, shredder: boolean): string {
  let field = "";
  for (const color of [WHITE, BLACK]) {
    for (const kingside of [true, false]) {
      const rook = position.castlingRook(castlingRight(color, kingside));
      if (rook === NO_SQUARE) continue;
      const outermost = outermostRook(
        (square) => position.pieceAt(square),
        position.kingSquare(color),
        kingside,
      );
      const letter = shredder || rook !== outermost ? FILE_LETTERS[fileOf(rook)] : kingside ? "k" : "q";
      field += color === WHITE ? letter.toUpperCase() : letter;
    }
  }
  return field || "-";
}

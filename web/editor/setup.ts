/** A position that is being set up, as a FEN that need not be legal yet. */

const EMPTY = ".";

/** Where the king and the rook stand for each castling right. */
export const CASTLING_SQUARES = { K: "Ke1 Rh1", Q: "Ke1 Ra1", k: "ke8 rh8", q: "ke8 ra8" };

export interface Setup {
  /** 64 letters from a8 to h1, as in a FEN, with a full stop for an empty square. */
  readonly squares: string;
  readonly turn: string;
  readonly castling: string;
  /** The en-passant square and the counters. */
  readonly rest: string;
}

const indexOf = (square: string): number => 8 * (8 - Number(square[1])) + "abcdefgh".indexOf(square[0]);

export const pieceOn = ({ squares }: Setup, square: string): string =>
  squares[indexOf(square)].replace(EMPTY, "");

/** Undefined unless the text begins with a board. */
export function setupOf(fen: string): Setup | undefined {
  const [board, turn = "w", castling = "-", ...rest] = fen.trim().split(/\s+/);
  const ranks = board.replace(/[1-8]/g, (count) => EMPTY.repeat(Number(count)));
  if (!/^([pnbrqk.]{8}\/){7}[pnbrqk.]{8}$/i.test(ranks)) return undefined;
  return { squares: ranks.replaceAll("/", ""), turn, castling, rest: rest.join(" ") || "- 0 1" };
}

export function fenOf({ squares, turn, castling, rest }: Setup): string {
  const board = squares.replace(/.{8}(?!$)/g, "$&/").replace(/\.+/g, (run) => String(run.length));
  return [board, turn, castling || "-", rest].join(" ");
}

export function mayCastle(setup: Setup, right: string): boolean {
  const pieces = CASTLING_SQUARES[right as keyof typeof CASTLING_SQUARES]?.split(" ");
  return pieces?.every((piece) => pieceOn(setup, piece.slice(1)) === piece[0]) ?? false;
}

/** An empty `piece` clears the square. A king leaves its old square. Rights that no longer hold are dropped. */
export function withPiece(setup: Setup, square: string, piece: string): Setup {
  const others = /k/i.test(piece) ? setup.squares.replace(piece, EMPTY) : setup.squares;
  const squares = [...others].with(indexOf(square), piece || EMPTY).join("");
  const next = { ...setup, squares, rest: "- 0 1" };
  return { ...next, castling: [...setup.castling].filter((right) => mayCastle(next, right)).join("") };
}

export function withRight(setup: Setup, right: string, isAllowed: boolean): Setup {
  const rights = Object.keys(CASTLING_SQUARES);
  const castling = rights
    .filter((each) => (each === right ? isAllowed : setup.castling.includes(each)))
    .join("");
  return { ...setup, castling };
}

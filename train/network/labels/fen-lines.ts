import { NO_PIECE } from "../../../engine/core/board/types.ts";
import { castlingRightsAt, decodePieces, RECORD_BYTES, sideToMoveAt } from "../data/record.ts";

const ascii = (text: string): Uint8Array => Buffer.from(text, "latin1");

const PIECE_LETTERS = ascii(" PNBRQK  pnbrqk");
const [ZERO, SLASH] = ascii("0/");
const LONGEST_LINE = 96;

/**
 * All that follows the board, by side to move and castling rights. The half-move clock is always 0: the
 * network cannot see it, and the search scales the evaluation down by it.
 */
const TAILS = ["w", "b"].map((side) =>
  Array.from({ length: 16 }, (_, rights) => {
    const castling = [..."KQkq"].filter((_, right) => (rights >> right) & 1).join("");
    return ascii(` ${side} ${castling || "-"} - 0 1\n`);
  }),
);

/** The records as a FEN a line. Written byte by byte, as strings would take longer than the labeller does. */
export function fenLines(records: Uint8Array): Uint8Array {
  const text = new Uint8Array((records.length / RECORD_BYTES) * LONGEST_LINE);
  const [pieces, squares, board] = [new Uint8Array(64), new Uint8Array(64), new Uint8Array(64)];
  let end = 0;
  for (let at = 0; at < records.length; at += RECORD_BYTES) {
    const count = decodePieces(records, at, pieces, squares);
    board.fill(NO_PIECE);
    for (let index = 0; index < count; index++) board[squares[index]] = pieces[index];
    end = writeBoard(board, text, end);
    const tail = TAILS[sideToMoveAt(records, at)][castlingRightsAt(records, at)];
    text.set(tail, end);
    end += tail.length;
  }
  return text.subarray(0, end);
}

function writeBoard(board: Uint8Array, text: Uint8Array, start: number): number {
  let end = start;
  for (let rank = 7; rank >= 0; rank--) {
    let gap = 0;
    for (let square = 8 * rank; square < 8 * rank + 8; square++) {
      if (board[square] === NO_PIECE) {
        gap++;
        continue;
      }
      if (gap > 0) text[end++] = ZERO + gap;
      text[end++] = PIECE_LETTERS[board[square]];
      gap = 0;
    }
    if (gap > 0) text[end++] = ZERO + gap;
    if (rank > 0) text[end++] = SLASH;
  }
  return end;
}

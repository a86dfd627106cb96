import type { CoreBoard } from "../bridge/core-board.ts";
import { fromOf, isCapture, type Move } from "../core/board/move.ts";
import { PAWN, typeOf } from "../core/board/types.ts";

/** Whether the move ends the count towards the fifty-move rule: a capture, a pawn move or a mate. */
export function isZeroing(board: CoreBoard, move: Move): boolean {
  if (isCapture(move) || typeOf(board.pieceAt(fromOf(move))) === PAWN) return true;
  board.makeMove(move);
  const mates = board.inCheck && board.ending === "checkmate";
  board.unmakeMove();
  return mates;
}

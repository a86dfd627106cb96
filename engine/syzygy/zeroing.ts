import { fromOf, isCapture, type Move } from "../core/board/move.ts";
import { hasLegalMove } from "../core/board/movegen.ts";
import type { Position } from "../core/board/position.ts";
import { PAWN, typeOf } from "../core/board/types.ts";

/** Whether the move ends the count towards the fifty-move rule: a capture, a pawn move or a mate. */
export function isZeroing(position: Position, move: Move): boolean {
  if (isCapture(move) || typeOf(position.pieceAt(fromOf(move))) === PAWN) return true;
  position.makeMove(move);
  const mates = position.inCheck && !hasLegalMove(position);
  position.unmakeMove();
  return mates;
}

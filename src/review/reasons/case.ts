/** An error that is to be explained, and what is asked of it more than once. */
import { isCapture, type Move, toOf } from "../../../engine/core/board/move.ts";
import type { Position } from "../../../engine/core/board/position.ts";
import { PAWN, type PieceType } from "../../../engine/core/board/types.ts";
import type * as rules from "../../rules/types.ts";

export interface Line {
  readonly moves: readonly Move[];
  readonly san: readonly string[];
}

/** Both lines start from the position before the error. */
export interface Case {
  readonly position: Position;
  readonly fen: string;
  /** The move and its refutation. */
  readonly played: Line;
  readonly better: Line;
  /** In centipawns. */
  readonly fall: number;
}

const PIECE_NAMES: readonly rules.PieceType[] = ["pawn", "knight", "bishop", "rook", "queen", "king"];

export const pieceName = (type: PieceType): rules.PieceType => PIECE_NAMES[type - PAWN];

export const isRecapture = ({ state }: Position, move: Move): boolean =>
  state.ply > 0 && isCapture(state.move) && isCapture(move) && toOf(move) === toOf(state.move);

/** Whether the move and the better move take the same piece. */
export function takeTheSame({ played, better }: Case): boolean {
  const [move, best] = [played.moves[0], better.moves[0]];
  return isCapture(move) && isCapture(best) && toOf(move) === toOf(best);
}

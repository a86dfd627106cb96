import { fromOf, isCapture, toOf, victimSquare } from "../../../engine/core/board/move.ts";
import { typeOf } from "../../../engine/core/board/types.ts";
import { squareName } from "../../../engine/formats/names.ts";
import type { Reason } from "../types.ts";
import { lineText } from "../wording.ts";
import { type Case, isRecapture, pieceName, takeTheSame } from "./case.ts";
import { valueAt } from "./material.ts";

/** In plies. */
const SOON = 6;

/** For a capture that costs no material: it is made with the wrong piece, or should not have been made. */
export function tradeReason(error: Case): Reason | undefined {
  const { position, fen, played, better } = error;
  const [move, reply] = played.moves;
  if (!isCapture(move)) return undefined;
  const kind = "bad trade";
  const nameAt = (square: number): string => pieceName(typeOf(position.pieceAt(square)));
  const square = squareName(toOf(move));
  if (takeTheSame(error)) {
    if (fromOf(move) === fromOf(better.moves[0])) return undefined;
    const verb = isRecapture(position, move) ? "Recaptures" : "Takes";
    const [used, right] = [move, better.moves[0]].map((each) => nameAt(fromOf(each)));
    const text = `${verb} on ${square} with the ${used === right ? `wrong ${used}` : `${used} instead of the ${right}`}.`;
    return { kind, text, line: played.san.slice(0, 1) };
  }
  const [given, taken] = [nameAt(fromOf(move)), nameAt(victimSquare(move))];
  const isEven = valueAt(position, fromOf(move)) === valueAt(position, toOf(move)) && given !== "pawn";
  // A better line that makes the same trade later differs in something else.
  const comesAnyway = better.moves.slice(0, SOON).includes(move);
  if (
    !isEven ||
    comesAnyway ||
    reply === undefined ||
    toOf(reply) !== toOf(move) ||
    isRecapture(position, move)
  )
    return undefined;
  const pieces = given === taken ? `${given}s` : `${given} for ${taken}`;
  const text = `Trades ${pieces} on ${square}, which helps the opponent after ${lineText(fen, [played.san[1]], 1)}.`;
  return { kind, text, line: played.san.slice(0, 2) };
}

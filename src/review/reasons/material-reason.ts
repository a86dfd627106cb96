/** Decides whether material explains an error: what its refutation takes, or what the better line would have won. */
import { isCapture, type Move, toOf } from "../../../engine/core/board/move.ts";
import { PAWN, typeOf } from "../../../engine/core/board/types.ts";
import type { Reason } from "../types.ts";
import { type Case, isRecapture, type Line, takeTheSame } from "./case.ts";
import { Ledger, type Trade, VALUES, valueAt } from "./material.ts";
import { describeLoss, describeMiss } from "./material-text.ts";

/** A fall of more than this, in centipawns, has another cause than the one or two pawns that go with it. */
const LARGEST_FALL_FOR_PAWNS = [0, 450, 650];
/** In plies. A single pawn that goes later than this is an accident of the line. */
const LATEST_PAWN = 6;

/** Whether the line's winner takes a pawn that the loser has just put there: the line's own sacrifice. */
const takesOfferedPawn = (moves: readonly Move[], plies: number): boolean =>
  plies > 2 &&
  isCapture(moves[plies - 1]) &&
  !isCapture(moves[plies - 2]) &&
  toOf(moves[plies - 1]) === toOf(moves[plies - 2]);

export function materialReason(error: Case): Reason | undefined {
  const { position, played, better, fall } = error;
  const us = position.sideToMove;
  const [move, ...refutation] = played.moves;
  const ours = new Ledger(position, better.moves, us);
  const theirs = new Ledger(position, played.moves, us ^ 1);
  const explains = (trade: Trade | undefined, winner: number, { moves }: Line): trade is Trade => {
    if (!trade || trade.promoters.includes(winner ^ 1)) return false;
    // Material explains an error only as far as the two lines differ in it: by their ends, or where it goes.
    const horizon = trade.plies + 2;
    const difference = Math.max(
      ours.finalGain + theirs.finalGain,
      ours.gainAfter(horizon) + theirs.gainAfter(horizon),
    );
    if (3 * difference < trade.gain) return false;
    if (trade.won[0] !== PAWN) return true;
    if ((trade.gain === 1 && trade.plies > LATEST_PAWN) || takesOfferedPawn(moves, trade.plies)) return false;
    return fall <= (LARGEST_FALL_FOR_PAWNS[difference] ?? Infinity);
  };
  let loss = theirs.lastingGain();
  const miss = ours.lastingGain();
  // What the played move wins as well has not been missed.
  const alsoWon = new Ledger(position, played.moves, us).lastingGain();
  const takesToo = ({ won: [prize] }: Trade): boolean =>
    VALUES[alsoWon?.won[0] ?? 0] >= VALUES[prize] ||
    (prize !== PAWN && isCapture(move) && valueAt(position, toOf(move)) >= VALUES[prize]);
  const isMissed = explains(miss, us, better) && !takeTheSame(error) && !takesToo(miss);
  // A recapture wins nothing: it ends a trade, and the count starts after it.
  const endsTrade =
    isRecapture(position, move) && VALUES[typeOf(position.state.captured)] === valueAt(position, toOf(move));
  position.makeMove(move);
  if (!loss && endsTrade) {
    const rest = new Ledger(position, refutation, us ^ 1).lastingGain();
    loss = rest && { ...rest, plies: rest.plies + 1 };
  }
  const reason =
    explains(loss, us ^ 1, played) && !(isMissed && miss.gain > loss.gain)
      ? describeLoss(error, loss)
      : undefined;
  position.unmakeMove();
  return reason ?? (isMissed ? describeMiss(error, miss) : undefined);
}

/** The facts that all moves share. Squares are seen from the mover's side of the board. */
import { withoutLowest } from "../board/bitboard.ts";
import { fromOf, isCapture, NO_MOVE, toOf } from "../board/move.ts";
import type { Position } from "../board/position.ts";
import { colorOf, relativeSquare, typeOf } from "../board/types.ts";
import { type Int, lowestSquare, max, min } from "../platform/numbers.ts";
import {
  GLANCE_FIELDS,
  GLANCED_MATE,
  GLANCES,
  QUIESCENT_SCORE,
  STATIC_SCORE,
  threatGrade,
} from "./glance.ts";
import { memory } from "./memory.ts";
import {
  addRow,
  endList,
  flag,
  RowTable,
  SCORE_GRADES,
  SIGNED_GRADES,
  scoreGrade,
  signedGrade,
} from "./rows.ts";
import { before, dearestIn, WORTHS } from "./view.ts";

const table = new RowTable();
const BEST_SCORE = table.block(SIGNED_GRADES);
const LEAD_OVER_MEDIAN = table.block(SCORE_GRADES);
const PIECE_COUNT = table.block(17);
const THEIR_THREAT = table.block(8);
/** Every list begins with so many rows, all below SUMMARY_POSITION_ROWS. The second look sees only these. */
export const POSITION_SUMMARY = 4;
export const SUMMARY_POSITION_ROWS = table.size;
const SIDE = table.block(2);
const CASTLING_RIGHTS = table.block(16);
const HANGING = table.block(WORTHS * WORTHS);
const QUIET_PLIES = table.block(8);
const LAST_TYPES = table.block(2 * 2 * 7);
const LAST_SQUARES = table.block(3 * 64);
const PIECES = table.block(12 * 64);
export const POSITION_ROWS = table.size;

/** The glances at all moves, summed up. */
export class Survey {
  bestScore: Int = 0;
  /** What an ordinary move leaves: far below the best if something is threatened, or can be won. */
  medianScore: Int = 0;
  bestStaticScore: Int = 0;
  theirThreat: Int = 0;
  moveCount: Int = 0;

  take(position: Position, moveCount: Int): void {
    this.moveCount = moveCount;
    this.theirThreat = threatGrade(position);
    this.bestScore = -GLANCED_MATE;
    this.medianScore = -GLANCED_MATE;
    this.bestStaticScore = -GLANCED_MATE;
    for (let index = 0; index < moveCount; index++) {
      const score = GLANCES[index * GLANCE_FIELDS + QUIESCENT_SCORE];
      this.bestScore = max(this.bestScore, score);
      this.bestStaticScore = max(this.bestStaticScore, GLANCES[index * GLANCE_FIELDS + STATIC_SCORE]);
      if (score > this.medianScore && 2 * this.countAbove(score - 1) >= moveCount) this.medianScore = score;
    }
  }

  countAbove(score: Int): Int {
    let count = 0;
    for (let index = 0; index < this.moveCount; index++)
      count += flag(GLANCES[index * GLANCE_FIELDS + QUIESCENT_SCORE] > score);
    return count;
  }
}

export const survey = new Survey();

export function describePosition(position: Position): void {
  const us = position.sideToMove;
  const rights = position.state.castlingRights;
  addRow(BEST_SCORE + signedGrade(survey.bestScore));
  addRow(LEAD_OVER_MEDIAN + scoreGrade(survey.bestScore - survey.medianScore));
  addRow(PIECE_COUNT + min(position.pieceCount >> 1, 16));
  addRow(THEIR_THREAT + (position.inCheck ? 7 : survey.theirThreat));

  addRow(SIDE + us);
  addRow(CASTLING_RIGHTS + (((rights | (rights << 4)) >> (2 * us)) & 15));
  addRow(
    HANGING + WORTHS * dearestIn(position, before.hanging[us]) + dearestIn(position, before.hanging[us ^ 1]),
  );
  addRow(QUIET_PLIES + min((position.halfmoveClock + 3) >> 2, 7));
  addRow(LAST_TYPES + 2 * memory.theirType + flag(isCapture(memory.theirMove)));
  addRow(LAST_TYPES + 2 * (7 + memory.ourType) + flag(isCapture(memory.ourMove)));
  if (memory.theirMove !== NO_MOVE) {
    addRow(LAST_SQUARES + relativeSquare(us, fromOf(memory.theirMove)));
    addRow(LAST_SQUARES + 64 + relativeSquare(us, toOf(memory.theirMove)));
  }
  if (memory.ourMove !== NO_MOVE) addRow(LAST_SQUARES + 128 + relativeSquare(us, toOf(memory.ourMove)));
  for (let pieces = position.occupied; pieces !== 0n; pieces = withoutLowest(pieces)) {
    const square = lowestSquare(pieces);
    const piece = position.pieceAt(square);
    addRow(PIECES + 64 * (6 * (colorOf(piece) ^ us) + typeOf(piece) - 1) + relativeSquare(us, square));
  }
  endList();
}

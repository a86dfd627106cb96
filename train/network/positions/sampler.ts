import type { CoreBoard } from "../../../engine/bridge/core-board.ts";
import { NO_SQUARE, WHITE } from "../../../engine/core/board/types.ts";
import type { Random } from "../../../engine/play/random.ts";
import { encodeRecord } from "../data/record.ts";

/** A position's chance halves so many centipawns from the root's score, but only down to a least share. */
const NEAR_ROOT = { centipawns: 120, leastShare: 0.15 };
/** It also halves at this evaluation, whoever is ahead. */
const DECIDED_SCORE = 400;
/** It halves again with so many pieces on the board. Short games would otherwise teach little but openings. */
const CROWDED_BOARD = 20;

const falloff = (distance: number, halfWay: number): number => 1 / (1 + (distance / halfWay) ** 2);

/**
 * Keeps some of the positions that a game's searches evaluate. These are what the network is asked about in
 * play, and it matters most that it is right where the search has to choose: near the root's score.
 */
export class PositionSampler {
  readonly records: Uint8Array[] = [];
  /** The latest search's score, for White. */
  rootScore = 0;

  constructor(
    private readonly board: CoreBoard,
    private readonly random: Random,
    private readonly spacing: number,
    private readonly gameNumber: number,
  ) {}

  /** Looks at the position on the board, and returns how many evaluations later the next is due. */
  consider(evaluation: number): number {
    const { board, random } = this;
    const whiteScore = board.sideToMove === WHITE ? evaluation : -evaluation;
    const nearness = falloff(whiteScore - this.rootScore, NEAR_ROOT.centipawns);
    const chance =
      (NEAR_ROOT.leastShare + (1 - NEAR_ROOT.leastShare) * nearness) *
      falloff(evaluation, DECIDED_SCORE) *
      falloff(board.pieceCount, CROWDED_BOARD);
    if (random.fraction() < chance && isQuiet(board))
      this.records.push(encodeRecord(board, evaluation, this.gameNumber));
    return 1 + random.below(2 * this.spacing - 1);
  }
}

/** The search settles the others before it trusts an evaluation. A record has no room for en passant. */
const isQuiet = (board: CoreBoard): boolean =>
  !board.inCheck && board.enPassant === NO_SQUARE && !board.hasWinningCapture;

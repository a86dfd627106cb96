/** The classical evaluator's numbers: round values and formulas, not tuned. */
import {
  BISHOP,
  BLACK,
  fileOf,
  KING,
  KNIGHT,
  makePiece,
  PAWN,
  PIECE_CODES,
  type PieceType,
  QUEEN,
  ROOK,
  rankOf,
  relativeSquare,
  type Square,
  WHITE,
} from "../../board/types.ts";
import { type List, newInts } from "../../platform/arrays.ts";
import { type Int, max, min, truncate } from "../../platform/numbers.ts";
import { centreDistance } from "../mop-up.ts";

/** A middlegame and an endgame value in one integer, so that one addition serves both. */
export type Tapered = Int;
export function tapered(middlegame: Int, endgame: Int): Tapered {
  return (endgame << 16) + middlegame;
}

export function middlegameOf(score: Tapered): Int {
  return (score << 16) >> 16;
}

export function endgameOf(score: Tapered): Int {
  return (score + 0x8000) >> 16;
}

/** By piece type; the starting pieces add up to FULL_PHASE. */
export const PHASE: List<Int> = [0, 0, 1, 1, 2, 4, 0];
export const FULL_PHASE = 24;

export const TEMPO = 12;
export const BISHOP_PAIR = tapered(28, 50);
export const ROOK_ON_OPEN_FILE = tapered(30, 8);
export const ROOK_ON_HALF_OPEN_FILE = tapered(14, 8);
export const ATTACKED_BY_PAWN = tapered(-40, -30);
export const DOUBLED_PAWN = tapered(-10, -20);
export const ISOLATED_PAWN = tapered(-10, -12);
export const SHIELD_PAWN = tapered(8, 0);
export const OPEN_FILE_AT_KING = tapered(-22, 0);

/** By the pawn's rank, counted from 0 on its own side. */
export function connectedPawn(rank: Int): Tapered {
  return tapered(3 + ((rank * rank) >> 1), (rank * rank) >> 1);
}

export function passedPawn(rank: Int): Tapered {
  return tapered(2 * (rank - 1) * (rank - 1), 8 + 4 * (rank - 1) * rank);
}

export function passerKingDistance(rank: Int, own: Int, enemy: Int): Tapered {
  return tapered(0, max(0, rank - 2) * (5 * enemy - 2 * own - 10));
}

export function blockedPasser(rank: Int): Tapered {
  return tapered(-2 * rank, -rank * rank);
}

/** By piece type: danger per attacked square beside the enemy king. */
export const KING_ATTACK: List<Int> = [0, 0, 3, 2, 3, 4, 0];
export function kingDanger(units: Int): Tapered {
  return tapered(min((units * units * 3) >> 3, 500), units);
}

const MATERIAL: List<Tapered> = [
  0,
  tapered(85, 110),
  tapered(330, 320),
  tapered(345, 335),
  tapered(460, 570),
  tapered(980, 1030),
  0,
];

/** By the distance from the nearer edge. */
const KING_BY_FILE: List<Int> = [20, 32, 4, -12];

function placement(type: PieceType, square: Square): Tapered {
  const rank = rankOf(square);
  const fromEdge = min(fileOf(square), 7 - fileOf(square));
  const central = 3 - centreDistance(square);
  const undeveloped = rank === 0 ? -10 : 0;
  switch (type) {
    case PAWN:
      return tapered(min(rank - 1, 3) * fromEdge * fromEdge + 2 * fromEdge - 6, 2 * rank - 4);
    case KNIGHT:
      return tapered(8 * central + 3 * min(rank, 5) - 9, 7 * central);
    case BISHOP:
      return tapered(3 * central + undeveloped, 3 * central);
    case ROOK:
      return tapered(3 * fromEdge - 5 + (rank === 6 ? 18 : 0), rank === 6 ? 14 : rank);
    case QUEEN:
      return tapered(central, 6 * central);
    default:
      return tapered(KING_BY_FILE[fromEdge] - 22 * min(rank, 4), 11 * central);
  }
}

/** Piece-square tables with material, at `piece << 6 | square`, for the piece's own side. */
export const PIECE_SQUARE = newInts(PIECE_CODES * 64);
for (let color = WHITE; color <= BLACK; color++) {
  for (let type = PAWN; type <= KING; type++) {
    for (let square = 0; square < 64; square++) {
      PIECE_SQUARE[(makePiece(color, type) << 6) | square] =
        MATERIAL[type] + placement(type, relativeSquare(color, square));
    }
  }
}

/** At `type << 5 | squares reached`. A square root, since the first free squares matter most. */
export const MOBILITY = newInts((QUEEN + 1) * 32);

function defineMobility(type: PieceType, usualSquares: Int, middlegame: Int, endgame: Int): void {
  for (let squares = 0; squares < 32; squares++) {
    const freedom = Math.sqrt(squares + 1) - Math.sqrt(usualSquares + 1);
    MOBILITY[(type << 5) | squares] = tapered(
      truncate(Math.round(freedom * middlegame)),
      truncate(Math.round(freedom * endgame)),
    );
  }
}

defineMobility(KNIGHT, 4, 18, 22);
defineMobility(BISHOP, 6, 22, 26);
defineMobility(ROOK, 6, 12, 26);
defineMobility(QUEEN, 11, 10, 26);

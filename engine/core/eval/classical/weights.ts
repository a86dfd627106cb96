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
import { centreDistance } from "../mop-up.ts";

/** A middlegame and an endgame value in one integer, so that one addition serves both. */
export type Tapered = number;
export const tapered = (middlegame: number, endgame: number): Tapered => ((endgame << 16) + middlegame) | 0;
export const middlegameOf = (score: Tapered): number => (score << 16) >> 16;
export const endgameOf = (score: Tapered): number => (score + 0x8000) >> 16;

/** By piece type; the starting pieces add up to FULL_PHASE. */
export const PHASE = Int32Array.of(0, 0, 1, 1, 2, 4, 0);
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
export const connectedPawn = (rank: number): Tapered => tapered(3 + ((rank * rank) >> 1), (rank * rank) >> 1);
export const passedPawn = (rank: number): Tapered =>
  tapered(2 * (rank - 1) * (rank - 1), 8 + 4 * (rank - 1) * rank);
export const passerKingDistance = (rank: number, own: number, enemy: number): Tapered =>
  tapered(0, Math.max(0, rank - 2) * (5 * enemy - 2 * own - 10));
export const blockedPasser = (rank: number): Tapered => tapered(-2 * rank, -rank * rank);

/** By piece type: danger per attacked square beside the enemy king. */
export const KING_ATTACK = Int32Array.of(0, 0, 3, 2, 3, 4, 0);
export const kingDanger = (units: number): Tapered => tapered(Math.min((units * units * 3) >> 3, 500), units);

const MATERIAL = [
  0,
  tapered(85, 110),
  tapered(330, 320),
  tapered(345, 335),
  tapered(460, 570),
  tapered(980, 1030),
  0,
];

function placement(type: PieceType, square: Square): Tapered {
  const rank = rankOf(square);
  const fromEdge = Math.min(fileOf(square), 7 - fileOf(square));
  const central = 3 - centreDistance(square);
  const undeveloped = rank === 0 ? -10 : 0;
  switch (type) {
    case PAWN:
      return tapered(Math.min(rank - 1, 3) * fromEdge * fromEdge + 2 * fromEdge - 6, 2 * rank - 4);
    case KNIGHT:
      return tapered(8 * central + 3 * Math.min(rank, 5) - 9, 7 * central);
    case BISHOP:
      return tapered(3 * central + undeveloped, 3 * central);
    case ROOK:
      return tapered(3 * fromEdge - 5 + (rank === 6 ? 18 : 0), rank === 6 ? 14 : rank);
    case QUEEN:
      return tapered(central, 6 * central);
    default:
      return tapered([20, 32, 4, -12][fromEdge] - 22 * Math.min(rank, 4), 11 * central);
  }
}

/** Material and placement, at `piece << 6 | square`, for the piece's own side. */
export const PIECE_SQUARE = new Int32Array(PIECE_CODES * 64);
for (const color of [WHITE, BLACK]) {
  for (let type = PAWN; type <= KING; type++) {
    for (let square = 0; square < 64; square++) {
      PIECE_SQUARE[(makePiece(color, type) << 6) | square] =
        MATERIAL[type] + placement(type, relativeSquare(color, square));
    }
  }
}

/** At `type << 5 | squares reached`. A square root, since the first free squares matter most. */
export const MOBILITY = new Int32Array((QUEEN + 1) * 32);
for (const [type, usual, middlegame, endgame] of [
  [KNIGHT, 4, 18, 22],
  [BISHOP, 6, 22, 26],
  [ROOK, 6, 12, 26],
  [QUEEN, 11, 10, 26],
]) {
  for (let squares = 0; squares < 32; squares++) {
    const freedom = Math.sqrt(squares + 1) - Math.sqrt(usual + 1);
    MOBILITY[(type << 5) | squares] = tapered(
      Math.round(middlegame * freedom),
      Math.round(endgame * freedom),
    );
  }
}

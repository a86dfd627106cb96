/** A hand-crafted, tapered evaluation: material, piece-square tables, mobility, pawns and king safety. */

import { kingAttacks, pieceAttacks } from "../../board/attacks.ts";
import { ahead, beside, contains, fileThrough, hasSeveral, withoutLowest } from "../../board/bitboard.ts";
import type { Position } from "../../board/position.ts";
import {
  BISHOP,
  BLACK,
  type Color,
  KING,
  KNIGHT,
  makePiece,
  PAWN,
  QUEEN,
  ROOK,
  type Square,
  typeOf,
  WHITE,
} from "../../board/types.ts";
import { PARAMETERS } from "../../parameters.ts";
import { divide, type Int, lowestSquare, max, min, popCount } from "../../platform/numbers.ts";
import { DRAW, LARGEST_EVALUATION, NO_SCORE } from "../../score.ts";
import { withDrawnMaterial } from "../drawn-material.ts";
import { knownScore } from "../known-endings.ts";
import { evaluatePawns } from "./pawns.ts";
import {
  ATTACKED_BY_PAWN,
  BISHOP_PAIR,
  endgameOf,
  FULL_PHASE,
  KING_ATTACK,
  kingDanger,
  MOBILITY,
  middlegameOf,
  PHASE,
  PIECE_SQUARE,
  ROOK_ON_HALF_OPEN_FILE,
  ROOK_ON_OPEN_FILE,
  type Tapered,
  TEMPO,
} from "./weights.ts";

export function evaluateClassically(position: Position): Int {
  const grain = 1 << PARAMETERS.classicalGrainBits;
  return (unrounded(position) + (grain >> 1)) & -grain;
}

function unrounded(position: Position): Int {
  const us = position.sideToMove;
  const known = knownScore(position);
  if (known !== NO_SCORE) return known === DRAW ? DRAW : known + TEMPO;
  const sum = evaluatePawns(position) + evaluatePieces(position, WHITE) - evaluatePieces(position, BLACK);
  const phase = phaseOf(position);
  const blended = divide(middlegameOf(sum) * phase + endgameOf(sum) * (FULL_PHASE - phase), FULL_PHASE);
  const forWhite = max(-LARGEST_EVALUATION, min(blended, LARGEST_EVALUATION));
  return withDrawnMaterial(position, (us === WHITE ? forWhite : -forWhite) + TEMPO);
}

function phaseOf(position: Position): Int {
  let phase = 0;
  for (let type = KNIGHT; type <= QUEEN; type++) phase += PHASE[type] * popCount(position.ofType(type));
  return min(phase, FULL_PHASE);
}

function evaluatePieces(position: Position, us: Color): Tapered {
  const them = us ^ 1;
  const guarded = beside(ahead(position.pieces(them, PAWN), them));
  const pawnsAndKing = position.pieces(us, PAWN) | position.pieces(us, KING);
  const kingZone = kingAttacks(position.kingSquare(them));
  let score = PIECE_SQUARE[(makePiece(us, KING) << 6) | position.kingSquare(us)];
  let dangerUnits = 0;
  let kingAttackers = 0;

  for (let pieces = position.side(us) ^ pawnsAndKing; pieces !== 0n; pieces = withoutLowest(pieces)) {
    const square = lowestSquare(pieces);
    const piece = position.pieceAt(square);
    const type = typeOf(piece);
    const attacks = pieceAttacks(type, square, position.occupied);
    score += PIECE_SQUARE[(piece << 6) | square];
    score += MOBILITY[(type << 5) | popCount(attacks & ~(guarded | pawnsAndKing))];
    if (contains(guarded, square)) score += ATTACKED_BY_PAWN;
    if (type === ROOK) score += rookFile(position, us, square);
    if ((attacks & kingZone) !== 0n) {
      kingAttackers++;
      dangerUnits += KING_ATTACK[type] * (1 + popCount(attacks & kingZone));
    }
  }
  if (kingAttackers > 1) score += kingDanger(dangerUnits);
  if (hasSeveral(position.pieces(us, BISHOP))) score += BISHOP_PAIR;
  return score;
}

function rookFile(position: Position, us: Color, square: Square): Tapered {
  const file = fileThrough(square);
  if ((position.pieces(us, PAWN) & file) !== 0n) return 0;
  return (position.pieces(us ^ 1, PAWN) & file) !== 0n ? ROOK_ON_HALF_OPEN_FILE : ROOK_ON_OPEN_FILE;
}

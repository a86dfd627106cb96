/**
 * Legal move generation. A check narrows the squares a move may go to, and a pin narrows them to one
 * ray, so no move has to be made to be tested. Each function appends to `moves` at `end` and returns
 * the new end; given null in place of the list, it only counts.
 */
import {
  between,
  bishopAttacks,
  hi,
  kingAttacks,
  knightAttacks,
  lo,
  pawnAttacks,
  rayThrough,
  rookAttacks,
  type SetHandle,
  setContains,
} from "./attacks.ts";
import {
  bitHi,
  bitLo,
  contains,
  FILE_A,
  FILE_H,
  hasSeveral,
  lowestBit,
  lowestSquare,
  popCount,
  shiftHi,
  shiftLo,
} from "./bitboard.ts";
import { canCastle, isSafeKingStep } from "./legality.ts";
import {
  CAPTURE,
  CASTLING,
  DOUBLE_PUSH,
  EN_PASSANT,
  encodeMove,
  MAX_MOVES,
  type Move,
  promotionKind,
  QUIET,
} from "./move.ts";
import { castlingRight, type Position } from "./position.ts";
import { BISHOP, forward, KNIGHT, NO_SQUARE, PAWN, QUEEN, ROOK, type Square, WHITE } from "./types.ts";

const RANK_1 = 0xff;
const RANK_3 = 0xff0000;
const RANK_6 = 0xff00;
const RANK_8 = 0xff << 24;

/** Captures and promotions. */
export function generateNoisy(position: Position, moves: Int32Array, start: number): number {
  const them = position.sideToMove ^ 1;
  const enemiesLo = position.colorLo(them);
  const enemiesHi = position.colorHi(them);
  const allowedLo = answersLo(position);
  const allowedHi = answersHi(position);
  let end = addNoisyPawnMoves(position, moves, start, allowedLo, allowedHi);
  end = addOfficerMoves(position, moves, end, enemiesLo & allowedLo, enemiesHi & allowedHi, CAPTURE);
  return addKingSteps(position, moves, end, enemiesLo, enemiesHi, CAPTURE);
}

/** All other moves. */
export function generateQuiet(position: Position, moves: Int32Array, start: number): number {
  const emptyLo = ~position.occupiedLo;
  const emptyHi = ~position.occupiedHi;
  const targetsLo = emptyLo & answersLo(position);
  const targetsHi = emptyHi & answersHi(position);
  let end = addCastling(position, moves, start);
  end = addOfficerMoves(position, moves, end, targetsLo, targetsHi, QUIET);
  end = addPawnPushes(position, moves, end, targetsLo, targetsHi);
  return addKingSteps(position, moves, end, emptyLo, emptyHi, QUIET);
}

export function generateAll(position: Position, moves: Int32Array, start: number): number {
  return generateQuiet(position, moves, generateNoisy(position, moves, start));
}

const scratch = new Int32Array(MAX_MOVES);

/** The legal moves as a new array, for use outside the search. */
export function legalMoves(position: Position): Move[] {
  const moves: Move[] = [];
  const end = generateAll(position, scratch, 0);
  for (let index = 0; index < end; index++) moves.push(scratch[index]);
  return moves;
}

/** Quicker than listing them: most moves are counted a piece at a time. */
export function countMoves(position: Position): number {
  const us = position.sideToMove;
  const allowedLo = answersLo(position);
  const allowedHi = answersHi(position);
  const notOursLo = ~position.colorLo(us);
  const notOursHi = ~position.colorHi(us);
  let count = addCastling(position, scratch, 0);
  count = addNoisyPawnMoves(position, scratch, count, allowedLo, allowedHi);
  count = addPawnPushes(
    position,
    null,
    count,
    allowedLo & ~position.occupiedLo,
    allowedHi & ~position.occupiedHi,
  );
  count = addKingSteps(position, scratch, count, notOursLo, notOursHi, QUIET);
  return addOfficerMoves(position, null, count, allowedLo & notOursLo, allowedHi & notOursHi, QUIET);
}

export const hasLegalMove = (position: Position): boolean => countMoves(position) > 0;

/** Where a man other than the king may go: anywhere, or onto or in front of a single checker. */
const answersLo = (position: Position): number => (position.inCheck ? checkAnswers(position, 0) : -1);
const answersHi = (position: Position): number => (position.inCheck ? checkAnswers(position, 1) : -1);

function checkAnswers(position: Position, half: number): number {
  if (hasSeveral(position.checkersLo, position.checkersHi)) return 0;
  const checker = lowestSquare(position.checkersLo, position.checkersHi);
  const path = between(position.kingSquare(position.sideToMove), checker);
  return half === 0 ? lo(path) | bitLo(checker) : hi(path) | bitHi(checker);
}

function addOfficerMoves(
  position: Position,
  moves: Int32Array | null,
  start: number,
  targetsLo: number,
  targetsHi: number,
  kind: number,
): number {
  const us = position.sideToMove;
  const occupiedLo = position.occupiedLo;
  const occupiedHi = position.occupiedHi;
  let end = start;
  for (let half = 0; half < 2; half++) {
    const pinned = half === 0 ? position.pinnedLo : position.pinnedHi;
    const queens = position.piecesIn(half, us, QUEEN);
    // A queen takes two turns, one as a bishop and one as a rook.
    for (let type = KNIGHT; type <= ROOK; type++) {
      let men = position.piecesIn(half, us, type) | (type === KNIGHT ? 0 : queens);
      for (; men !== 0; men &= men - 1) {
        const from = (half << 5) | lowestBit(men);
        let attacks: SetHandle;
        if (type === KNIGHT) attacks = knightAttacks(from);
        else if (type === BISHOP) attacks = bishopAttacks(from, occupiedLo, occupiedHi);
        else attacks = rookAttacks(from, occupiedLo, occupiedHi);
        let toLo = lo(attacks) & targetsLo;
        let toHi = hi(attacks) & targetsHi;
        if ((pinned >> from) & 1) {
          const ray = rayThrough(position.kingSquare(us), from);
          toLo &= lo(ray);
          toHi &= hi(ray);
        }
        if (moves === null) {
          end += popCount(toLo, toHi);
          continue;
        }
        for (; toLo !== 0; toLo &= toLo - 1) moves[end++] = encodeMove(from, lowestBit(toLo), kind);
        for (; toHi !== 0; toHi &= toHi - 1) moves[end++] = encodeMove(from, 32 | lowestBit(toHi), kind);
      }
    }
  }
  return end;
}

function addKingSteps(
  position: Position,
  moves: Int32Array,
  start: number,
  targetsLo: number,
  targetsHi: number,
  kind: number,
): number {
  const king = position.kingSquare(position.sideToMove);
  let toLo = lo(kingAttacks(king)) & targetsLo;
  let toHi = hi(kingAttacks(king)) & targetsHi;
  let end = start;
  while ((toLo | toHi) !== 0) {
    const to = lowestSquare(toLo, toHi);
    toLo &= ~bitLo(to);
    toHi &= ~bitHi(to);
    if (isSafeKingStep(position, king, to)) moves[end++] = encodeMove(king, to, kind);
  }
  return end;
}

function addCastling(position: Position, moves: Int32Array, start: number): number {
  const us = position.sideToMove;
  let end = start;
  for (let right = castlingRight(us, true); right <= castlingRight(us, false); right++) {
    const rook = position.castlingRook(right);
    if (rook === NO_SQUARE) continue;
    const move = encodeMove(position.kingSquare(us), rook, CASTLING);
    if (canCastle(position, move)) moves[end++] = move;
  }
  return end;
}

function addPawnPushes(
  position: Position,
  moves: Int32Array | null,
  start: number,
  targetsLo: number,
  targetsHi: number,
): number {
  const us = position.sideToMove;
  const up = forward(us);
  const pawnsLo = position.piecesLo(us, PAWN);
  const pawnsHi = position.piecesHi(us, PAWN);
  const onceLo = shiftLo(pawnsLo, pawnsHi, up) & ~position.occupiedLo & ~RANK_1;
  const onceHi = shiftHi(pawnsLo, pawnsHi, up) & ~position.occupiedHi & ~RANK_8;
  const twiceLo = us === WHITE ? ((onceLo & RANK_3) << 8) & targetsLo : 0;
  const twiceHi = us === WHITE ? 0 : ((onceHi & RANK_6) >> 8) & targetsHi;
  const hasPinnedPawn = ((pawnsLo & position.pinnedLo) | (pawnsHi & position.pinnedHi)) !== 0;
  if (moves === null && !hasPinnedPawn) {
    return start + popCount(twiceLo, twiceHi) + popCount(onceLo & targetsLo, onceHi & targetsHi);
  }
  const end = addPawnMoves(position, moves ?? scratch, start, twiceLo, twiceHi, 2 * up, DOUBLE_PUSH);
  return addPawnMoves(position, moves ?? scratch, end, onceLo & targetsLo, onceHi & targetsHi, up, QUIET);
}

function addNoisyPawnMoves(
  position: Position,
  moves: Int32Array,
  start: number,
  allowedLo: number,
  allowedHi: number,
): number {
  const us = position.sideToMove;
  const up = forward(us);
  const pawnsLo = position.piecesLo(us, PAWN);
  const pawnsHi = position.piecesHi(us, PAWN);
  const aheadLo = shiftLo(pawnsLo, pawnsHi, up);
  const aheadHi = shiftHi(pawnsLo, pawnsHi, up);
  const victimsLo = position.colorLo(us ^ 1) & allowedLo;
  const victimsHi = position.colorHi(us ^ 1) & allowedHi;
  const westLo = ((aheadLo & ~FILE_A) >>> 1) & victimsLo;
  const westHi = ((aheadHi & ~FILE_A) >>> 1) & victimsHi;
  const eastLo = ((aheadLo & ~FILE_H) << 1) & victimsLo;
  const eastHi = ((aheadHi & ~FILE_H) << 1) & victimsHi;
  const queeningLo = aheadLo & RANK_1 & ~position.occupiedLo & allowedLo;
  const queeningHi = aheadHi & RANK_8 & ~position.occupiedHi & allowedHi;
  let end = start;
  if ((queeningLo | queeningHi) !== 0)
    end = addPawnMoves(position, moves, end, queeningLo, queeningHi, up, QUIET);
  if ((westLo | westHi) !== 0) end = addPawnMoves(position, moves, end, westLo, westHi, up - 1, CAPTURE);
  if ((eastLo | eastHi) !== 0) end = addPawnMoves(position, moves, end, eastLo, eastHi, up + 1, CAPTURE);
  return position.enPassant === NO_SQUARE ? end : addEnPassant(position, moves, end);
}

/** One move to each of the given squares, by the pawn that stands `step` behind it. */
function addPawnMoves(
  position: Position,
  moves: Int32Array,
  start: number,
  targetsLo: number,
  targetsHi: number,
  step: number,
  kind: number,
): number {
  const pinnedLo = position.pinnedLo;
  const pinnedHi = position.pinnedHi;
  let end = start;
  for (let half = 0; half < 2; half++) {
    for (let targets = half === 0 ? targetsLo : targetsHi; targets !== 0; targets &= targets - 1) {
      const to = (half << 5) | lowestBit(targets);
      const from = to - step;
      if (contains(pinnedLo, pinnedHi, from) && leavesPinRay(position, from, to)) continue;
      if (to >= 8 && to < 56) {
        moves[end++] = encodeMove(from, to, kind);
      } else {
        for (let type = QUEEN; type >= KNIGHT; type--)
          moves[end++] = encodeMove(from, to, kind | promotionKind(type));
      }
    }
  }
  return end;
}

function leavesPinRay(position: Position, from: Square, to: Square): boolean {
  return !setContains(rayThrough(position.kingSquare(position.sideToMove), from), to);
}

function addEnPassant(position: Position, moves: Int32Array, start: number): number {
  const us = position.sideToMove;
  const to = position.enPassant;
  const sources = pawnAttacks(us ^ 1, to);
  const pawnsLo = lo(sources) & position.piecesLo(us, PAWN);
  const pawnsHi = hi(sources) & position.piecesHi(us, PAWN);
  let end = start;
  for (let pawns = pawnsLo | pawnsHi; pawns !== 0; pawns &= pawns - 1) {
    const from = lowestSquare(pawns & pawnsLo, pawns & pawnsHi);
    if (position.isSafeEnPassant(us, from, to)) moves[end++] = encodeMove(from, to, EN_PASSANT);
  }
  return end;
}

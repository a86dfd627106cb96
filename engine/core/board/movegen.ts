/**
 * Legal move generation: no move has to be made to be tested. Each function writes into `moves` from
 * `end` on, and returns the new end.
 */
import { type Ints, newInts } from "../platform/arrays.ts";
import { type Bitboard, type Int, lowestSquare, popCount } from "../platform/numbers.ts";
import { between, knightAttacks, lineAttacks, pawnAttacks } from "./attacks.ts";
import {
  ahead,
  BACK_RANKS,
  contains,
  EVERYWHERE,
  east,
  RANK_3,
  RANK_6,
  west,
  withoutLowest,
} from "./bitboard.ts";
import { breaksPin, canCastle, checkMask, pinRay, safeKingSteps } from "./legality.ts";
import {
  CAPTURE,
  CASTLING,
  DOUBLE_PUSH,
  EN_PASSANT,
  encodeMove,
  MAX_MOVES,
  promotionKind,
  QUIET,
} from "./move.ts";
import type { Position } from "./position.ts";
import {
  BISHOP,
  type Color,
  castlingRight,
  forward,
  KNIGHT,
  NO_SQUARE,
  PAWN,
  type PieceType,
  QUEEN,
  ROOK,
  type Square,
  WHITE,
} from "./types.ts";

const SCRATCH = newInts(MAX_MOVES);

/** Captures and promotions. */
export function generateNoisy(position: Position, moves: Ints, end: Int): Int {
  const allowed = checkMask(position);
  const victims = position.side(position.sideToMove ^ 1);
  end = addNoisyPawnMoves(position, moves, end, allowed);
  end = addPieceMoves(position, moves, end, victims & allowed, CAPTURE);
  return addKingSteps(position, moves, end, victims, CAPTURE);
}

/** All other moves. */
export function generateQuiet(position: Position, moves: Ints, end: Int): Int {
  const empty = EVERYWHERE ^ position.occupied;
  const targets = empty & checkMask(position);
  end = addCastling(position, moves, end);
  end = addPieceMoves(position, moves, end, targets, QUIET);
  end = addPawnPushes(position, moves, end, targets);
  return addKingSteps(position, moves, end, empty, QUIET);
}

export function generateAll(position: Position, moves: Ints, end: Int): Int {
  return generateQuiet(position, moves, generateNoisy(position, moves, end));
}

/** Bulk counting for perft: most moves are counted a bitboard at a time. */
export function countMoves(position: Position): Int {
  const us = position.sideToMove;
  const allowed = checkMask(position);
  const targets = allowed & ~position.side(us);
  const occupied = position.occupied;
  const free = occupied ^ position.state.pinned;
  return (
    addCastling(position, SCRATCH, 0) +
    popCount(safeKingSteps(position, EVERYWHERE ^ position.side(us))) +
    countPawnMoves(position, allowed) +
    (position.state.pinned !== 0n ? countPinnedMoves(position, targets) : 0) +
    countMovesAs(KNIGHT, position.pieces(us, KNIGHT) & free, occupied, targets) +
    countMovesAs(BISHOP, position.diagonalSliders(us) & free, occupied, targets) +
    countMovesAs(ROOK, position.straightSliders(us) & free, occupied, targets)
  );
}

export function hasLegalMove(position: Position): boolean {
  return countMoves(position) > 0;
}

/** @inline */
function countPawnMoves(position: Position, allowed: Bitboard): Int {
  const us = position.sideToMove;
  const pawns = position.pieces(us, PAWN);
  const front = ahead(pawns, us);
  const empty = EVERYWHERE ^ position.occupied;
  const isUnusual =
    ((pawns & position.state.pinned) | (front & BACK_RANKS)) !== 0n || position.enPassant !== NO_SQUARE;
  if (isUnusual)
    return addPawnPushes(
      position,
      SCRATCH,
      addNoisyPawnMoves(position, SCRATCH, 0, allowed),
      allowed & empty,
    );
  const pushed = front & empty;
  const victims = position.side(us ^ 1) & allowed;
  return (
    popCount((pushed | (pushedAgain(pushed, us) & empty)) & allowed) +
    popCount(west(front) & victims) +
    popCount(east(front) & victims)
  );
}

/** @inline */
function countMovesAs(type: PieceType, movers: Bitboard, occupied: Bitboard, targets: Bitboard): Int {
  let count = 0;
  for (; movers !== 0n; movers = withoutLowest(movers))
    count += popCount(attacksAs(type, lowestSquare(movers), occupied) & targets);
  return count;
}

/** Of all but pawns. A pinned knight has none. */
function countPinnedMoves(position: Position, targets: Bitboard): Int {
  const us = position.sideToMove;
  const pinned = position.state.pinned;
  const end = addMovesAs(position, SCRATCH, 0, BISHOP, position.diagonalSliders(us) & pinned, targets, QUIET);
  return addMovesAs(position, SCRATCH, end, ROOK, position.straightSliders(us) & pinned, targets, QUIET);
}

function attacksAs(type: PieceType, from: Square, occupied: Bitboard): Bitboard {
  return type === KNIGHT ? knightAttacks(from) : lineAttacks(type, from, occupied);
}

/** A piece's attacks, as far as a pin allows. */
function reach(position: Position, type: PieceType, from: Square): Bitboard {
  const attacks = attacksAs(type, from, position.occupied);
  return contains(position.state.pinned, from) ? attacks & pinRay(position, from) : attacks;
}

/** A queen is visited twice, as a bishop and as a rook. */
function addPieceMoves(position: Position, moves: Ints, end: Int, targets: Bitboard, kind: Int): Int {
  const us = position.sideToMove;
  end = addMovesAs(position, moves, end, KNIGHT, position.pieces(us, KNIGHT), targets, kind);
  end = addMovesAs(position, moves, end, BISHOP, position.diagonalSliders(us), targets, kind);
  return addMovesAs(position, moves, end, ROOK, position.straightSliders(us), targets, kind);
}

/** @inline */
function addMovesAs(
  position: Position,
  moves: Ints,
  end: Int,
  type: PieceType,
  movers: Bitboard,
  targets: Bitboard,
  kind: Int,
): Int {
  for (; movers !== 0n; movers = withoutLowest(movers)) {
    const from = lowestSquare(movers);
    for (let to = reach(position, type, from) & targets; to !== 0n; to = withoutLowest(to))
      moves[end++] = encodeMove(from, lowestSquare(to), kind);
  }
  return end;
}

function addKingSteps(position: Position, moves: Ints, end: Int, targets: Bitboard, kind: Int): Int {
  const king = position.kingSquare(position.sideToMove);
  for (let steps = safeKingSteps(position, targets); steps !== 0n; steps = withoutLowest(steps))
    moves[end++] = encodeMove(king, lowestSquare(steps), kind);
  return end;
}

function addCastling(position: Position, moves: Ints, end: Int): Int {
  const us = position.sideToMove;
  end = addCastlingWith(position, moves, end, position.castlingRook(castlingRight(us, true)));
  return addCastlingWith(position, moves, end, position.castlingRook(castlingRight(us, false)));
}

function addCastlingWith(position: Position, moves: Ints, end: Int, rook: Square): Int {
  if (rook === NO_SQUARE) return end;
  const king = position.kingSquare(position.sideToMove);
  // The usual obstacle, and the cheapest to see.
  if ((between(king, rook) & position.occupied) !== 0n) return end;
  const move = encodeMove(king, rook, CASTLING);
  if (canCastle(position, move)) moves[end++] = move;
  return end;
}

function pushedAgain(pushed: Bitboard, us: Color): Bitboard {
  return ahead(pushed & (us === WHITE ? RANK_3 : RANK_6), us);
}

function addPawnPushes(position: Position, moves: Ints, end: Int, targets: Bitboard): Int {
  const us = position.sideToMove;
  const pushed = ahead(position.pieces(us, PAWN), us) & ~(position.occupied | BACK_RANKS);
  end = addPawnMoves(position, moves, end, pushedAgain(pushed, us) & targets, 2 * forward(us), DOUBLE_PUSH);
  return addPawnMoves(position, moves, end, pushed & targets, forward(us), QUIET);
}

function addNoisyPawnMoves(position: Position, moves: Ints, end: Int, allowed: Bitboard): Int {
  const us = position.sideToMove;
  const front = ahead(position.pieces(us, PAWN), us);
  const victims = position.side(us ^ 1) & allowed;
  end = addPawnMoves(
    position,
    moves,
    end,
    front & BACK_RANKS & allowed & ~position.occupied,
    forward(us),
    QUIET,
  );
  end = addPawnMoves(position, moves, end, west(front) & victims, forward(us) - 1, CAPTURE);
  end = addPawnMoves(position, moves, end, east(front) & victims, forward(us) + 1, CAPTURE);
  return position.enPassant === NO_SQUARE ? end : addEnPassant(position, moves, end);
}

/** One move to each of the given squares, or four promotions, by the pawn that stands `step` behind it. */
function addPawnMoves(
  position: Position,
  moves: Ints,
  end: Int,
  targets: Bitboard,
  step: Int,
  kind: Int,
): Int {
  for (; targets !== 0n; targets = withoutLowest(targets)) {
    const to = lowestSquare(targets);
    const from = to - step;
    if (breaksPin(position, from, to)) continue;
    if (contains(BACK_RANKS, to)) {
      for (let type = QUEEN; type >= KNIGHT; type--)
        moves[end++] = encodeMove(from, to, kind | promotionKind(type));
    } else {
      moves[end++] = encodeMove(from, to, kind);
    }
  }
  return end;
}

function addEnPassant(position: Position, moves: Ints, end: Int): Int {
  const us = position.sideToMove;
  const to = position.enPassant;
  for (
    let pawns = pawnAttacks(us ^ 1, to) & position.pieces(us, PAWN);
    pawns !== 0n;
    pawns = withoutLowest(pawns)
  ) {
    const from = lowestSquare(pawns);
    if (position.isSafeEnPassant(us, from, to)) moves[end++] = encodeMove(from, to, EN_PASSANT);
  }
  return end;
}

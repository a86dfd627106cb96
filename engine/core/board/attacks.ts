/** Attack and geometry tables. */
import { newBitboards, newInts } from "../platform/arrays.ts";
import {
  type Bitboard,
  bit,
  type Int,
  IS_COMPILED,
  lowestSquare,
  popCount,
  shiftLeft,
  subtract,
  topOfProduct,
} from "../platform/numbers.ts";
import {
  BACK_RANKS,
  contains,
  EVERYWHERE,
  FILE_A,
  FILE_H,
  fileThrough,
  RANK_1,
  withoutLowest,
} from "./bitboard.ts";
import { BISHOP_MAGICS, ROOK_MAGICS } from "./magics.ts";
import {
  BISHOP,
  type Color,
  fileOf,
  KNIGHT,
  makeSquare,
  type PieceType,
  QUEEN,
  ROOK,
  rankOf,
  type Square,
} from "./types.ts";

const KNIGHT_ATTACKS = newBitboards(64);
const KING_ATTACKS = newBitboards(64);
const PAWN_ATTACKS = newBitboards(2 * 64);
const BISHOP_RAYS = newBitboards(64);
const ROOK_RAYS = newBitboards(64);
const BETWEEN = newBitboards(64 * 64);
const RAYS_THROUGH = newBitboards(64 * 64);

// Magic bitboards. A slider is a bishop (0 to 63) or a rook (64 to 127) on a square.
const FIRST_ROOK = 64;
const SLIDERS = 128;
const BLOCKER_MASKS = newBitboards(SLIDERS);
const MAGICS = newBitboards(SLIDERS);
const SHIFTS = newInts(SLIDERS);
const FIRST_SLOTS = newInts(SLIDERS);
const SLIDER_ATTACKS = newBitboards(5248 + 102400);

export function knightAttacks(from: Square): Bitboard {
  return KNIGHT_ATTACKS[from];
}

export function kingAttacks(from: Square): Bitboard {
  return KING_ATTACKS[from];
}

export function pawnAttacks(color: Color, from: Square): Bitboard {
  return PAWN_ATTACKS[64 * color + from];
}

export function bishopAttacks(from: Square, occupied: Bitboard): Bitboard {
  return sliderAttacks(from, occupied);
}

export function rookAttacks(from: Square, occupied: Bitboard): Bitboard {
  return sliderAttacks(FIRST_ROOK + from, occupied);
}

/** For a bishop or a rook. */
export function lineAttacks(type: PieceType, from: Square, occupied: Bitboard): Bitboard {
  return sliderAttacks(FIRST_ROOK * (type - BISHOP) + from, occupied);
}

/** For any type but the pawn. */
export function pieceAttacks(type: PieceType, from: Square, occupied: Bitboard): Bitboard {
  if (type === KNIGHT) return knightAttacks(from);
  if (type <= ROOK) return lineAttacks(type, from, occupied);
  return type === QUEEN ? bishopAttacks(from, occupied) | rookAttacks(from, occupied) : kingAttacks(from);
}

/** The attacks of all these pieces, each moving as a bishop or as a rook. @inline */
export function lineAttacksOfAll(type: PieceType, sliders: Bitboard, occupied: Bitboard): Bitboard {
  let attacks = 0n;
  for (; sliders !== 0n; sliders = withoutLowest(sliders))
    attacks |= lineAttacks(type, lowestSquare(sliders), occupied);
  return attacks;
}

/** A slider's attacks on an empty board. */
export function bishopRays(from: Square): Bitboard {
  return BISHOP_RAYS[from];
}

export function rookRays(from: Square): Bitboard {
  return ROOK_RAYS[from];
}

/** The squares strictly between two squares; empty unless they share a line. */
export function between(a: Square, b: Square): Bitboard {
  return BETWEEN[64 * a + b];
}

/** The ray that starts beside `origin` and runs through `through` to the edge. */
export function rayThrough(origin: Square, through: Square): Bitboard {
  return RAYS_THROUGH[64 * origin + through];
}

function sliderAttacks(slider: Int, occupied: Bitboard): Bitboard {
  const slot = slotOf(slider, occupied);
  // Filling every slot with BigInt would hold up the start, so there each is filled when it is first needed.
  if (!IS_COMPILED && SLIDER_ATTACKS[slot] === 0n) SLIDER_ATTACKS[slot] = walkSlider(slider, occupied);
  return SLIDER_ATTACKS[slot];
}

function slotOf(slider: Int, occupied: Bitboard): Int {
  return FIRST_SLOTS[slider] + topOfProduct(occupied & BLOCKER_MASKS[slider], MAGICS[slider], SHIFTS[slider]);
}

function isOnBoard(file: Int, rank: Int): boolean {
  return ((file | rank) & ~7) === 0;
}

/** The squares reached by repeating a step, up to and including the first blocker. */
function walk(from: Square, fileStep: Int, rankStep: Int, blockers: Bitboard): Bitboard {
  let set = 0n;
  let file = fileOf(from) + fileStep;
  for (let rank = rankOf(from) + rankStep; isOnBoard(file, rank); file += fileStep, rank += rankStep) {
    set |= bit(makeSquare(file, rank));
    if (contains(blockers, makeSquare(file, rank))) break;
  }
  return set;
}

/** A walk with its three quarter turns. */
function walkAround(from: Square, x: Int, y: Int, blockers: Bitboard): Bitboard {
  return (
    walk(from, x, y, blockers) |
    walk(from, -y, x, blockers) |
    walk(from, -x, -y, blockers) |
    walk(from, y, -x, blockers)
  );
}

function walkSlider(slider: Int, blockers: Bitboard): Bitboard {
  return walkAround(slider & 63, 1, slider < FIRST_ROOK ? 1 : 0, blockers);
}

function defineLine(from: Square, fileStep: Int, rankStep: Int): void {
  const ray = walk(from, fileStep, rankStep, 0n);
  let passed = 0n;
  for (let to = from; passed !== ray; passed |= bit(to)) {
    to += 8 * rankStep + fileStep;
    BETWEEN[64 * from + to] = passed;
    RAYS_THROUGH[64 * from + to] = ray;
  }
}

function defineSquare(from: Square): void {
  KNIGHT_ATTACKS[from] = walkAround(from, 1, 2, EVERYWHERE) | walkAround(from, 2, 1, EVERYWHERE);
  KING_ATTACKS[from] = walkAround(from, 1, 0, EVERYWHERE) | walkAround(from, 1, 1, EVERYWHERE);
  PAWN_ATTACKS[from] = walk(from, 1, 1, EVERYWHERE) | walk(from, -1, 1, EVERYWHERE);
  PAWN_ATTACKS[64 + from] = walk(from, 1, -1, EVERYWHERE) | walk(from, -1, -1, EVERYWHERE);
  BISHOP_RAYS[from] = walkSlider(from, 0n);
  ROOK_RAYS[from] = walkSlider(FIRST_ROOK + from, 0n);
  for (let fileStep = -1; fileStep <= 1; fileStep++) {
    for (let rankStep = -1; rankStep <= 1; rankStep++) {
      if (fileStep !== 0 || rankStep !== 0) defineLine(from, fileStep, rankStep);
    }
  }
}

function defineSlider(slider: Int): void {
  const from = slider & 63;
  const isBishop = slider < FIRST_ROOK;
  // A piece on the last square of a ray shortens nothing.
  const rayEnds =
    ((FILE_A | FILE_H) & ~fileThrough(from)) | (BACK_RANKS & ~shiftLeft(RANK_1, 8 * rankOf(from)));
  const mask = (isBishop ? bishopRays(from) : rookRays(from)) & ~rayEnds;
  BLOCKER_MASKS[slider] = mask;
  MAGICS[slider] = isBishop ? BISHOP_MAGICS[from] : ROOK_MAGICS[from];
  SHIFTS[slider] = 64 - popCount(mask);
  if (slider + 1 < SLIDERS) FIRST_SLOTS[slider + 1] = FIRST_SLOTS[slider] + (1 << popCount(mask));
  if (!IS_COMPILED) return;
  let blockers = 0n;
  do {
    SLIDER_ATTACKS[slotOf(slider, blockers)] = walkSlider(slider, blockers);
    blockers = subtract(blockers, mask) & mask;
  } while (blockers !== 0n);
}

for (let square = 0; square < 64; square++) defineSquare(square);
for (let slider = 0; slider < SLIDERS; slider++) defineSlider(slider);

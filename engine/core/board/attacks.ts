/**
 * Attack and geometry tables. A function cannot return two halves without allocating, so all the
 * precomputed bitboards lie in one array and a look-up returns a handle, read with `lo` and `hi`.
 */
import { bitHi, bitLo, contains, popCount } from "./bitboard.ts";
import { BISHOP_MAGICS, ROOK_MAGICS } from "./magics.ts";
import {
  BISHOP_STEPS,
  blockerMask,
  forEachSubset,
  type Halves,
  KING_STEPS,
  KNIGHT_STEPS,
  leap,
  ROOK_STEPS,
  type Step,
  slide,
} from "./rays.ts";
import {
  BISHOP,
  BLACK,
  type Color,
  KING,
  KNIGHT,
  type PieceType,
  ROOK,
  type Square,
  WHITE,
} from "./types.ts";

export type SetHandle = number;

// Where each table starts in SETS; a bitboard takes two slots.
const KNIGHTS = 0;
const KINGS = 128;
const BISHOP_RAYS = 256;
const ROOK_RAYS = 384;
const PAWNS = 512;
const BETWEEN = 768;
const RAYS_THROUGH = 8960;
const SLIDERS = 17152;
const SLIDER_SETS = 5248 + 102400;

const SETS = new Int32Array(SLIDERS + 2 * SLIDER_SETS);

export const lo = (set: SetHandle): number => SETS[set];
export const hi = (set: SetHandle): number => SETS[set | 1];

export const knightAttacks = (from: Square): SetHandle => KNIGHTS + (from << 1);
export const kingAttacks = (from: Square): SetHandle => KINGS + (from << 1);
export const pawnAttacks = (color: Color, from: Square): SetHandle => PAWNS + (color << 7) + (from << 1);

/** A slider's attacks on an empty board. */
export const bishopRays = (from: Square): SetHandle => BISHOP_RAYS + (from << 1);
export const rookRays = (from: Square): SetHandle => ROOK_RAYS + (from << 1);

/** The squares strictly between two squares; empty unless they share a line. */
export const between = (a: Square, b: Square): SetHandle => BETWEEN + (a << 7) + (b << 1);

/** The ray that starts beside `origin` and runs through `through` to the edge. */
export const rayThrough = (origin: Square, through: Square): SetHandle =>
  RAYS_THROUGH + (origin << 7) + (through << 1);

export const setContains = (set: SetHandle, square: Square): boolean =>
  ((SETS[set | (square >> 5)] >> square) & 1) !== 0;

// Magic bitboards on halves: the blockers, multiplied and shifted, number the slider's attack set.
// Eight slots per square, bishops first.
const MASK_LO = 0;
const MASK_HI = 1;
const MAGIC_LO = 2;
const MAGIC_HI = 3;
const SHIFT = 4;
const FIRST_SET = 5;
const ROOK_RECORDS = 512;
const MAGICS = new Int32Array(2 * ROOK_RECORDS);

function sliderAttacks(record: number, occupiedLo: number, occupiedHi: number): SetHandle {
  const hash =
    Math.imul(occupiedLo & MAGICS[record | MASK_LO], MAGICS[record | MAGIC_LO]) ^
    Math.imul(occupiedHi & MAGICS[record | MASK_HI], MAGICS[record | MAGIC_HI]);
  return (MAGICS[record | FIRST_SET] + ((hash >>> MAGICS[record | SHIFT]) << 1)) | 0;
}

export const bishopAttacks = (from: Square, occupiedLo: number, occupiedHi: number): SetHandle =>
  sliderAttacks(from << 3, occupiedLo, occupiedHi);

export const rookAttacks = (from: Square, occupiedLo: number, occupiedHi: number): SetHandle =>
  sliderAttacks(ROOK_RECORDS | (from << 3), occupiedLo, occupiedHi);

/** Whether a piece other than a pawn attacks `to` from `from`. */
export function reaches(
  type: PieceType,
  from: Square,
  to: Square,
  occupiedLo: number,
  occupiedHi: number,
): boolean {
  if (type === KNIGHT) return setContains(knightAttacks(from), to);
  if (type === KING) return setContains(kingAttacks(from), to);
  const aligned =
    (type !== ROOK && setContains(bishopRays(from), to)) ||
    (type !== BISHOP && setContains(rookRays(from), to));
  const path = between(from, to);
  return aligned && ((lo(path) & occupiedLo) | (hi(path) & occupiedHi)) === 0;
}

function define(set: SetHandle, squares: Halves): void {
  SETS[set] = squares.lo;
  SETS[set + 1] = squares.hi;
}

function defineLines(from: Square): void {
  for (const step of KING_STEPS) {
    const ray = slide(from, [step], 0, 0);
    const passed = { lo: 0, hi: 0 };
    const stride = step.rank * 8 + step.file;
    for (let to = from + stride; to >= 0 && to < 64 && contains(ray.lo, ray.hi, to); to += stride) {
      define(between(from, to), passed);
      define(rayThrough(from, to), ray);
      passed.lo |= bitLo(to);
      passed.hi |= bitHi(to);
    }
  }
}

interface LineCase {
  readonly blockers: Halves;
  readonly attacks: Halves;
}

function attacksAlong(from: Square, steps: readonly Step[]): LineCase[] {
  const cases: LineCase[] = [];
  forEachSubset(blockerMask(from, steps), (lo, hi) =>
    cases.push({ blockers: { lo, hi }, attacks: slide(from, steps, lo, hi) }),
  );
  return cases;
}

function definePairs(record: number, one: LineCase, others: readonly LineCase[]): void {
  for (let index = 0; index < others.length; index++) {
    const { blockers, attacks } = others[index];
    const set = sliderAttacks(record, one.blockers.lo | blockers.lo, one.blockers.hi | blockers.hi);
    SETS[set] = one.attacks.lo | attacks.lo;
    SETS[set + 1] = one.attacks.hi | attacks.hi;
  }
}

/** Returns the first handle that is still free. */
function defineSlider(
  records: number,
  magics: readonly number[],
  steps: Step[],
  firstSet: SetHandle,
): SetHandle {
  let free = firstSet;
  for (let from = 0; from < 64; from++) {
    const record = records + (from << 3);
    const mask = blockerMask(from, steps);
    const bits = popCount(mask.lo, mask.hi);
    MAGICS.set([mask.lo, mask.hi, magics[2 * from], magics[2 * from + 1], 32 - bits, free], record);
    // The slider's two lines do not affect each other, so each is walked once and the results are paired.
    const [first, second] = [0, 1].map((line) => attacksAlong(from, [steps[line], steps[line + 2]]));
    for (const one of first) definePairs(record, one, second);
    free += 2 << bits;
  }
  return free;
}

const WHITE_PAWN_STEPS = BISHOP_STEPS.filter((step) => step.rank > 0);
const BLACK_PAWN_STEPS = BISHOP_STEPS.filter((step) => step.rank < 0);

for (let from = 0; from < 64; from++) {
  define(knightAttacks(from), leap(from, KNIGHT_STEPS));
  define(kingAttacks(from), leap(from, KING_STEPS));
  define(pawnAttacks(WHITE, from), leap(from, WHITE_PAWN_STEPS));
  define(pawnAttacks(BLACK, from), leap(from, BLACK_PAWN_STEPS));
  define(bishopRays(from), slide(from, BISHOP_STEPS, 0, 0));
  define(rookRays(from), slide(from, ROOK_STEPS, 0, 0));
  defineLines(from);
}
defineSlider(ROOK_RECORDS, ROOK_MAGICS, ROOK_STEPS, defineSlider(0, BISHOP_MAGICS, BISHOP_STEPS, SLIDERS));

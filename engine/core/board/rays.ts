/** Attacks found the slow way, by walking the board. They fill the tables at start-up. */
import { bitHi, bitLo, contains } from "./bitboard.ts";
import { fileOf, makeSquare, rankOf, type Square } from "./types.ts";

export interface Halves {
  lo: number;
  hi: number;
}

export interface Step {
  readonly file: number;
  readonly rank: number;
}

/** A step with its three quarter turns. */
function turns(file: number, rank: number): Step[] {
  return [
    { file, rank },
    { file: 0 - rank, rank: file },
    { file: 0 - file, rank: 0 - rank },
    { file: rank, rank: 0 - file },
  ];
}

export const ROOK_STEPS = turns(1, 0);
export const BISHOP_STEPS = turns(1, 1);
export const KING_STEPS = [...ROOK_STEPS, ...BISHOP_STEPS];
export const KNIGHT_STEPS = [...turns(1, 2), ...turns(2, 1)];

const onBoard = (file: number, rank: number): boolean => ((file | rank) & ~7) === 0;

/** The squares reached by repeating each step, up to and including the first blocker. */
export function slide(from: Square, steps: readonly Step[], blockersLo: number, blockersHi: number): Halves {
  let lo = 0;
  let hi = 0;
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index];
    let file = fileOf(from) + step.file;
    let rank = rankOf(from) + step.rank;
    for (; onBoard(file, rank); file += step.file, rank += step.rank) {
      const square = makeSquare(file, rank);
      lo |= bitLo(square);
      hi |= bitHi(square);
      if (contains(blockersLo, blockersHi, square)) break;
    }
  }
  return { lo, hi };
}

export const leap = (from: Square, steps: readonly Step[]): Halves => slide(from, steps, -1, -1);

/** The squares on which a piece can shorten a slider's reach: its rays without their last squares. */
export function blockerMask(from: Square, steps: readonly Step[]): Halves {
  const rays = slide(from, steps, 0, 0);
  const edgeFiles = (0x81818181 | 0) & ~(0x01010101 << fileOf(from));
  const firstRank = rankOf(from) === 0 ? 0 : 0xff;
  const lastRank = rankOf(from) === 7 ? 0 : 0xff << 24;
  return { lo: rays.lo & ~(edgeFiles | firstRank), hi: rays.hi & ~(edgeFiles | lastRank) };
}

export function forEachSubset(mask: Halves, visit: (lo: number, hi: number) => void): void {
  let hi = 0;
  do {
    let lo = 0;
    do {
      visit(lo, hi);
      lo = (lo - mask.lo) & mask.lo;
    } while (lo !== 0);
    hi = (hi - mask.hi) & mask.hi;
  } while (hi !== 0);
}

/** Writes engine/board/magics.ts. Run with `npx tsx build/find-magics.ts`, then `npm run format`. */
import { writeFileSync } from "node:fs";
import { popCount } from "../engine/core/board/bitboard.ts";
import {
  BISHOP_STEPS,
  blockerMask,
  forEachSubset,
  ROOK_STEPS,
  type Step,
  slide,
} from "../engine/core/board/rays.ts";
import type { Square } from "../engine/core/board/types.ts";
import { Random } from "../engine/random.ts";

const random = new Random(1995);
const sparseInt = (): number => random.int32() & random.int32() & random.int32();

/** Tries multipliers until no two blocker sets with different attacks share a slot. */
function findMagic(square: Square, steps: readonly Step[]): number[] {
  const mask = blockerMask(square, steps);
  const bits = popCount(mask.lo, mask.hi);
  const cases: { lo: number; hi: number; attacks: number }[] = [];
  const attackIds = new Map<string, number>();
  forEachSubset(mask, (lo, hi) => {
    const name = JSON.stringify(slide(square, steps, lo, hi));
    if (!attackIds.has(name)) attackIds.set(name, attackIds.size);
    cases.push({ lo, hi, attacks: attackIds.get(name) ?? 0 });
  });
  random.shuffle(cases);
  const filledInTry = new Int32Array(1 << bits);
  const slots = new Int32Array(1 << bits);
  for (let attempt = 1; ; attempt++) {
    const magicLo = sparseInt();
    const magicHi = sparseInt();
    const fits = cases.every(({ lo, hi, attacks }) => {
      const slot = (Math.imul(lo, magicLo) ^ Math.imul(hi, magicHi)) >>> (32 - bits);
      if (filledInTry[slot] === attempt) return slots[slot] === attacks;
      filledInTry[slot] = attempt;
      slots[slot] = attacks;
      return true;
    });
    if (fits) return [magicLo, magicHi];
  }
}

function table(name: string, steps: readonly Step[]): string {
  const magics = Array.from({ length: 64 }, (_, square) => findMagic(square, steps)).flat();
  const literals = magics.map((magic) => `0x${(magic >>> 0).toString(16).padStart(8, "0")}`);
  return `export const ${name}: readonly number[] = [${literals.join(", ")}];\n`;
}

writeFileSync(
  "engine/board/magics.ts",
  [
    "// Written by build/find-magics.ts: for each square, the multipliers of the low and the high half.\n",
    table("BISHOP_MAGICS", BISHOP_STEPS),
    table("ROOK_MAGICS", ROOK_STEPS),
  ].join("\n"),
);

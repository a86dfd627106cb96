/**
 * Integers and bitboards in plain TypeScript. Each file here has a twin, NAME.as.ts, which the WebAssembly
 * build reads in its place. The contracts stand on this side.
 */

/** Must stay within 32 signed bits: WebAssembly wraps, JavaScript does not. */
export type Int = number;

/** Takes & | ^ ~ and ===. The result of ~ is negative here, so it must meet an & with a plain set. */
export type Bitboard = bigint;

export const IS_COMPILED: boolean = false;

export function min(a: Int, b: Int): Int {
  return a < b ? a : b;
}

export function max(a: Int, b: Int): Int {
  return a > b ? a : b;
}

export function abs(value: Int): Int {
  return Math.abs(value);
}

/** Rounds towards zero. The divisor must not be 0. */
export function divide(dividend: Int, divisor: Int): Int {
  return (dividend / divisor) | 0;
}

/** Rounds towards zero. The result must fit an Int. */
export function truncate(value: number): Int {
  return value | 0;
}

/** The low 32 bits of the product. */
export function multiplyWrapping(a: Int, b: Int): Int {
  return Math.imul(a, b);
}

const PLACES = Array.from({ length: 64 }, (_, places) => BigInt(places));
const BITS = BigUint64Array.from(PLACES, (places) => 1n << places);

/** One bitboard seen both ways, which takes it apart far quicker than BigInt arithmetic does. */
const WHOLE = new BigUint64Array(1);
const WORDS = new Int32Array(WHOLE.buffer);

export function bit(square: Int): Bitboard {
  return BITS[square];
}

/** 1 if the square is in the set, else 0. */
export function bitAt(set: Bitboard, square: Int): Int {
  WHOLE[0] = set;
  return (WORDS[square >> 5] >> square) & 1;
}

/** The shifts take 0 to 63 places. */
export function shiftLeft(set: Bitboard, places: Int): Bitboard {
  return BigInt.asUintN(64, set << PLACES[places]);
}

export function shiftRight(set: Bitboard, places: Int): Bitboard {
  return set >> PLACES[places];
}

/** Takes -63 to 63 places. */
export function rotateLeft(set: Bitboard, places: Int): Bitboard {
  return shiftLeft(set, places & 63) | shiftRight(set, -places & 63);
}

export function subtract(a: Bitboard, b: Bitboard): Bitboard {
  return BigInt.asUintN(64, a - b);
}

/** The product's 64 bits, shifted right by 33 to 63 places. */
export function topOfProduct(a: Bitboard, b: Bitboard, shift: Int): Int {
  WHOLE[0] = BigInt.asUintN(64, a * b);
  return WORDS[1] >>> (shift - 32);
}

export function lowWord(value: Bitboard): Int {
  WHOLE[0] = value;
  return WORDS[0];
}

export function highWord(value: Bitboard): Int {
  WHOLE[0] = value;
  return WORDS[1];
}

export function fromWords(low: Int, high: Int): Bitboard {
  WORDS[0] = low;
  WORDS[1] = high;
  return WHOLE[0];
}

/** The set must not be empty. */
export function lowestSquare(set: Bitboard): Int {
  WHOLE[0] = set;
  const low = WORDS[0];
  return low !== 0 ? 31 - Math.clz32(low & -low) : 63 - Math.clz32(WORDS[1] & -WORDS[1]);
}

export function popCount(set: Bitboard): Int {
  WHOLE[0] = set;
  let count = 0;
  for (let word = WORDS[0]; word !== 0; word &= word - 1) count++;
  for (let word = WORDS[1]; word !== 0; word &= word - 1) count++;
  return count;
}

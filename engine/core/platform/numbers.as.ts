/** Integers and bitboards in WebAssembly, each in one register. numbers.ts has the contracts. */

export type Int = i32;
export type Bitboard = u64;

export const IS_COMPILED: boolean = true;

export function min(a: Int, b: Int): Int {
  return select<Int>(a, b, a < b);
}

export function max(a: Int, b: Int): Int {
  return select<Int>(a, b, a > b);
}

export function abs(value: Int): Int {
  return max(value, -value);
}

export function divide(dividend: Int, divisor: Int): Int {
  return dividend / divisor;
}

export function truncate(value: number): Int {
  return i32(value);
}

export function multiplyWrapping(a: Int, b: Int): Int {
  return a * b;
}

export function bit(square: Int): Bitboard {
  return u64(1) << u64(u32(square));
}

export function bitAt(set: Bitboard, square: Int): Int {
  return i32(shiftRight(set, square)) & 1;
}

export function shiftLeft(set: Bitboard, places: Int): Bitboard {
  return set << u64(u32(places));
}

export function shiftRight(set: Bitboard, places: Int): Bitboard {
  return set >> u64(u32(places));
}

export function rotateLeft(set: Bitboard, places: Int): Bitboard {
  return rotr<u64>(set, u64(u32(-places)));
}

export function subtract(a: Bitboard, b: Bitboard): Bitboard {
  return a - b;
}

export function topOfProduct(a: Bitboard, b: Bitboard, shift: Int): Int {
  return i32(shiftRight(a * b, shift));
}

export function lowWord(value: Bitboard): Int {
  return i32(value);
}

export function highWord(value: Bitboard): Int {
  return i32(value >> 32);
}

export function fromWords(low: Int, high: Int): Bitboard {
  return u64(u32(low)) | (u64(u32(high)) << 32);
}

export function lowestSquare(set: Bitboard): Int {
  return i32(ctz(set));
}

export function popCount(set: Bitboard): Int {
  return i32(popcnt(set));
}

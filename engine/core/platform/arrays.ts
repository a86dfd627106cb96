/**
 * Arrays of fixed length in plain TypeScript. They start as zeros and offer `[]`, `length` and `fill`.
 * An index must have no side effect where it is also assigned to, as in `a[n++] += 1`.
 */
import type { Int } from "./numbers.ts";

export type Bytes = Uint8Array;
export type Shorts = Int16Array;
export type Ints = Int32Array;
export type Doubles = Float64Array;
export type Bitboards = BigUint64Array;
export type List<T> = T[];

export function newBytes(length: Int): Bytes {
  return new Uint8Array(length);
}

export function newShorts(length: Int): Shorts {
  return new Int16Array(length);
}

export function newInts(length: Int): Ints {
  return new Int32Array(length);
}

export function newDoubles(length: Int): Doubles {
  return new Float64Array(length);
}

export function newBitboards(length: Int): Bitboards {
  return new BigUint64Array(length);
}

export function newList<T>(length: Int, create: (index: Int) => T): List<T> {
  return Array.from({ length }, (_, index) => create(index));
}

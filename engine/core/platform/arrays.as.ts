/**
 * Arrays in WebAssembly: the address of the first element, with the length in the word before it.
 * The asserts are the bounds checks, and only the build for the tests keeps them.
 */
import type { Int } from "./numbers.ts";

const CACHE_LINE: usize = 64;

/** Nothing is ever freed, so new memory is still zero, and takes no room until it is used. */
function allocate(length: Int, elementBytes: usize): usize {
  const start = (heap.alloc(usize(length) * elementBytes + CACHE_LINE) + CACHE_LINE) & ~(CACHE_LINE - 1);
  store<Int>(start - sizeof<Int>(), length);
  return start;
}

/** Elements are widened when they are read, so that the sum of two does not wrap. */
@unmanaged
export class Cells<Stored, Value> {
  get length(): Int {
    return load<Int>(changetype<usize>(this) - sizeof<Int>());
  }

  @operator("[]")
  get(index: Int): Value {
    return load<Stored>(this.addressOf(index, 1));
  }

  @operator("[]=")
  set(index: Int, value: Value): void {
    store<Stored>(this.addressOf(index, 1), value as Stored);
  }

  fill(value: Value): void {
    if (value === 0) memory.fill(changetype<usize>(this), 0, this.length * sizeof<Stored>());
    else for (let index = 0; index < this.length; index++) this[index] = value;
  }

  /** Where `count` elements from `index` on lie. For platform/ alone. */
  addressOf(index: Int, count: Int): usize {
    if (!ASC_NO_ASSERT) assert(index >= 0 && index + count <= this.length);
    return changetype<usize>(this) + index * sizeof<Stored>();
  }
}

export type Bytes = Cells<u8, Int>;
export type Shorts = Cells<i16, Int>;
export type Ints = Cells<Int, Int>;
export type Doubles = Cells<f64, f64>;
export type Bitboards = Cells<u64, u64>;
export type List<T> = StaticArray<T>;

export function newBytes(length: Int): Bytes {
  return changetype<Bytes>(allocate(length, 1));
}

export function newShorts(length: Int): Shorts {
  return changetype<Shorts>(allocate(length, 2));
}

export function newInts(length: Int): Ints {
  return changetype<Ints>(allocate(length, 4));
}

export function newDoubles(length: Int): Doubles {
  return changetype<Doubles>(allocate(length, 8));
}

export function newBitboards(length: Int): Bitboards {
  return changetype<Bitboards>(allocate(length, 8));
}

export function newList<T>(length: Int, create: (index: Int) => T): List<T> {
  const list = new StaticArray<T>(length);
  for (let index = 0; index < length; index++) list[index] = create(index);
  return list;
}

/** How JavaScript reaches an array that the core hands out. Never compiled: it knows arrays.as.ts from outside. */

interface TypedArrayClass<T> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
}

/** The plain core, which has no memory of its own, hands out the array itself, and the compiled one its address. */
export function viewOf<T>(type: TypedArrayClass<T>, array: T, memory: WebAssembly.Memory | undefined): T {
  if (!memory) return array;
  const address = array as number;
  return new type(memory.buffer, address, new DataView(memory.buffer).getInt32(address - 4, true));
}

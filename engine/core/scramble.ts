/** The arithmetic of the project's random numbers: a Weyl sequence through an integer hash. */
import { type Int, multiplyWrapping } from "./platform/numbers.ts";

export function nextInSequence(state: Int): Int {
  return (state - 0x61c88647) | 0;
}

/** The finaliser of MurmurHash3 (public domain), with its factors as signed numbers. */
export function scramble(value: Int): Int {
  let bits = multiplyWrapping(value ^ (value >>> 16), -0x7a143595);
  bits = multiplyWrapping(bits ^ (bits >>> 13), -0x3d4d51cb);
  return bits ^ (bits >>> 16);
}

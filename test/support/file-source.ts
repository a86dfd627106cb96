import { readFileSync } from "node:fs";
import { basename } from "node:path";
import fc from "fast-check";
import type { ByteSource } from "../../engine/files/byte-source.ts";

export function memorySource(name: string, bytes: Uint8Array): ByteSource {
  return {
    name,
    size: bytes.length,
    read(offset, target) {
      const piece = bytes.subarray(offset, offset + target.length);
      target.set(piece);
      return piece.length;
    },
  };
}

export const fileSource = (path: string): ByteSource => memorySource(basename(path), readFileSync(path));

/** Copies of a file with some bytes overwritten, many of them near the start, and now and then cut. */
export function damagedCopies(bytes: Uint8Array): fc.Arbitrary<Uint8Array> {
  const offset = fc.oneof(fc.nat(Math.min(bytes.length, 128) - 1), fc.nat(bytes.length - 1));
  const edits = fc.array(fc.tuple(offset, fc.nat(255)), { minLength: 1, maxLength: 6 });
  const cut = fc.oneof(
    { weight: 5, arbitrary: fc.constant(0) },
    { weight: 1, arbitrary: fc.nat(bytes.length) },
  );
  return fc.tuple(edits, cut).map(([changes, lost]) => {
    const copy = Uint8Array.from(bytes);
    for (const [at, value] of changes) copy[at] = value;
    return copy.subarray(0, copy.length - lost);
  });
}

import { renameSync, writeFileSync } from "node:fs";

/** A kill leaves the old file or the new one, never half of one. */
export function writeAtomically(path: string, contents: Uint8Array | string): void {
  writeFileSync(`${path}.new`, contents);
  renameSync(`${path}.new`, path);
}

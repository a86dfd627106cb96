import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

let collect: (() => void) | undefined;

/** A search allocates next to nothing, so V8 would not collect by itself, not even a replaced hash table. */
export function collectGarbage(): void {
  if (!collect) setFlagsFromString("--expose-gc");
  collect ??= runInNewContext("gc") as () => void;
  // The first collection finds the buffer dead; the second waits until it has been freed.
  collect();
  collect();
}

/** V8 would let each thread's young generation grow to 48 MB, for the few objects that commands and reports make. */
export function keepHeapSmall(): void {
  setFlagsFromString("--semi-space-growth-factor=1");
}

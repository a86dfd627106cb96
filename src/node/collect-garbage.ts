import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** A search allocates nothing, so nothing else would ever collect a table that has been replaced. */
export function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  const collect: () => void = runInNewContext("gc");
  // The first collection finds the buffer dead; the second waits until it has been freed.
  collect();
  collect();
}

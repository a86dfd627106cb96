import { setFlagsFromString } from "node:v8";

/**
 * The hot path is made of many tiny functions, more than V8 inlines by default. A larger budget is worth
 * about a sixth of the speed. Call it after start-up: changed flags make Node discard its code cache.
 */
export function tuneCompiler(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=3000");
  setFlagsFromString("--max-inlined-bytecode-size-absolute=20000");
  // Hot functions here are entered anew all the time, so swapping code in mid-loop only makes V8 compile twice.
  setFlagsFromString("--no-use-osr");
}

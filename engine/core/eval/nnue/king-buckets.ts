/** King buckets: sets of input weights, of which a side's king chooses one. The built-in network has only one. */
import type { Square } from "../../board/types.ts";
import type { Int } from "../../platform/numbers.ts";

export const MAX_KING_BUCKETS = 4;

/** `king` is the square as its own side sees it. */
export function kingBucketOf(king: Square, kingBuckets: Int): Int {
  if (kingBuckets === 1) return 0;
  if (kingBuckets === 2) return king < 8 ? 0 : 1;
  return king < 2 ? 0 : king < 8 ? 1 : king < 16 ? 2 : 3;
}

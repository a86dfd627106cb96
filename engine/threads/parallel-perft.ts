import type { Move } from "../core/board/move.ts";
import type { PerftRequest, Report } from "./messages.ts";
import type { SearchThread } from "./search-thread.ts";

/** Each thread reports its part of every root move, so a move is done when the last of them has passed it. */
export async function countTogether(
  threads: readonly SearchThread[],
  request: PerftRequest,
  onMove?: (move: Move, leaves: number) => void,
): Promise<number> {
  const counter = threads.length > 1 ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  const parts = new Map<Move, number[]>();
  const onReport = (report: Report): void => {
    if (report.kind !== "perft move") return;
    const counts = [...(parts.get(report.move) ?? []), report.leaves];
    parts.set(report.move, counts);
    if (counts.length === threads.length) onMove?.(report.move, sum(counts));
  };
  return sum(await Promise.all(threads.map((thread) => thread.call({ ...request, counter }, onReport))));
}

const sum = (counts: readonly number[]): number => counts.reduce((total, count) => total + count);

/** What the core asks of the JavaScript around it. In WebAssembly these are the module's imports. */
import type { Int } from "./numbers.ts";

export interface CoreHost {
  /** Looks a key up in the transposition table. After a hit, search/transposition.ts has the entry. */
  probe(lowKey: Int, highKey: Int): boolean;
  /** The hints are the best move, and above its 16 bits the static evaluation. */
  store(lowKey: Int, highKey: Int, draft: Int, kind: Int, score: Int, hints: Int): void;
  /** Returns how many more nodes may be searched before it is asked again; 0 stops the search. */
  poll(nodes: number): Int;
  /** The score of the position on the board, or NO_SCORE. */
  probeTablebase(ply: Int): Int;
  /** Shows the position on the board, which was just evaluated. Returns how many evaluations later the next is due. */
  sample(evaluation: Int): Int;
}

export let host: CoreHost;

export function connect(newHost: CoreHost): void {
  host = newHost;
}

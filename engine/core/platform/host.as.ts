/** The module's imports. host.ts has the contracts. */
import type { Int } from "./numbers.ts";

export namespace host {
  export declare function probe(lowKey: Int, highKey: Int): boolean;
  export declare function store(
    lowKey: Int,
    highKey: Int,
    draft: Int,
    kind: Int,
    score: Int,
    hints: Int,
  ): void;
  export declare function poll(nodes: number): Int;
  export declare function probeTablebase(ply: Int): Int;
  export declare function sample(evaluation: Int): Int;
}

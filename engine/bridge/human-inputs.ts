import { GLANCE_FIELDS } from "../core/human/glance.ts";
import { REMEMBERED_PLIES } from "../core/human/memory.ts";
import { viewOf } from "../core/platform/views.ts";
import type { CoreExports, CoreInstance } from "./targets.ts";

/** Lists of rows: the position's, then one for each move. List `n` runs from `starts[n]` to `starts[n + 1]`. */
export interface Facts {
  readonly rows: Int16Array;
  readonly starts: Int32Array;
  readonly moveCount: number;
}

/**
 * The human model's inputs for the position on a core's board, in play and in training alike. Moves are in the
 * order of `legalMoves`. What a call returns is overwritten by the next.
 */
export class HumanInputs {
  private readonly core: CoreExports;
  private readonly glances: Int16Array;
  private readonly rows: Int16Array;
  private readonly starts: Int32Array;

  constructor({ exports, memory }: CoreInstance) {
    this.core = exports;
    this.glances = viewOf(Int16Array, exports.glancesArray(), memory);
    this.rows = viewOf(Int16Array, exports.factRowsArray(), memory);
    this.starts = viewOf(Int32Array, exports.factStartsArray(), memory);
  }

  /** The costly half, which training stores. core/human/glance.ts names the fields. */
  glance(): Int16Array {
    return this.glances.subarray(0, this.core.glance() * GLANCE_FIELDS);
  }

  facts(glances: Int16Array, rememberedPlies = REMEMBERED_PLIES): Facts {
    this.glances.set(glances);
    return { rows: this.rows, starts: this.starts, moveCount: this.core.listFacts(rememberedPlies) };
  }
}

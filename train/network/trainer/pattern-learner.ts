import { loadNetwork } from "../../../engine/bridge/network.ts";
import { type CoreExports, compiledTarget } from "../../../engine/bridge/targets.ts";
import { NO_SQUARE } from "../../../engine/core/board/types.ts";
import { MOST_PATTERNS, PATTERN_WIDTH } from "../../../engine/core/eval/patterns/rows.ts";
import { viewOf } from "../../../engine/core/platform/views.ts";
import type { Network } from "../../../engine/formats/network-shape.ts";
import { decodePieces, sideToMoveAt } from "../data/record.ts";
import type { Kernel } from "./kernel.ts";
import { type Model, SCORE_SCALE } from "./model.ts";

export interface PatternSetup {
  /** The engine's, compiled. */
  readonly core: Uint8Array<ArrayBuffer>;
  /** If only the patterns learn: the network that they correct. The core runs it far quicker than the trainer could. */
  readonly heldNetwork?: Network;
  readonly thread: number;
}

/** As in kernel/patterns.as.ts. */
const LIST_AT = 3 * 4 * PATTERN_WIDTH;

/** The core only looks at positions here, and so never calls its host. */
const NO_HOST = { probe: () => false, store() {}, poll: () => 0, probeTablebase: () => 0, sample: () => 0 };

/** Takes one sample at a time through the pattern network. The engine's own core finds the patterns. */
export class PatternLearner {
  private readonly core: CoreExports;
  private readonly found: Int32Array;
  private readonly list: Int32Array;
  private readonly weights: number;
  private readonly gradient: number;
  private readonly scratch: number;
  private readonly pieces = new Uint8Array(64);
  private readonly squares = new Uint8Array(64);
  private count = 0;
  private score = 0;

  constructor(
    { core, heldNetwork, thread }: PatternSetup,
    private readonly kernel: Kernel,
    model: Model,
  ) {
    const instance = compiledTarget(core)(NO_HOST);
    loadNetwork(instance, heldNetwork);
    const { exports, memory } = instance;
    this.core = exports;
    this.found = viewOf(Int32Array, exports.patternListArray(), memory);
    this.weights = 4 * model.layout.patternsAt;
    this.gradient = model.gradient(thread).byteOffset + this.weights;
    this.scratch = model.patternScratchAddress(thread);
    this.list = new Int32Array(model.memory.buffer, this.scratch + LIST_AT, MOST_PATTERNS);
  }

  /** Makes the record at `at` the sample that the other methods work on. */
  find(records: Uint8Array, at: number): void {
    const { core, pieces, squares, list, found } = this;
    core.clearBoard();
    const men = decodePieces(records, at, pieces, squares);
    for (let man = 0; man < men; man++) core.place(pieces[man], squares[man]);
    core.start(sideToMoveAt(records, at), NO_SQUARE, 0);
    const count = core.findPatterns();
    for (let index = 0; index < count; index++) list[index] = found[index];
    this.count = count;
  }

  heldScore(): number {
    return this.core.placementScore() / SCORE_SCALE;
  }

  /** Returns the corrected score. */
  forward(score: number): number {
    this.score = score;
    return this.kernel.forwardPatterns(this.weights, this.scratch, this.count, score);
  }

  /** Takes the loss's slope at the last corrected score, and returns that at the score before. */
  backward(slope: number): number {
    return this.kernel.backwardPatterns(
      this.weights,
      this.gradient,
      this.scratch,
      this.count,
      this.score,
      slope,
    );
  }
}

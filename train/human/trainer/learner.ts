import type { Facts } from "../../../engine/bridge/human-inputs.ts";
import { MAX_MOVES } from "../../../engine/core/board/move.ts";
import { LIST_STARTS, ROWS } from "../../../engine/core/human/rows.ts";
import {
  type Ranker,
  type RankerShape,
  ratingInput,
  tablesOf,
  weightCount,
} from "../../../engine/play/human/ranker.ts";
import type { Random } from "../../../engine/play/random.ts";
import type { Kernel as NetworkKernel } from "../../network/trainer/kernel.ts";

/** The exports of kernel.as.ts. */
interface Kernel extends Pick<NetworkKernel, "adamW"> {
  firstFreeByte(): number;
  setShape(trunk: number, width: number, hidden: number, gradientOffset: number): void;
  setTables(...addresses: number[]): void;
  forward(rows: number, starts: number, moves: number, rating: number, logits: number): void;
  backward(rows: number, starts: number, moves: number, rating: number, slopes: number): void;
}

/** A position, with the move that was played. */
export interface Sample {
  readonly facts: Facts;
  readonly rating: number;
  readonly played: number;
  /** Logits that the ranker's own are added to. */
  readonly prior?: ArrayLike<number>;
}

const MEMORY_PAGES = 1024;
const WEIGHT_DECAY = 0.1;
const LARGEST_WEIGHT = 4;
/** Most moves have next to no slope. Those below this are drawn by lot and given this one, which keeps the mean. */
const SMALLEST_SLOPE = 0.02;
const INITIAL_SPREAD = { position: 0.05, context: 0.02, move: 0.03, hidden: 0.12, output: 0.15 };

/** A ranker in the kernel's memory, which learns by cross-entropy with AdamW. */
export class Learner {
  readonly ranker: Ranker;
  readonly gradient: Float32Array;
  private readonly kernel: Kernel;
  private readonly rows: Int16Array;
  private readonly starts: Int32Array;
  /** The logits, then the likelihoods, then the slopes. */
  private readonly values: Float32Array;

  constructor(
    code: Uint8Array<ArrayBuffer>,
    shape: RankerShape,
    private readonly random: Random,
  ) {
    const memory = new WebAssembly.Memory({ initial: MEMORY_PAGES, maximum: MEMORY_PAGES, shared: true });
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(code), { env: { memory } });
    this.kernel = { ...exports } as unknown as Kernel;
    let end = this.kernel.firstFreeByte();
    const floats = (length: number): Float32Array => {
      end += 4 * length;
      return new Float32Array(memory.buffer, end - 4 * length, length);
    };
    // In the order that adamW expects, with its two moments in between.
    const count = weightCount(shape);
    this.ranker = { shape, weights: floats(count) };
    floats(2 * count);
    this.gradient = floats(count);
    this.values = floats(MAX_MOVES);
    this.starts = new Int32Array(memory.buffer, end, LIST_STARTS.length);
    this.rows = new Int16Array(memory.buffer, end + this.starts.byteLength, ROWS.length);

    const tables = tablesOf(this.ranker);
    this.kernel.setShape(4 * shape.trunk, 4 * shape.width, 4 * shape.hidden, 12 * count);
    this.kernel.setTables(...Object.values(tables).map((table) => table.byteOffset));
    for (const [name, spread] of Object.entries(INITIAL_SPREAD)) {
      const table = tables[name as keyof typeof tables];
      for (let at = 0; at < table.length; at++)
        table[at] = spread * Math.sqrt(3) * (2 * random.fraction() - 1);
    }
  }

  /** Each move's likelihood, until the next call. */
  predict({ facts, rating, prior }: Omit<Sample, "played">): Float32Array {
    const { rows, starts } = this;
    const { moveCount } = facts;
    const values = this.values.subarray(0, moveCount);
    starts.set(facts.starts.subarray(0, moveCount + 2));
    rows.set(facts.rows.subarray(0, starts[moveCount + 1]));
    this.kernel.forward(
      rows.byteOffset,
      starts.byteOffset,
      moveCount,
      ratingInput(rating),
      values.byteOffset,
    );
    let largest = -Infinity;
    for (let move = 0; move < moveCount; move++) {
      if (prior) values[move] += prior[move];
      largest = Math.max(largest, values[move]);
    }
    let total = 0;
    for (let move = 0; move < moveCount; move++) {
      values[move] = Math.exp(values[move] - largest);
      total += values[move];
    }
    for (let move = 0; move < moveCount; move++) values[move] /= total;
    return values;
  }

  /** Adds the sample to the gradient, and returns its loss. */
  learn(sample: Sample, smallestSlope = SMALLEST_SLOPE): number {
    const slopes = this.predict(sample);
    const loss = -Math.log(slopes[sample.played]);
    slopes[sample.played] -= 1;
    for (let move = 0; move < slopes.length; move++) {
      const size = Math.abs(slopes[move]);
      if (size < smallestSlope)
        slopes[move] =
          this.random.fraction() * smallestSlope < size ? Math.sign(slopes[move]) * smallestSlope : 0;
    }
    const { rows, starts } = this;
    this.kernel.backward(
      rows.byteOffset,
      starts.byteOffset,
      slopes.length,
      ratingInput(sample.rating),
      slopes.byteOffset,
    );
    return loss;
  }

  /** Takes one step down the gradient, and clears it. */
  step(rate: number): void {
    const { byteOffset, byteLength } = this.ranker.weights;
    this.kernel.adamW(
      byteOffset,
      byteOffset + byteLength,
      byteLength,
      1,
      rate,
      1 - rate * WEIGHT_DECAY,
      LARGEST_WEIGHT,
    );
  }
}

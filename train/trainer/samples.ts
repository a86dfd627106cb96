import { KING, makePiece } from "../../engine/core/board/types.ts";
import { bucketFor, inputIndex, viewOf } from "../../engine/formats/network.ts";
import { decodeMen, sideToMoveAt } from "../data/record.ts";
import { BIAS_ROW, FIRST_OUTPUT_ROW, GROUP_SIZE, ROW_BYTES, SAMPLE_BYTES } from "./model.ts";

/** A sample's fields, in 32-bit words. kernel.as.ts has the same in bytes. */
const SUMS = 0;
const SLOPE = 4;
const OUTPUT_ROW = 5;
const ROW_COUNT = 6;
const ROWS = 7;
const SAMPLE_WORDS = SAMPLE_BYTES / 4;

/** A group of records, unpacked into the rows of the network that they switch on. */
export class Samples {
  readonly buckets = new Uint8Array(GROUP_SIZE);
  private readonly integers: Int32Array;
  private readonly floats: Float32Array;
  private readonly pieces = new Uint8Array(64);
  private readonly squares = new Uint8Array(64);

  constructor(
    memory: WebAssembly.Memory,
    readonly address: number,
    private readonly mirrored: boolean,
  ) {
    this.integers = new Int32Array(memory.buffer, address, GROUP_SIZE * SAMPLE_WORDS);
    this.floats = new Float32Array(memory.buffer, address, GROUP_SIZE * SAMPLE_WORDS);
  }

  unpack(sample: number, records: Uint8Array, at: number): void {
    const { integers, pieces, squares } = this;
    const men = decodeMen(records, at, pieces, squares);
    const us = sideToMoveAt(records, at);
    const ourView = this.viewOf(us, men);
    const theirView = this.viewOf(us ^ 1, men);
    const start = sample * SAMPLE_WORDS;
    for (let lane = 0; lane < 4; lane++) integers[start + SUMS + lane] = 0;
    for (let man = 0; man < men; man++) {
      integers[start + ROWS + man] = rowPair(
        inputIndex(us, ourView, pieces[man], squares[man]),
        inputIndex(us ^ 1, theirView, pieces[man], squares[man]),
      );
    }
    integers[start + ROWS + men] = rowPair(BIAS_ROW, BIAS_ROW);
    integers[start + ROW_COUNT] = men + 1;
    integers[start + OUTPUT_ROW] = (FIRST_OUTPUT_ROW + 2 * bucketFor(men)) * ROW_BYTES;
    this.buckets[sample] = bucketFor(men);
  }

  /** After the forward pass: the output, less its bias. */
  sum(sample: number): number {
    const { floats } = this;
    const at = sample * SAMPLE_WORDS + SUMS;
    return floats[at] + floats[at + 1] + floats[at + 2] + floats[at + 3];
  }

  setSlope(sample: number, slope: number): void {
    this.floats[sample * SAMPLE_WORDS + SLOPE] = slope;
  }

  private viewOf(side: number, men: number): number {
    let king = 0;
    while (king < men - 1 && this.pieces[king] !== makePiece(side, KING)) king++;
    return viewOf(side, this.squares[king], this.mirrored);
  }
}

const rowPair = (ours: number, theirs: number): number => (ours * ROW_BYTES) | ((theirs * ROW_BYTES) << 16);

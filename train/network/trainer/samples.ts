import { type Color, KING, makePiece, type Square } from "../../../engine/core/board/types.ts";
import { bucketFor, inputIndex, viewOf } from "../../../engine/core/eval/nnue/shape.ts";
import { decodePieces, sideToMoveAt } from "../data/record.ts";
import { type Layout, ROW_BYTES } from "./layout.ts";
import { GROUP_SIZE, SAMPLE_BYTES } from "./model.ts";

/** A sample's fields, in 32-bit words. kernel.as.ts has the same in bytes. */
const OUTPUT_ROW = 16;
const TAIL = 17;
const ROW_COUNT = 18;
const ROWS = 19;
const SAMPLE_WORDS = SAMPLE_BYTES / 4;

/** A group of records, unpacked into the rows of the network that they switch on. */
export class Samples {
  private readonly words: Int32Array;
  private readonly pieces = new Uint8Array(64);
  private readonly squares = new Uint8Array(64);

  constructor(
    memory: WebAssembly.Memory,
    readonly address: number,
    private readonly layout: Layout,
  ) {
    this.words = new Int32Array(memory.buffer, address, GROUP_SIZE * SAMPLE_WORDS);
  }

  addressOf(sample: number): number {
    return this.address + sample * SAMPLE_BYTES;
  }

  unpack(sample: number, records: Uint8Array, at: number): void {
    const { words, pieces, squares, layout } = this;
    const { mirrored, kingBuckets } = layout.shape;
    const count = decodePieces(records, at, pieces, squares);
    const us = sideToMoveAt(records, at);
    const ourView = viewOf(us, this.kingSquare(us, count), mirrored, kingBuckets);
    const theirView = viewOf(us ^ 1, this.kingSquare(us ^ 1, count), mirrored, kingBuckets);
    const start = sample * SAMPLE_WORDS;
    for (let sum = 0; sum < OUTPUT_ROW; sum++) words[start + sum] = 0;
    for (let index = 0; index < count; index++) {
      const ours = inputIndex(us, ourView, pieces[index], squares[index]);
      const theirs = inputIndex(us ^ 1, theirView, pieces[index], squares[index]);
      words[start + ROWS + index] = rowPair(ours, theirs);
    }
    words[start + ROWS + count] = rowPair(layout.biasRow, layout.biasRow);
    words[start + ROW_COUNT] = count + 1;
    words[start + OUTPUT_ROW] = layout.outputRow(bucketFor(count)) * ROW_BYTES;
    words[start + TAIL] = 4 * layout.tail(bucketFor(count));
  }

  /** Leaves the sample out of the backward pass. */
  skip(sample: number): void {
    this.words[sample * SAMPLE_WORDS + ROW_COUNT] = 0;
  }

  private kingSquare(side: Color, count: number): Square {
    let king = 0;
    while (king < count - 1 && this.pieces[king] !== makePiece(side, KING)) king++;
    return this.squares[king];
  }
}

const rowPair = (ours: number, theirs: number): number => ours | (theirs << 16);

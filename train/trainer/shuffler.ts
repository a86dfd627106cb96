import { InputError, quote } from "../../engine/errors.ts";
import { Random } from "../../engine/random.ts";
import { gameNumberAt, isSoundRecord, RECORD_BYTES } from "../data/record.ts";
import { readRecords, type Shard } from "../data/shards.ts";

const CHUNK_RECORDS = 2048;
const WINDOW_CHUNKS = 2048;
const MOST_HELD_OUT = 2 ** 18;

/** Positions of one game resemble each other, so whole games are held out: one in this many. */
const HELD_OUT_EVERY = 64;

interface Chunk {
  readonly shard: Shard;
  readonly first: number;
}

/**
 * Shuffles any amount of data in bounded memory. An epoch deals the data's small chunks at random into
 * windows of 128 MB, and each window is loaded and shuffled record by record.
 */
export class Shuffler {
  /** The held-out records stay at the front; the window follows. */
  readonly records: Uint8Array;
  readonly order: Int32Array;
  readonly heldOut: number;
  readonly windowsPerEpoch: number;
  private readonly chunks: Chunk[] = [];

  constructor(
    shards: readonly Shard[],
    private readonly seed: number,
  ) {
    for (const shard of shards) {
      for (let first = 0; first < shard.records; first += CHUNK_RECORDS) this.chunks.push({ shard, first });
    }
    this.windowsPerEpoch = Math.ceil(this.chunks.length / WINDOW_CHUNKS);
    const capacity = MOST_HELD_OUT + Math.min(this.chunks.length, WINDOW_CHUNKS) * CHUNK_RECORDS;
    this.records = new Uint8Array(new SharedArrayBuffer(capacity * RECORD_BYTES));
    this.order = new Int32Array(new SharedArrayBuffer(capacity * 4));
    this.heldOut = this.loadHeldOut();
  }

  /** Loads the numbered window of the whole run, and returns where its records end in `order`. */
  loadWindow(window: number): number {
    const { windowsPerEpoch } = this;
    const dealt = this.dealChunks(Math.floor(window / windowsPerEpoch));
    let end = this.heldOut;
    let slot = MOST_HELD_OUT;
    for (let index = window % windowsPerEpoch; index < dealt.length; index += windowsPerEpoch) {
      for (const last = slot + this.read(dealt[index], slot); slot < last; slot++) {
        if (!this.isHeldOut(slot)) this.order[end++] = slot;
      }
    }
    new Random(this.seed + 1, window).shuffle(this.order.subarray(this.heldOut, end));
    return end;
  }

  private loadHeldOut(): number {
    let count = 0;
    for (const chunk of this.dealChunks(-1)) {
      const last = MOST_HELD_OUT + this.read(chunk, MOST_HELD_OUT);
      for (let slot = MOST_HELD_OUT; slot < last; slot++) {
        if (!this.isHeldOut(slot)) continue;
        this.records.copyWithin(count * RECORD_BYTES, slot * RECORD_BYTES, (slot + 1) * RECORD_BYTES);
        this.order[count] = count;
        if (++count === MOST_HELD_OUT) return count;
      }
    }
    return count;
  }

  private dealChunks(epoch: number): Chunk[] {
    const dealt = [...this.chunks];
    new Random(this.seed, epoch).shuffle(dealt);
    return dealt;
  }

  private read({ shard, first }: Chunk, slot: number): number {
    const count = Math.min(CHUNK_RECORDS, shard.records - first);
    const bytes = this.records.subarray(slot * RECORD_BYTES, (slot + count) * RECORD_BYTES);
    readRecords(shard, first, bytes);
    for (let index = 0; index < count; index++) {
      if (!isSoundRecord(bytes, index * RECORD_BYTES))
        throw new InputError(`${quote(shard.path)}: record ${first + index + 1} is damaged`);
    }
    return count;
  }

  private isHeldOut(slot: number): boolean {
    return gameNumberAt(this.records, slot * RECORD_BYTES) % HELD_OUT_EVERY === 0;
  }
}

import { Random } from "../../../engine/play/random.ts";
import { gameNumberAt, RECORD_BYTES } from "../data/record.ts";
import { readRecords, type Shard } from "../data/shards.ts";
import type { DataSet } from "./data-sets.ts";

const CHUNK_RECORDS = 2048;
const WINDOW_CHUNKS = 2048;
const MOST_HELD_OUT = 2 ** 18;

/** Positions of one game resemble each other, so the validation set is whole games: one in this many. */
const HELD_OUT_EVERY = 64;

interface Chunk {
  readonly shard: Shard;
  readonly first: number;
}

const chunksOf = (shard: Shard): Chunk[] =>
  Array.from({ length: Math.ceil(shard.records / CHUNK_RECORDS) }, (_, index) => ({
    shard,
    first: index * CHUNK_RECORDS,
  }));

/**
 * Shuffles any amount of data in bounded memory. An epoch deals the small chunks of all data sets at random into
 * windows of 128 MB, and each window is loaded and shuffled record by record.
 */
export class Shuffler {
  /** The held-out records stay at the front; the window follows. */
  readonly records: Uint8Array;
  readonly order: Int32Array;
  readonly heldOut: number;
  readonly windowsPerEpoch: number;
  private readonly sets: readonly { readonly chunks: Chunk[]; readonly perEpoch: number }[];

  constructor(
    sets: readonly DataSet[],
    private readonly seed: number,
  ) {
    this.sets = sets.map(({ shards, weight }) => {
      const chunks = shards.flatMap(chunksOf);
      return { chunks, perEpoch: Math.ceil(weight * chunks.length) };
    });
    const perEpoch = this.sets.reduce((sum, set) => sum + set.perEpoch, 0);
    this.windowsPerEpoch = Math.ceil(perEpoch / WINDOW_CHUNKS);
    const capacity = MOST_HELD_OUT + Math.min(perEpoch, WINDOW_CHUNKS) * CHUNK_RECORDS;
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
    const random = new Random(this.seed, epoch);
    const dealt = this.sets.flatMap(({ chunks, perEpoch }) => {
      const order = [...chunks];
      // The pass that is cut short takes other chunks in every epoch.
      if (perEpoch % chunks.length !== 0) random.shuffle(order);
      return Array.from({ length: perEpoch }, (_, index) => order[index % order.length]);
    });
    random.shuffle(dealt);
    return dealt;
  }

  private read({ shard, first }: Chunk, slot: number): number {
    const count = Math.min(CHUNK_RECORDS, shard.records - first);
    readRecords(shard, first, this.records.subarray(slot * RECORD_BYTES, (slot + count) * RECORD_BYTES));
    return count;
  }

  private isHeldOut(slot: number): boolean {
    return gameNumberAt(this.records, slot * RECORD_BYTES) % HELD_OUT_EVERY === 0;
  }
}

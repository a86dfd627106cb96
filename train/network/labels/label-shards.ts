import { mkdirSync } from "node:fs";
import { InputError, quote } from "../../../engine/errors.ts";
import { Random } from "../../../engine/play/random.ts";
import { JobPool } from "../../../src/node/job-pool.ts";
import { RECORD_BYTES, setScoreAt } from "../data/record.ts";
import {
  listShards,
  readShard,
  recordsIn,
  type Shard,
  shardPath,
  storedName,
  writeSealedShard,
} from "../data/shards.ts";
import { fenLines } from "./fen-lines.ts";
import type { Labeller } from "./labeller.ts";

export interface LabellingSettings {
  readonly dataFolder: string;
  readonly outFolder: string;
  /** Copies of one program, each of which takes a shard at a time. */
  readonly labellers: readonly Labeller[];
  readonly onProgress: (labelled: number, total: number) => void;
}

const BATCH_BYTES = 4096 * RECORD_BYTES;

/** Writes a shuffled copy with new scores of each shard that the output folder lacks. Returns the number of positions. */
export async function labelShards(settings: LabellingSettings): Promise<number> {
  const { dataFolder, outFolder, labellers, onProgress } = settings;
  const shards = listShards(dataFolder);
  if (shards.length === 0) throw new InputError(`${quote(dataFolder)} holds no positions`);
  mkdirSync(outFolder, { recursive: true });
  const name = storedName(labellers[0].name);
  const waiting = notYetLabelled(shards, listShards(outFolder), name);
  const total = recordsIn(shards);
  let labelled = total - recordsIn(waiting);
  onProgress(labelled, total);

  async function label(labeller: Labeller, shard: Shard): Promise<void> {
    const records = readShard(shard);
    for (let at = 0; at < records.length; at += BATCH_BYTES) {
      const batch = records.subarray(at, at + BATCH_BYTES);
      const scores = await labeller.label(fenLines(batch), batch.length / RECORD_BYTES);
      for (let index = 0; index < scores.length; index++)
        setScoreAt(batch, index * RECORD_BYTES, scores[index]);
      labelled += scores.length;
      onProgress(labelled, total);
    }
    writeSealedShard(shardPath(outFolder, shard.number), shuffled(records, new Random(shard.number)), {
      games: shard.games,
      labeller: name,
    });
  }
  const runners = labellers.map((labeller) => ({ handle: (shard: Shard) => label(labeller, shard) }));
  await new JobPool(runners).finish(waiting);
  return total;
}

/**
 * The trainer reads neighbouring records together. Were they those of one game, each part of a run would see
 * few games and overfit. The labeller itself is quicker with the games in order.
 */
function shuffled(records: Uint8Array, random: Random): Uint8Array {
  const order = new Int32Array(records.length / RECORD_BYTES).map((_, index) => index);
  random.shuffle(order);
  const copy = new Uint8Array(records.length);
  for (let index = 0; index < order.length; index++) {
    const from = order[index] * RECORD_BYTES;
    for (let byte = 0; byte < RECORD_BYTES; byte++) copy[index * RECORD_BYTES + byte] = records[from + byte];
  }
  return copy;
}

/** Refuses an output folder that holds other work, which must be neither overwritten nor mixed in. */
function notYetLabelled(shards: readonly Shard[], copies: readonly Shard[], labeller: string): Shard[] {
  const waiting = new Map(shards.map((shard) => [shard.number, shard]));
  for (const copy of copies) {
    if (copy.labeller !== labeller) {
      const held = copy.labeller ? `the labels of ${quote(copy.labeller)}` : "positions without labels";
      throw new InputError(`${quote(copy.path)} holds ${held}; use another folder for ${quote(labeller)}`);
    }
    const source = waiting.get(copy.number);
    if (source && source.records !== copy.records)
      throw new InputError(`${quote(copy.path)} holds other positions than ${quote(source.path)}`);
    waiting.delete(copy.number);
  }
  return [...waiting.values()];
}

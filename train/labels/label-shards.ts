import { mkdirSync } from "node:fs";
import { InputError, quote } from "../../engine/errors.ts";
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
import { inParallel } from "../in-parallel.ts";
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

/** Writes a copy with new scores of each shard that the output folder lacks. Returns the number of positions. */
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

  await inParallel(labellers, waiting, async (labeller, shard) => {
    const records = readShard(shard);
    for (let at = 0; at < records.length; at += BATCH_BYTES) {
      const batch = records.subarray(at, at + BATCH_BYTES);
      const scores = await labeller.label(fenLines(batch), batch.length / RECORD_BYTES);
      for (let index = 0; index < scores.length; index++)
        setScoreAt(batch, index * RECORD_BYTES, scores[index]);
      labelled += scores.length;
      onProgress(labelled, total);
    }
    writeSealedShard(shardPath(outFolder, shard.number), records, { games: shard.games, labeller: name });
  });
  return total;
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

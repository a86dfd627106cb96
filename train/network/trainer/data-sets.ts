import { InputError, quote } from "../../../engine/errors.ts";
import { listShards, readShard, type Shard } from "../data/shards.ts";

export interface DataSource {
  readonly folder: string;
  /** How often an epoch passes over the data: 2 for twice, 0.5 for a random half. */
  readonly weight: number;
}

export interface DataSet {
  readonly weight: number;
  readonly shards: readonly Shard[];
}

/** A data set as it was when a run began, so that a generator may go on adding to it. */
export interface Extent {
  readonly weight: number;
  readonly shards: readonly Pick<Shard, "number" | "records">[];
}

export const extentOf = ({ weight, shards }: DataSet): Extent => ({
  weight,
  shards: shards.map(({ number, records }) => ({ number, records })),
});

/** Reads every shard once, so that damage shows before the first step and not hours later. */
export function openDataSet({ folder, weight }: DataSource, extent?: Extent): DataSet {
  const present = listShards(folder);
  if (present.every((shard) => shard.records === 0))
    throw new InputError(`${quote(folder)} holds no training data`);
  const shards = extent ? shardsWithin(extent, present, folder) : present;
  for (const shard of shards) {
    if (shard.isSealed && !shard.labeller)
      throw new InputError(`${quote(shard.path)} has no labels yet; see npm run label -- --help`);
    readShard(shard);
  }
  return { weight, shards };
}

function shardsWithin(extent: Extent, present: readonly Shard[], folder: string): Shard[] {
  const byNumber = new Map(present.map((shard) => [shard.number, shard]));
  return extent.shards.map(({ number, records }) => {
    const shard = byNumber.get(number);
    if (shard && (shard.isSealed ? shard.records === records : shard.records >= records))
      return { ...shard, records };
    throw new InputError(
      `shard ${number}, which the run began with, is missing from ${quote(folder)} or has changed`,
    );
  });
}

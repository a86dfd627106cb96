import { appendFileSync, existsSync, mkdirSync } from "node:fs";
import { writeAtomically } from "../../../src/node/write-atomically.ts";
import { gameNumberAt, RECORD_BYTES } from "../data/record.ts";
import { growingHeader, listShards, readShard, recordsIn, type Shard, shardPath } from "../data/shards.ts";

const RECORDS_PER_SHARD = 2 ** 21;

/** Appends games to a data set, after whatever an earlier run left there. Old shards are never changed. */
export class ShardWriter {
  /** The positions in the whole folder. */
  positions: number;
  /** The first game number that the folder did not hold when it was opened. */
  readonly firstGameNumber: number;
  private shardNumber: number;
  private path = "";
  private room = 0;

  constructor(
    private readonly folder: string,
    private readonly labeller: string,
  ) {
    mkdirSync(folder, { recursive: true });
    const shards = listShards(folder);
    this.positions = recordsIn(shards);
    this.shardNumber = shards.at(-1)?.number ?? 0;
    this.firstGameNumber = Math.max(-1, ...shards.slice(-2).map(highestGameNumber)) + 1;
  }

  /** One write per game, so that a kill loses only the games in progress. */
  appendGame(records: readonly Uint8Array[]): void {
    if (records.length === 0) return;
    if (this.room <= 0) this.startShard();
    appendFileSync(this.path, Buffer.concat(records));
    this.room -= records.length;
    this.positions += records.length;
  }

  private startShard(): void {
    // A second generator in the same folder takes other numbers instead of overwriting.
    do this.path = shardPath(this.folder, ++this.shardNumber);
    while (existsSync(this.path));
    writeAtomically(this.path, growingHeader(this.labeller));
    this.room = RECORDS_PER_SHARD;
  }
}

function highestGameNumber(shard: Shard): number {
  const records = readShard(shard);
  let highest = -1;
  for (let at = 0; at < records.length; at += RECORD_BYTES)
    highest = Math.max(highest, gameNumberAt(records, at));
  return highest;
}

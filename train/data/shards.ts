/** A data set is a folder of shard files, each a header and then records, game after game. */
import {
  appendFileSync,
  closeSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { InputError, quote } from "../../engine/errors.ts";
import { gameNumberAt, RECORD_BYTES } from "./record.ts";

export const HEADER_BYTES = 128;
const MAGIC = "PNCRDATA";
const FORMAT_VERSION = 1;
const VERSION_AT = 8;
const LABELLER_AT = 16;
const SHARD_NAME = /^shard-(\d+)\.pdata$/;
const RECORDS_PER_SHARD = 2 ** 21;

export interface Shard {
  readonly path: string;
  readonly number: number;
  /** Whole records only: a kill can leave part of one at the end. */
  readonly records: number;
  /** Which engine scored the positions, and how. */
  readonly labeller: string;
}

export function listShards(folder: string): Shard[] {
  return readdirSync(folder)
    .filter((name) => SHARD_NAME.test(name))
    .map((name) => describeShard(join(folder, name), Number(SHARD_NAME.exec(name)?.[1])))
    .sort((a, b) => a.number - b.number);
}

function describeShard(path: string, number: number): Shard {
  const header = Buffer.alloc(HEADER_BYTES);
  if (readAt(path, 0, header) < HEADER_BYTES || header.toString("latin1", 0, MAGIC.length) !== MAGIC) {
    throw new InputError(`${quote(path)} is not a shard of Pincer training data`);
  }
  const version = header.readUInt32LE(VERSION_AT);
  if (version !== FORMAT_VERSION) {
    throw new InputError(
      `${quote(path)} has data format ${version}; this Pincer reads format ${FORMAT_VERSION}`,
    );
  }
  const records = Math.floor((statSync(path).size - HEADER_BYTES) / RECORD_BYTES);
  return { path, number, records, labeller: header.toString("utf8", LABELLER_AT).replace(/\0+$/, "") };
}

function readAt(path: string, offset: number, target: Uint8Array): number {
  const file = openSync(path, "r");
  try {
    return readSync(file, target, 0, target.length, offset);
  } finally {
    closeSync(file);
  }
}

/** Fills `target` with records, from the one numbered `first` on. */
export function readRecords(shard: Shard, first: number, target: Uint8Array): void {
  if (readAt(shard.path, HEADER_BYTES + first * RECORD_BYTES, target) < target.length) {
    throw new InputError(`${quote(shard.path)} has become shorter while it was being read`);
  }
}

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
    this.positions = shards.reduce((sum, shard) => sum + shard.records, 0);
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
    const header = Buffer.alloc(HEADER_BYTES);
    header.write(MAGIC, "latin1");
    header.writeUInt32LE(FORMAT_VERSION, VERSION_AT);
    header.write(this.labeller, LABELLER_AT);
    // A second generator in the same folder takes other numbers instead of overwriting.
    do this.path = join(this.folder, `shard-${String(++this.shardNumber).padStart(5, "0")}.pdata`);
    while (statSync(this.path, { throwIfNoEntry: false }));
    writeFileSync(`${this.path}.new`, header);
    renameSync(`${this.path}.new`, this.path);
    this.room = RECORDS_PER_SHARD;
  }
}

function highestGameNumber(shard: Shard): number {
  const records = new Uint8Array(shard.records * RECORD_BYTES);
  readRecords(shard, 0, records);
  let highest = -1;
  for (let at = 0; at < records.length; at += RECORD_BYTES)
    highest = Math.max(highest, gameNumberAt(records, at));
  return highest;
}

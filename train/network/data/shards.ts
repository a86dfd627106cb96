/**
 * A data set is a folder of shard files, each a header and then records, game after game. A shard of version 1
 * grows by whole games. One of version 2 is written once, with its length and a checksum.
 */
import { closeSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError, quote } from "../../../engine/errors.ts";
import { writeAtomically } from "../../../src/node/write-atomically.ts";
import { isSoundRecord, RECORD_BYTES } from "./record.ts";

export const HEADER_BYTES = 128;
const MAGIC = "PNCRDATA";
const GROWING = 1;
const SEALED = 2;
const VERSION_AT = 8;
const GROWING_FIELD = { labeller: 16 };
const SEALED_FIELD = { checksum: 12, records: 16, games: 20, labeller: 32 };
const SHARD_NAME = /^shard-(\d+)\.pdata$/;

export interface Shard {
  readonly path: string;
  readonly number: number;
  readonly isSealed: boolean;
  /** Whole records only: a kill can leave part of one at the end of a growing shard. */
  readonly records: number;
  /** How many games were played for it; 0 if that is not known. */
  readonly games: number;
  /** Which engine scored the positions, and how. Empty until they are labelled. */
  readonly labeller: string;
}

export const shardPath = (folder: string, number: number): string =>
  join(folder, `shard-${String(number).padStart(5, "0")}.pdata`);

export const recordsIn = (shards: readonly Shard[]): number =>
  shards.reduce((sum, shard) => sum + shard.records, 0);

export function listShards(folder: string): Shard[] {
  return readdirSync(folder)
    .filter((name) => SHARD_NAME.test(name))
    .map((name) => describeShard(join(folder, name), Number(SHARD_NAME.exec(name)?.[1])))
    .sort((a, b) => a.number - b.number);
}

function describeShard(path: string, number: number): Shard {
  const header = Buffer.alloc(HEADER_BYTES);
  const headerBytes = readAt(path, 0, header);
  if (header.toString("latin1", 0, MAGIC.length) !== MAGIC)
    throw new InputError(`${quote(path)} is not a shard of Pincer training data`);
  if (headerBytes < HEADER_BYTES) throw new InputError(`${quote(path)} is cut short in its header`);
  const version = header.readUInt32LE(VERSION_AT);
  const stored = (statSync(path).size - HEADER_BYTES) / RECORD_BYTES;
  if (version === GROWING) {
    const labeller = textFrom(header, GROWING_FIELD.labeller);
    return { path, number, isSealed: false, records: Math.floor(stored), games: 0, labeller };
  }
  if (version !== SEALED)
    throw new InputError(`${quote(path)} has data format ${version}; this Pincer reads formats 1 and 2`);
  const records = header.readUInt32LE(SEALED_FIELD.records);
  if (stored !== records) {
    const fault = stored < records ? `cut short, at ${Math.floor(stored)} of` : "longer than";
    throw new InputError(`${quote(path)} is ${fault} its ${records} records; remove it, and make it anew`);
  }
  const games = header.readUInt32LE(SEALED_FIELD.games);
  return { path, number, isSealed: true, records, games, labeller: textFrom(header, SEALED_FIELD.labeller) };
}

const textFrom = (header: Buffer, at: number): string => header.toString("utf8", at).replace(/\0+$/, "");

function readAt(path: string, offset: number, target: Uint8Array): number {
  const file = openSync(path, "r");
  try {
    return readSync(file, target, 0, target.length, offset);
  } finally {
    closeSync(file);
  }
}

function readFully(shard: Shard, offset: number, target: Uint8Array): void {
  if (readAt(shard.path, offset, target) < target.length)
    throw new InputError(`${quote(shard.path)} has become shorter while it was being read`);
}

/** Fills `target` with records, from the one numbered `first` on. Only `readShard` checks them. */
export function readRecords(shard: Shard, first: number, target: Uint8Array): void {
  readFully(shard, HEADER_BYTES + first * RECORD_BYTES, target);
}

/** All the records. @throws InputError if they are damaged. */
export function readShard(shard: Shard): Uint8Array {
  const file = Buffer.alloc(HEADER_BYTES + shard.records * RECORD_BYTES);
  readFully(shard, 0, file);
  const records = file.subarray(HEADER_BYTES);
  if (shard.isSealed) {
    if (file.readUInt32LE(SEALED_FIELD.checksum) === checksumOf(file)) return records;
    throw new InputError(
      `${quote(shard.path)} is damaged: its checksum is wrong; remove it, and make it anew`,
    );
  }
  for (let index = 0; index < shard.records; index++) {
    if (!isSoundRecord(records, index * RECORD_BYTES))
      throw new InputError(`${quote(shard.path)}: record ${index + 1} is damaged`);
  }
  return records;
}

function newHeader(version: number): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header.write(MAGIC, "latin1");
  header.writeUInt32LE(version, VERSION_AT);
  return header;
}

export function growingHeader(labeller: string): Uint8Array {
  const header = newHeader(GROWING);
  header.write(labeller, GROWING_FIELD.labeller);
  return header;
}

/** As much of a labeller's name as a sealed shard has room for. */
export function storedName(labeller: string): string {
  const room = Buffer.alloc(HEADER_BYTES - SEALED_FIELD.labeller);
  room.write(labeller);
  return textFrom(room, 0);
}

export function writeSealedShard(
  path: string,
  records: Uint8Array,
  { games, labeller }: Pick<Shard, "games" | "labeller">,
): void {
  const file = Buffer.alloc(HEADER_BYTES + records.length);
  file.set(newHeader(SEALED));
  file.set(records, HEADER_BYTES);
  file.writeUInt32LE(records.length / RECORD_BYTES, SEALED_FIELD.records);
  file.writeUInt32LE(games, SEALED_FIELD.games);
  file.write(labeller, SEALED_FIELD.labeller);
  file.writeUInt32LE(checksumOf(file), SEALED_FIELD.checksum);
  writeAtomically(path, file);
}

/** FNV-1a by whole words, for gigabytes. The shift lets damage to a word's high bits reach the low ones. */
function checksumOf(file: Buffer): number {
  const words = new Int32Array(file.buffer, file.byteOffset, file.length / 4);
  let hash = 0x811c9dc5 | 0;
  for (let index = SEALED_FIELD.records / 4; index < words.length; index++) {
    hash = Math.imul(hash ^ words[index], 0x01000193);
    hash ^= hash >>> 15;
  }
  return hash >>> 0;
}

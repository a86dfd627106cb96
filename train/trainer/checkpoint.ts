/** A training run's state on disk. docs/formats.md has the layout. */
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { InputError, quote } from "../../engine/errors.ts";
import { checksum } from "../../engine/formats/network.ts";
import type { Shape } from "./model.ts";

/** Everything that decides what a run computes, apart from the data. */
export interface Recipe extends Shape {
  readonly epochs: number;
  readonly batchSize: number;
  readonly learningRate: number;
  readonly weightDecay: number;
  readonly resultWeight: number;
  readonly seed: number;
}

export interface LossPoint {
  /** How many positions had been learnt. */
  readonly positions: number;
  readonly training: number;
  readonly validation: number;
}

export interface RunRecord {
  readonly recipe: Recipe;
  /** The data as it was when the run began, so that a generator may go on adding to it. */
  readonly shards: readonly { readonly number: number; readonly records: number }[];
  steps: number;
  /** One point per finished window. */
  readonly losses: LossPoint[];
}

export interface Checkpoint {
  readonly run: RunRecord;
  readonly state: Uint8Array;
}

const MAGIC = "PNCRCKPT";
const FORMAT_VERSION = 1;
const FIELD = { version: 8, checksum: 12, runBytes: 16 };
const HEADER_BYTES = 20;

/** A kill leaves the old file or the new one, never half of one. */
export function writeAtomically(path: string, contents: Uint8Array | string): void {
  writeFileSync(`${path}.new`, contents);
  renameSync(`${path}.new`, path);
}

export function saveCheckpoint(path: string, { run, state }: Checkpoint): void {
  const json = Buffer.from(JSON.stringify(run));
  const file = Buffer.concat([Buffer.alloc(HEADER_BYTES), json, state]);
  file.write(MAGIC, "latin1");
  file.writeUInt32LE(FORMAT_VERSION, FIELD.version);
  file.writeUInt32LE(json.length, FIELD.runBytes);
  file.writeUInt32LE(checksum(file.subarray(FIELD.runBytes)), FIELD.checksum);
  writeAtomically(path, file);
}

export function loadCheckpoint(path: string): Checkpoint {
  const file = readFileSync(path);
  if (file.length < HEADER_BYTES || file.toString("latin1", 0, MAGIC.length) !== MAGIC) {
    throw new InputError(`${quote(path)} is not a Pincer checkpoint`);
  }
  const version = file.readUInt32LE(FIELD.version);
  if (version !== FORMAT_VERSION) {
    throw new InputError(
      `${quote(path)} has checkpoint format ${version}; this Pincer reads format ${FORMAT_VERSION}`,
    );
  }
  if (file.readUInt32LE(FIELD.checksum) !== checksum(file.subarray(FIELD.runBytes))) {
    throw new InputError(`${quote(path)} is damaged or cut short: its checksum is wrong`);
  }
  const stateAt = HEADER_BYTES + file.readUInt32LE(FIELD.runBytes);
  return { run: JSON.parse(file.toString("utf8", HEADER_BYTES, stateAt)), state: file.subarray(stateAt) };
}

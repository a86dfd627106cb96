/** A training run's state on disk. docs/formats.md has the layout. */
import { readFileSync } from "node:fs";
import { InputError, quote } from "../../../engine/errors.ts";
import { checksum } from "../../../engine/formats/network.ts";
import { writeAtomically } from "../../../src/node/write-atomically.ts";
import type { Extent } from "./data-sets.ts";
import type { Recipe } from "./recipe.ts";

export interface LossPoint {
  /** How many positions had been learnt. */
  readonly positions: number;
  readonly training: number;
  readonly validation: number;
}

export interface RunRecord {
  readonly recipe: Recipe;
  readonly data: readonly Extent[];
  steps: number;
  /** One point per finished window. */
  readonly losses: LossPoint[];
}

export interface Checkpoint {
  readonly run: RunRecord;
  readonly state: Uint8Array;
}

const MAGIC = "PNCRCKPT";
const FORMAT_VERSION = 3;
const FIELD = { version: 8, checksum: 12, runBytes: 16 };
const HEADER_BYTES = 20;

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
  if (version < 1 || version > FORMAT_VERSION) {
    throw new InputError(`${quote(path)} has checkpoint format ${version}; this Pincer reads formats 1 to 3`);
  }
  if (file.readUInt32LE(FIELD.checksum) !== checksum(file.subarray(FIELD.runBytes))) {
    throw new InputError(`${quote(path)} is damaged or cut short: its checksum is wrong`);
  }
  const stateAt = HEADER_BYTES + file.readUInt32LE(FIELD.runBytes);
  let run = JSON.parse(file.toString("utf8", HEADER_BYTES, stateAt));
  if (version < 2) run = fromVersion1(run);
  if (version < 3)
    run.recipe = { ...run.recipe, patterns: false, patternRate: 0, patternDecay: 0, roughWeight: 0 };
  return { run, state: file.subarray(stateAt) };
}

/** Version 1 knew one data set, one kind of network, squared errors and random starts. */
function fromVersion1({ recipe, shards, steps, losses }: RunRecord & Pick<Extent, "shards">): RunRecord {
  return {
    recipe: {
      ...recipe,
      kingBuckets: 1,
      dense: false,
      pairwise: false,
      lossPower: 2,
      lossScale: 200,
      smallError: 0,
      sparsity: 0,
      init: "none",
    },
    data: [{ weight: 1, shards }],
    steps,
    losses,
  };
}

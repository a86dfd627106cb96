/** The human model's file. docs/human.md has the layout. */
import { MOVE_ROWS } from "../../core/human/move-facts.ts";
import { POSITION_ROWS } from "../../core/human/position-facts.ts";
import { InputError, messageOf, quote } from "../../errors.ts";
import type { Files } from "../../files/files.ts";
import { checksum } from "../../formats/network.ts";
import { type Ranker, type RankerShape, tablesOf, weightCount } from "./ranker.ts";
import { SECOND_ROWS } from "./second-look.ts";

/** The first ranker judges every move at a glance. The second adds to its logits, once the likely moves are searched. */
export type HumanModel = readonly [first: Ranker, second: Ranker];

export const FIRST_ROWS = { positionRows: POSITION_ROWS, moveRows: MOVE_ROWS };
export const WIDEST_LAYER = 256;

const MAGIC = "PNCRHUMN";
const VERSION = 1;
const FIELD = { version: 8, checksum: 12, widths: 16, steps: 28 };
const TABLES = 10;
const HEADER_BYTES = FIELD.steps + 4 * TABLES;
const LARGEST_FILE_BYTES = 2 ** 21;

/** The two tables of rows are most of the file. In such coarse steps of their spread they compress, and lose nothing that shows. */
const STEPS_PER_DEVIATION = 4;
const LARGE_TABLE = 50_000;

const allTables = (model: HumanModel): Float32Array[] =>
  model.flatMap((ranker) => Object.values(tablesOf(ranker)));

function stepFor(table: Float32Array): number {
  const largest = table.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
  const deviation = Math.sqrt(table.reduce((sum, weight) => sum + weight * weight, 0) / table.length);
  return Math.max(largest / 127, table.length > LARGE_TABLE ? deviation / STEPS_PER_DEVIATION : 0) || 1;
}

export function encodeHumanModel(model: HumanModel): Uint8Array {
  const bytes = new Uint8Array(HEADER_BYTES + model[0].weights.length + model[1].weights.length);
  const header = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode(MAGIC));
  header.setUint32(FIELD.version, VERSION, true);
  const widths = model.flatMap(({ shape }) => [shape.trunk, shape.width, shape.hidden]);
  for (const [index, width] of widths.entries()) header.setUint16(FIELD.widths + 2 * index, width, true);
  let at = HEADER_BYTES;
  for (const [index, table] of allTables(model).entries()) {
    const step = stepFor(table);
    header.setFloat32(FIELD.steps + 4 * index, step, true);
    for (const weight of table) bytes[at++] = Math.round(weight / step);
  }
  header.setUint32(FIELD.checksum, checksum(bytes.subarray(FIELD.widths)), true);
  return bytes;
}

/** @throws InputError that says what is wrong with the file. */
export function decodeHumanModel(bytes: Uint8Array): HumanModel {
  if (String.fromCharCode(...bytes.subarray(0, MAGIC.length)) !== MAGIC)
    throw new InputError("it is not a human model of Pincer's");
  if (bytes.length < HEADER_BYTES) throw new InputError("it is cut short in its header");
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  const version = header.getUint32(FIELD.version, true);
  if (version !== VERSION)
    throw new InputError(`it has format ${version}; this Pincer reads format ${VERSION}`);
  const shapes = [FIRST_ROWS, SECOND_ROWS].map((rows, ranker) => ({ ...rows, ...widthsIn(header, ranker) }));
  const size = HEADER_BYTES + weightCount(shapes[0]) + weightCount(shapes[1]);
  if (bytes.length !== size)
    throw new InputError(
      `it is ${bytes.length < size ? "cut short" : "too long"}: ${bytes.length} bytes, not ${size}`,
    );
  if (header.getUint32(FIELD.checksum, true) !== checksum(bytes.subarray(FIELD.widths)))
    throw new InputError("it is damaged: its checksum is wrong");

  const model = [emptyRanker(shapes[0]), emptyRanker(shapes[1])] as const;
  const signed = new Int8Array(bytes.buffer, bytes.byteOffset);
  let at = HEADER_BYTES;
  for (const [index, table] of allTables(model).entries()) {
    const step = header.getFloat32(FIELD.steps + 4 * index, true);
    if (!(step > 0 && step <= 1)) throw new InputError("it is damaged: its weights are out of range");
    for (let place = 0; place < table.length; place++) table[place] = step * signed[at++];
  }
  return model;
}

export const emptyRanker = (shape: RankerShape): Ranker => ({
  shape,
  weights: new Float32Array(weightCount(shape)),
});

function widthsIn(header: DataView, ranker: number): Pick<RankerShape, "trunk" | "width" | "hidden"> {
  const widths = [0, 1, 2].map((layer) => header.getUint16(FIELD.widths + 6 * ranker + 2 * layer, true));
  if (widths.some((width) => width === 0 || width % 32 !== 0 || width > WIDEST_LAYER))
    throw new InputError(`it is damaged: it claims layers of ${widths.join(", ")} units`);
  const [trunk, width, hidden] = widths;
  return { trunk, width, hidden };
}

/** @throws InputError that names the file and what is wrong with it. */
export function readHumanModel(files: Files, path: string): HumanModel {
  const file = files.open(path);
  try {
    const bytes = new Uint8Array(Math.min(file.size, LARGEST_FILE_BYTES));
    return decodeHumanModel(bytes.subarray(0, file.read(0, bytes)));
  } catch (error) {
    throw new InputError(`cannot use the human model ${quote(path)}: ${messageOf(error)}`);
  } finally {
    file.close();
  }
}

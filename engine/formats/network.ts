/** The network's shape, and its file. docs/formats.md has the layout. */
import { type Color, colorOf, fileOf, type Piece, type Square, typeOf } from "../core/board/types.ts";
import { InputError } from "../errors.ts";

/** One input per side, piece type and square. */
export const INPUTS = 768;
export const BUCKETS = 8;

/** The kernels work on 32 neurons at a time. */
export const HIDDEN_STEP = 32;
export const MAX_HIDDEN = 1024;

/** The integers that stand for 1.0 in the first and in the second layer. */
export const INPUT_ONE = 255;
export const OUTPUT_ONE = 64;

/** Within these, a bias and 32 men fit an int16, and so does an activation times its weight. */
export const LARGEST_INPUT_WEIGHT = 992;
export const LARGEST_OUTPUT_WEIGHT = 127;

export interface Network {
  readonly hidden: number;
  /** Whether each side sees the board with its king on files a to d. */
  readonly mirrored: boolean;
  /** Centipawns per unit of output. */
  readonly scale: number;
  /** INPUTS rows of `hidden` weights, then the row of biases. */
  readonly inputWeights: Int16Array;
  /** Per bucket, the weights of the side to move and then those of the other side. */
  readonly outputWeights: Int16Array;
  /** In units of INPUT_ONE × OUTPUT_ONE. */
  readonly outputBiases: Int32Array;
}

/** XOR this into a square to see it as `side` does. */
export const viewOf = (side: Color, king: Square, mirrored: boolean): number =>
  (side * 56) ^ (mirrored && fileOf(king) > 3 ? 7 : 0);

export const inputIndex = (side: Color, view: number, piece: Piece, square: Square): number =>
  ((6 * (colorOf(piece) ^ side) + typeOf(piece) - 1) << 6) | (square ^ view);

export const bucketFor = (men: number): number => (men - 1) >> 2;

const MAGIC = "PNCRNNUE";
const FORMAT_VERSION = 1;
const FIELD = { version: 8, checksum: 12, inputs: 16, hidden: 18, buckets: 20, flags: 22, scale: 24 };
const HEADER_BYTES = 32;
const MIRRORED_FLAG = 1;

const inputWeightCount = (hidden: number): number => (INPUTS + 1) * hidden;
const outputWeightCount = (hidden: number): number => BUCKETS * 2 * hidden;
export const fileBytes = (hidden: number): number =>
  HEADER_BYTES + 2 * (inputWeightCount(hidden) + outputWeightCount(hidden)) + 4 * BUCKETS;

/** The arrays of a network as views of its file, which is little-endian like WebAssembly. */
function arraysIn(
  file: ArrayBuffer,
  hidden: number,
): Pick<Network, "inputWeights" | "outputWeights" | "outputBiases"> {
  const inputWeights = new Int16Array(file, HEADER_BYTES, inputWeightCount(hidden));
  const outputWeights = new Int16Array(
    file,
    HEADER_BYTES + inputWeights.byteLength,
    outputWeightCount(hidden),
  );
  return { inputWeights, outputWeights, outputBiases: new Int32Array(file, file.byteLength - 4 * BUCKETS) };
}

/** 32-bit FNV-1a. */
export function checksum(bytes: Uint8Array): number {
  let hash = 0x811c9dc5 | 0;
  for (let index = 0; index < bytes.length; index++) hash = Math.imul(hash ^ bytes[index], 0x01000193);
  return hash >>> 0;
}

export function encodeNetwork(network: Network): Uint8Array {
  const bytes = new Uint8Array(fileBytes(network.hidden));
  const header = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode(MAGIC));
  header.setUint32(FIELD.version, FORMAT_VERSION, true);
  header.setUint16(FIELD.inputs, INPUTS, true);
  header.setUint16(FIELD.hidden, network.hidden, true);
  header.setUint16(FIELD.buckets, BUCKETS, true);
  header.setUint16(FIELD.flags, network.mirrored ? MIRRORED_FLAG : 0, true);
  header.setUint16(FIELD.scale, network.scale, true);
  const arrays = arraysIn(bytes.buffer, network.hidden);
  arrays.inputWeights.set(network.inputWeights);
  arrays.outputWeights.set(network.outputWeights);
  arrays.outputBiases.set(network.outputBiases);
  header.setUint32(FIELD.checksum, checksum(bytes.subarray(FIELD.inputs)), true);
  return bytes;
}

/** @throws InputError that says what is wrong with the file. */
export function decodeNetwork(file: Uint8Array): Network {
  const bytes = new Uint8Array(file);
  if (new TextDecoder().decode(bytes.subarray(0, MAGIC.length)) !== MAGIC)
    throw new InputError("it is not a Pincer network");
  if (bytes.length < HEADER_BYTES) throw new InputError("it is cut short in its header");
  const header = new DataView(bytes.buffer);
  const version = header.getUint32(FIELD.version, true);
  if (version !== FORMAT_VERSION) {
    throw new InputError(`it has network format ${version}; this Pincer reads format ${FORMAT_VERSION}`);
  }
  const [inputs, hidden, buckets] = [FIELD.inputs, FIELD.hidden, FIELD.buckets].map((at) =>
    header.getUint16(at, true),
  );
  if (
    inputs !== INPUTS ||
    buckets !== BUCKETS ||
    hidden === 0 ||
    hidden > MAX_HIDDEN ||
    hidden % HIDDEN_STEP !== 0
  ) {
    throw new InputError(
      `its shape (${inputs} inputs, ${hidden} hidden, ${buckets} buckets) is not supported`,
    );
  }
  if (bytes.length !== fileBytes(hidden)) {
    const fault = bytes.length < fileBytes(hidden) ? "cut short" : "too long";
    throw new InputError(`it is ${fault}: ${bytes.length} bytes, not ${fileBytes(hidden)}`);
  }
  if (header.getUint32(FIELD.checksum, true) !== checksum(bytes.subarray(FIELD.inputs))) {
    throw new InputError("it is damaged: its checksum is wrong");
  }
  const arrays = arraysIn(bytes.buffer, hidden);
  if (
    exceeds(arrays.inputWeights, LARGEST_INPUT_WEIGHT) ||
    exceeds(arrays.outputWeights, LARGEST_OUTPUT_WEIGHT)
  ) {
    throw new InputError("it has weights so large that a sum could overflow");
  }
  const mirrored = (header.getUint16(FIELD.flags, true) & MIRRORED_FLAG) !== 0;
  return { hidden, mirrored, scale: header.getUint16(FIELD.scale, true), ...arrays };
}

function exceeds(weights: Int16Array, limit: number): boolean {
  for (let index = 0; index < weights.length; index++) if (Math.abs(weights[index]) > limit) return true;
  return false;
}

/** The network's file. docs/formats.md has the layout. */

import { MAX_KING_BUCKETS } from "../core/eval/nnue/king-buckets.ts";
import { BUCKETS, INPUTS, MAX_HIDDEN } from "../core/eval/nnue/shape.ts";
import { PATTERN_ROWS, PATTERN_UNITS, PATTERN_WIDTH } from "../core/eval/patterns/rows.ts";
import { InputError } from "../errors.ts";
import { LARGEST_DENSE_BIAS, LARGEST_DENSE_WEIGHT } from "./network-dense.ts";
import {
  describeShape,
  inputWeightCount,
  isSupportedShape,
  LARGEST_INPUT_WEIGHT,
  type Network,
  outputLayersOf,
  PATTERN_WEIGHTS,
  type Shape,
} from "./network-shape.ts";

export type { Network };

const MAGIC = "PNCRNNUE";
const VERSION = 3;
const FIELD = { version: 8, checksum: 12, inputs: 16, hidden: 18, buckets: 20, flags: 22, scale: 24 };
const HEADER_BYTES = 32;
const FLAG = { mirrored: 1, dense: 2, pairwise: 4, patterns: 8 };

const PATTERN_BYTES = 4 * (PATTERN_UNITS + 1) + 2 * PATTERN_WEIGHTS.count + PATTERN_ROWS * PATTERN_WIDTH;

const fileBytes = (shape: Shape): number =>
  HEADER_BYTES +
  2 * inputWeightCount(shape) +
  BUCKETS * (2 * outputLayersOf(shape).weights + 4 * outputLayersOf(shape).biases) +
  (shape.patterns ? PATTERN_BYTES : 0);

export const LARGEST_NETWORK_BYTES = fileBytes({
  hidden: MAX_HIDDEN,
  mirrored: true,
  kingBuckets: MAX_KING_BUCKETS,
  dense: true,
  pairwise: false,
  patterns: true,
});

type Weights = Omit<Network, keyof Shape | "scale">;

/** The arrays of a network as views of its file, which is little-endian like WebAssembly. */
function weightsIn(file: ArrayBuffer, shape: Shape): Weights {
  let offset = HEADER_BYTES;
  function next<T extends ArrayBufferView>(
    type: new (file: ArrayBuffer, at: number, length: number) => T,
    length: number,
  ): T {
    const view = new type(file, offset, length);
    offset += view.byteLength;
    return view;
  }
  const patternNetworks = shape.patterns ? 1 : 0;
  return {
    inputWeights: next(Int16Array, inputWeightCount(shape)),
    outputWeights: next(Int16Array, BUCKETS * outputLayersOf(shape).weights),
    outputBiases: next(Int32Array, BUCKETS * outputLayersOf(shape).biases),
    patternBiases: next(Int32Array, patternNetworks * (PATTERN_UNITS + 1)),
    patternWeights: next(Int16Array, patternNetworks * PATTERN_WEIGHTS.count),
    patternRows: next(Int8Array, patternNetworks * PATTERN_ROWS * PATTERN_WIDTH),
  };
}

export const zeroWeights = (shape: Shape): Weights => weightsIn(new ArrayBuffer(fileBytes(shape)), shape);

/** 32-bit FNV-1a. */
export function checksum(bytes: Uint8Array): number {
  let hash = 0x811c9dc5 | 0;
  for (let index = 0; index < bytes.length; index++) hash = Math.imul(hash ^ bytes[index], 0x01000193);
  return hash >>> 0;
}

export function encodeNetwork(network: Network): Uint8Array {
  const bytes = new Uint8Array(fileBytes(network));
  const header = new DataView(bytes.buffer);
  const flags =
    (network.mirrored ? FLAG.mirrored : 0) |
    (network.dense ? FLAG.dense : 0) |
    (network.pairwise ? FLAG.pairwise : 0) |
    (network.patterns ? FLAG.patterns : 0);
  bytes.set(new TextEncoder().encode(MAGIC));
  header.setUint32(FIELD.version, VERSION, true);
  header.setUint16(FIELD.inputs, network.kingBuckets * INPUTS, true);
  header.setUint16(FIELD.hidden, network.hidden, true);
  header.setUint16(FIELD.buckets, BUCKETS, true);
  header.setUint16(FIELD.flags, flags, true);
  header.setUint16(FIELD.scale, network.scale, true);
  for (const [name, weights] of Object.entries(weightsIn(bytes.buffer, network)))
    weights.set(network[name as keyof Weights]);
  header.setUint32(FIELD.checksum, checksum(bytes.subarray(FIELD.inputs)), true);
  return bytes;
}

/** @throws InputError that says what is wrong with the file. */
export function decodeNetwork(file: Uint8Array): Network {
  const bytes = new Uint8Array(file);
  if (String.fromCharCode(...bytes.subarray(0, MAGIC.length)) !== MAGIC)
    throw new InputError("it is not a Pincer network");
  if (bytes.length < HEADER_BYTES) throw new InputError("it is cut short in its header");
  const header = new DataView(bytes.buffer);
  const shape = shapeIn(header);
  if (bytes.length !== fileBytes(shape)) {
    const fault = bytes.length < fileBytes(shape) ? "cut short" : "too long";
    throw new InputError(`it is ${fault}: ${bytes.length} bytes, not ${fileBytes(shape)}`);
  }
  if (header.getUint32(FIELD.checksum, true) !== checksum(bytes.subarray(FIELD.inputs))) {
    throw new InputError("it is damaged: its checksum is wrong");
  }
  const network = { ...shape, scale: header.getUint16(FIELD.scale, true), ...weightsIn(bytes.buffer, shape) };
  if (couldOverflow(network)) throw new InputError("it has weights so large that a sum could overflow");
  return network;
}

function shapeIn(header: DataView): Shape {
  const version = header.getUint32(FIELD.version, true);
  if (version < 1 || version > VERSION)
    throw new InputError(`it has network format ${version}; this Pincer reads formats 1 to 3`);
  const [inputs, hidden, buckets, flags] = [FIELD.inputs, FIELD.hidden, FIELD.buckets, FIELD.flags].map(
    (at) => header.getUint16(at, true),
  );
  const shape = {
    hidden,
    mirrored: (flags & FLAG.mirrored) !== 0,
    kingBuckets: inputs / INPUTS,
    dense: version > 1 && (flags & FLAG.dense) !== 0,
    pairwise: version > 1 && (flags & FLAG.pairwise) !== 0,
    patterns: version > 2 && (flags & FLAG.patterns) !== 0,
  };
  if (buckets === BUCKETS && isSupportedShape(shape) && (version > 1 || inputs === INPUTS)) return shape;
  const layers = describeShape({ ...shape, kingBuckets: 1 });
  throw new InputError(`its shape (${inputs} inputs, ${layers}, ${buckets} buckets) is not supported`);
}

function couldOverflow(network: Network): boolean {
  const { inputWeights, outputWeights, outputBiases, patternWeights, patternBiases } = network;
  return (
    exceeds(inputWeights, LARGEST_INPUT_WEIGHT) ||
    exceeds(outputWeights, outputLayersOf(network).largestWeight) ||
    exceeds(outputBiases, outputLayersOf(network).largestBias) ||
    exceeds(patternWeights, LARGEST_DENSE_WEIGHT) ||
    exceeds(patternBiases, LARGEST_DENSE_BIAS)
  );
}

function exceeds(weights: Int16Array | Int32Array, limit: number): boolean {
  for (let index = 0; index < weights.length; index++) if (Math.abs(weights[index]) > limit) return true;
  return false;
}

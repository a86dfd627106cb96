/** The network's file. docs/formats.md has the layout. */

import { BUCKETS, INPUTS, MAX_HIDDEN, MAX_KING_BUCKETS } from "../core/eval/nnue/shape.ts";
import { InputError } from "../errors.ts";
import {
  describeShape,
  inputWeightCount,
  isSupportedShape,
  LARGEST_DENSE_BIAS,
  LARGEST_DENSE_WEIGHT,
  LARGEST_INPUT_WEIGHT,
  LARGEST_OUTPUT_WEIGHT,
  type Network,
  outputBiasesPerBucket,
  outputWeightsPerBucket,
  type Shape,
} from "./network-shape.ts";

export type { Network };

const MAGIC = "PNCRNNUE";
const FIELD = { version: 8, checksum: 12, inputs: 16, hidden: 18, buckets: 20, flags: 22, scale: 24 };
const HEADER_BYTES = 32;
const FLAG = { mirrored: 1, dense: 2, pairwise: 4 };

/** The oldest version that can hold the shape, so that as many releases as possible can read the file. */
const versionFor = ({ dense, kingBuckets }: Shape): number => (dense || kingBuckets > 1 ? 2 : 1);

const fileBytes = (shape: Shape): number =>
  HEADER_BYTES +
  2 * inputWeightCount(shape) +
  BUCKETS * (2 * outputWeightsPerBucket(shape) + 4 * outputBiasesPerBucket(shape));

export const LARGEST_NETWORK_BYTES = fileBytes({
  hidden: MAX_HIDDEN,
  mirrored: true,
  kingBuckets: MAX_KING_BUCKETS,
  dense: true,
  pairwise: false,
});

type Weights = Pick<Network, "inputWeights" | "outputWeights" | "outputBiases">;

/** The arrays of a network as views of its file, which is little-endian like WebAssembly. */
function weightsIn(file: ArrayBuffer, shape: Shape): Weights {
  const inputWeights = new Int16Array(file, HEADER_BYTES, inputWeightCount(shape));
  const outputsAt = HEADER_BYTES + inputWeights.byteLength;
  const outputWeights = new Int16Array(file, outputsAt, BUCKETS * outputWeightsPerBucket(shape));
  return {
    inputWeights,
    outputWeights,
    outputBiases: new Int32Array(file, outputsAt + outputWeights.byteLength),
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
    (network.pairwise ? FLAG.pairwise : 0);
  bytes.set(new TextEncoder().encode(MAGIC));
  header.setUint32(FIELD.version, versionFor(network), true);
  header.setUint16(FIELD.inputs, network.kingBuckets * INPUTS, true);
  header.setUint16(FIELD.hidden, network.hidden, true);
  header.setUint16(FIELD.buckets, BUCKETS, true);
  header.setUint16(FIELD.flags, flags, true);
  header.setUint16(FIELD.scale, network.scale, true);
  const weights = weightsIn(bytes.buffer, network);
  weights.inputWeights.set(network.inputWeights);
  weights.outputWeights.set(network.outputWeights);
  weights.outputBiases.set(network.outputBiases);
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
  if (version !== 1 && version !== 2)
    throw new InputError(`it has network format ${version}; this Pincer reads formats 1 and 2`);
  const [inputs, hidden, buckets, flags] = [FIELD.inputs, FIELD.hidden, FIELD.buckets, FIELD.flags].map(
    (at) => header.getUint16(at, true),
  );
  const shape = {
    hidden,
    mirrored: (flags & FLAG.mirrored) !== 0,
    kingBuckets: inputs / INPUTS,
    dense: version > 1 && (flags & FLAG.dense) !== 0,
    pairwise: version > 1 && (flags & FLAG.pairwise) !== 0,
  };
  if (buckets === BUCKETS && isSupportedShape(shape) && versionFor(shape) <= version) return shape;
  const layers = describeShape({ ...shape, kingBuckets: 1 });
  throw new InputError(`its shape (${inputs} inputs, ${layers}, ${buckets} buckets) is not supported`);
}

function couldOverflow({ dense, inputWeights, outputWeights, outputBiases }: Network): boolean {
  return (
    exceeds(inputWeights, LARGEST_INPUT_WEIGHT) ||
    exceeds(outputWeights, dense ? LARGEST_DENSE_WEIGHT : LARGEST_OUTPUT_WEIGHT) ||
    (dense && outputBiases.some((bias) => Math.abs(bias) > LARGEST_DENSE_BIAS))
  );
}

function exceeds(weights: Int16Array, limit: number): boolean {
  for (let index = 0; index < weights.length; index++) if (Math.abs(weights[index]) > limit) return true;
  return false;
}

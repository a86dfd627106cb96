import { InputError, messageOf, quote } from "../errors.ts";
import { decodeNetwork, LARGEST_NETWORK_BYTES, type Network } from "../formats/network.ts";
import type { Files } from "./files.ts";

/** Which evaluator a worker is to use. Equal serial numbers mean equal evaluators. */
export interface EvaluatorChoice {
  readonly serial: number;
  readonly network?: Network | "built-in";
}

export const CLASSICAL: EvaluatorChoice = { serial: 0 };
export const BUILT_IN_NETWORK: EvaluatorChoice = { serial: 1, network: "built-in" };

/** @throws InputError that names the file and what is wrong with it. */
export function readNetwork(files: Files, path: string): Network {
  const file = files.open(path);
  try {
    // One byte more than the largest network shows a wrong file without reading all of it.
    const bytes = new Uint8Array(Math.min(file.size, LARGEST_NETWORK_BYTES + 1));
    return decodeNetwork(bytes.subarray(0, file.read(0, bytes)));
  } catch (error) {
    throw new InputError(`cannot use the network ${quote(path)}: ${messageOf(error)}`);
  } finally {
    file.close();
  }
}

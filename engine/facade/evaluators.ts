import { InputError, messageOf, quote } from "../errors.ts";
import { ClassicalEvaluator } from "../eval/classical/classical.ts";
import type { Evaluator } from "../eval/evaluator.ts";
import { decodeNetwork, fileBytes, MAX_HIDDEN, type Network } from "../eval/nnue/network.ts";
import { canRunKernel, NnueEvaluator } from "../eval/nnue/nnue.ts";
import type { Host } from "./host.ts";
import type { Settings } from "./settings.ts";

/** All that a worker needs to make an evaluator. Equal serial numbers mean equal evaluators. */
export interface EvaluatorParts {
  readonly serial: number;
  readonly nnue?: { readonly kernel: Uint8Array<ArrayBuffer>; readonly network: Network };
}

const CLASSICAL: EvaluatorParts = { serial: 0 };

export function makeEvaluator({ nnue }: EvaluatorParts): Evaluator {
  return nnue ? new NnueEvaluator(nnue.kernel, nnue.network) : new ClassicalEvaluator();
}

/** Holds the network in use, and picks the evaluator that the settings ask for. */
export class EvaluatorStore {
  private neural: EvaluatorParts | undefined;
  private hasSimd: boolean | undefined;

  constructor(
    private readonly host: Host,
    private readonly notify: (message: string) => void,
  ) {}

  /**
   * An empty path is the built-in network.
   * @throws InputError, and keeps the network in use.
   */
  load(path: string): void {
    const network = path === "" ? decodeNetwork(this.host.builtInNetwork) : this.readNetwork(path);
    this.neural = { serial: (this.neural?.serial ?? 0) + 1, nnue: { kernel: this.host.kernel, network } };
  }

  partsFor({ evaluator }: Settings): EvaluatorParts {
    if (evaluator === "Classical") return CLASSICAL;
    if (this.hasSimd === undefined) {
      this.hasSimd = canRunKernel(this.host.kernel);
      if (!this.hasSimd) this.notify("WebAssembly SIMD is not available here; using the classical evaluator");
    }
    if (!this.neural) this.load("");
    return (this.hasSimd && this.neural) || CLASSICAL;
  }

  private readNetwork(path: string): Network {
    const file = this.host.files.open(path);
    try {
      // One byte more than the largest network shows a wrong file without reading all of it.
      const bytes = new Uint8Array(Math.min(file.size, fileBytes(MAX_HIDDEN) + 1));
      return decodeNetwork(bytes.subarray(0, file.read(0, bytes)));
    } catch (error) {
      throw new InputError(`cannot use the network ${quote(path)}: ${messageOf(error)}`);
    } finally {
      file.close();
    }
  }
}

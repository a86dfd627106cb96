import { KING, makePiece } from "../../engine/board/types.ts";
import { bucketFor, INPUTS, inputIndex, viewOf } from "../../engine/eval/nnue/network.ts";
import { decodeMen, RECORD_BYTES, resultAt, scoreAt, sideToMoveAt, WIN } from "../data/record.ts";
import { Model, SCORE_SCALE, type Shape, WEIGHT_LIMIT } from "./model.ts";

/** The exports of kernel.as.ts. */
interface Kernel {
  forward(neurons: number, rows: number, list: number, count: number, weights: number, size: number): number;
  backward(
    slope: number,
    neurons: number,
    rowGradients: number,
    list: number,
    count: number,
    weights: number,
    weightGradients: number,
    size: number,
  ): void;
  adamW(
    start: number,
    end: number,
    stride: number,
    threads: number,
    rate: number,
    keep: number,
    limit: number,
  ): void;
}

export interface LearnerSetup {
  readonly kernel: Uint8Array<ArrayBuffer>;
  readonly memory: WebAssembly.Memory;
  readonly shape: Shape;
  readonly thread: number;
  readonly threads: number;
  /** The share of the game's result in the target; the rest is the score. */
  readonly resultWeight: number;
  /** The records in memory, and their numbers in the order in which to learn them. */
  readonly records: Uint8Array;
  readonly order: Int32Array;
}

/** Every thread gets the same task, and does its own share. */
export type LearnerTask =
  | { readonly kind: "learn" | "measure"; readonly from: number; readonly to: number }
  | { readonly kind: "step"; readonly rate: number; readonly keep: number };

const LIST_LENGTH = 64;
const sigmoid = (value: number): number => 1 / (1 + Math.exp(-value));

/** One thread's part of the training. The loss is the squared error of the expected result. */
export class Learner {
  private readonly kernel: Kernel;
  private readonly model: Model;
  private readonly weights: Float32Array;
  private readonly gradient: Float32Array;
  private readonly lists: Int32Array;
  private readonly rowBytes: number;
  private readonly pieces = new Uint8Array(64);
  private readonly squares = new Uint8Array(64);
  private men = 0;

  constructor(private readonly setup: LearnerSetup) {
    const { memory, shape, thread, threads } = setup;
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(setup.kernel), { env: { memory } });
    this.kernel = { ...exports } as unknown as Kernel;
    this.model = new Model(shape, threads, memory);
    this.weights = this.model.weights;
    this.gradient = this.model.gradient(thread);
    this.lists = new Int32Array(memory.buffer, this.model.scratchAddress(thread), 2 * LIST_LENGTH);
    this.rowBytes = 4 * shape.hidden;
  }

  /** Returns the summed loss of this thread's records. */
  handle(task: LearnerTask): number {
    const { thread, threads, order } = this.setup;
    const share = (length: number, part: number): number => Math.floor((length * part) / threads);
    if (task.kind === "step") {
      const vectors = this.model.size / 4;
      this.kernel.adamW(
        16 * share(vectors, thread),
        16 * share(vectors, thread + 1),
        4 * this.model.size,
        threads,
        task.rate,
        task.keep,
        WEIGHT_LIMIT,
      );
      return 0;
    }
    const length = task.to - task.from;
    let loss = 0;
    for (let index = share(length, thread); index < share(length, thread + 1); index++) {
      const at = order[task.from + index] * RECORD_BYTES;
      const expected = sigmoid(this.predict(at));
      const error = expected - this.target(at);
      loss += error * error;
      if (task.kind === "learn") this.propagate((2 * error * expected * (1 - expected)) / length);
    }
    return loss;
  }

  /** The network's output for the record at a byte offset. */
  predict(at: number): number {
    const { records } = this.setup;
    this.men = decodeMen(records, at, this.pieces, this.squares);
    let output = this.weights[this.model.outputBiasesAt + bucketFor(this.men)];
    for (let turn = 0; turn < 2; turn++) {
      this.listRows(sideToMoveAt(records, at) ^ turn, turn * LIST_LENGTH);
      output += this.kernel.forward(
        this.neurons(turn),
        0,
        this.list(turn),
        this.men + 1,
        this.outputWeights(turn),
        this.rowBytes,
      );
    }
    return output;
  }

  private target(at: number): number {
    const { records, resultWeight } = this.setup;
    return (
      (1 - resultWeight) * sigmoid(scoreAt(records, at) / SCORE_SCALE) +
      (resultWeight * resultAt(records, at)) / WIN
    );
  }

  private listRows(side: number, first: number): void {
    const { pieces, squares, lists, men, rowBytes } = this;
    let king = 0;
    while (king < men - 1 && pieces[king] !== makePiece(side, KING)) king++;
    const view = viewOf(side, squares[king], this.setup.shape.mirrored);
    for (let man = 0; man < men; man++)
      lists[first + man] = inputIndex(side, view, pieces[man], squares[man]) * rowBytes;
    lists[first + men] = INPUTS * rowBytes;
  }

  /** Adds the gradient of the last prediction. */
  private propagate(slope: number): void {
    const gradient = this.gradient.byteOffset;
    this.gradient[this.model.outputBiasesAt + bucketFor(this.men)] += slope;
    for (let turn = 0; turn < 2; turn++) {
      const weights = this.outputWeights(turn);
      this.kernel.backward(
        slope,
        this.neurons(turn),
        gradient,
        this.list(turn),
        this.men + 1,
        weights,
        gradient + weights,
        this.rowBytes,
      );
    }
  }

  // Addresses for the side to move (turn 0) and the other side (turn 1).
  private list(turn: number): number {
    return this.lists.byteOffset + 4 * turn * LIST_LENGTH;
  }

  private neurons(turn: number): number {
    return this.model.neuronsAddress(this.setup.thread) + turn * this.rowBytes;
  }

  private outputWeights(turn: number): number {
    return 4 * this.model.outputWeightsAt + (2 * bucketFor(this.men) + turn) * this.rowBytes;
  }
}

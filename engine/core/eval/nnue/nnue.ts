import {
  bucketFor,
  INPUT_ONE,
  INPUTS,
  inputIndex,
  type Network,
  OUTPUT_ONE,
  viewOf,
} from "../../../formats/network.ts";
import { lowestBit } from "../../board/bitboard.ts";
import {
  CASTLING,
  castledKingSquare,
  castledRookSquare,
  fromOf,
  isCapture,
  isPromotion,
  kindOf,
  NO_MOVE,
  promotedType,
  toOf,
  victimSquare,
} from "../../board/move.ts";
import type { Position } from "../../board/position.ts";
import {
  BLACK,
  type Color,
  colorOf,
  KING,
  makePiece,
  type Piece,
  ROOK,
  type Square,
  WHITE,
} from "../../board/types.ts";
import { type Evaluator, LARGEST_EVALUATION } from "../evaluator.ts";
import { isMopUp, mopUpScore } from "../mop-up.ts";

/** The exports of kernel.as.ts. */
interface Kernel {
  move(target: number, source: number, added: number, removed: number, weights: number, size: number): number;
  capture(
    target: number,
    source: number,
    added: number,
    removed: number,
    captured: number,
    weights: number,
    size: number,
  ): number;
  sumRows(target: number, list: number, count: number, size: number): void;
  output(accumulator: number, weights: number, size: number): number;
}

export function canRunKernel(kernel: Uint8Array<ArrayBuffer>): boolean {
  return typeof WebAssembly === "object" && WebAssembly.validate(kernel);
}

/** The kernel's memory: a list of rows to add up, the weights, and then the accumulators. */
const ROW_LIST = 0;
const INPUT_WEIGHTS = 256;
const PAGE_BYTES = 65536;

/** The accumulators form a ring, with one slot per ply and side. */
const RING_PLIES = 128;
const slotOf = (ply: number, side: Color): number => ((ply & (RING_PLIES - 1)) << 1) | side;

/** Beyond this many moves, adding up the men anew is quicker than catching up. */
const LONGEST_CATCH_UP = 16;

/**
 * An efficiently updatable network. Each side has an accumulator, the sum of one row of weights per man.
 * A move changes two to four rows, so an accumulator is derived from the nearest ancestor's, and only when
 * the position is actually evaluated.
 */
export class NnueEvaluator implements Evaluator {
  private readonly kernel: Kernel;
  private readonly rowList: Int32Array;
  private readonly rowBytes: number;
  private readonly outputWeights: number;
  private readonly accumulators: number;
  private readonly mirrored: boolean;
  private readonly outputBiases: Int32Array;
  private readonly scale: number;
  /** For each slot, the key of the position whose sum it holds. */
  private readonly keys = new Int32Array(4 * RING_PLIES);

  constructor(kernel: Uint8Array<ArrayBuffer>, network: Network) {
    this.rowBytes = 2 * network.hidden;
    this.outputWeights = INPUT_WEIGHTS + network.inputWeights.byteLength;
    this.accumulators = this.outputWeights + network.outputWeights.byteLength;
    this.mirrored = network.mirrored;
    this.outputBiases = network.outputBiases;
    this.scale = network.scale;
    const bytes = this.accumulators + 2 * RING_PLIES * this.rowBytes;
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    new Int16Array(memory.buffer, INPUT_WEIGHTS).set(network.inputWeights);
    new Int16Array(memory.buffer, this.outputWeights).set(network.outputWeights);
    this.rowList = new Int32Array(memory.buffer, ROW_LIST, INPUT_WEIGHTS / 4);
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(kernel), { env: { memory } });
    // The exports object itself is a slow dictionary.
    this.kernel = { ...exports } as unknown as Kernel;
  }

  evaluate(position: Position): number {
    const us = position.sideToMove;
    // To the network all won endings look alike, which gives the search no slope to follow.
    if (isMopUp(position, us)) return mopUpScore(position, us);
    if (isMopUp(position, us ^ 1)) return 0 - mopUpScore(position, us ^ 1);
    return this.runNetwork(position);
  }

  runNetwork(position: Position): number {
    const bucket = bucketFor(position.menCount);
    let sum = this.outputBiases[bucket];
    for (let side = WHITE; side <= BLACK; side++) {
      const row = 2 * bucket + (side ^ position.sideToMove);
      sum += this.outputOf(position, side, this.outputWeights + row * this.rowBytes);
    }
    const score = (sum / (INPUT_ONE * OUTPUT_ONE)) * this.scale;
    return Math.max(-LARGEST_EVALUATION, Math.min(score, LARGEST_EVALUATION)) | 0;
  }

  /** Brings the side's accumulator up to date, and returns its share of the output. */
  private outputOf(position: Position, side: Color, weights: number): number {
    const view = viewOf(side, position.kingSquare(side), this.mirrored);
    let ply = position.ply;
    for (; !this.holds(position, ply, side); ply--) {
      if (ply === 0 || position.ply - ply === LONGEST_CATCH_UP || this.turnsView(position, ply, side, view)) {
        this.addUpMen(position, side, view);
        ply = position.ply;
        break;
      }
    }
    if (ply === position.ply) return this.kernel.output(this.accumulator(ply, side), weights, this.rowBytes);
    let output = 0;
    while (ply < position.ply) output = this.applyMoveInto(position, ++ply, side, view, weights);
    return output;
  }

  /** A king that crosses the middle mirrors its side's board, so every row changes. */
  private turnsView(position: Position, ply: number, side: Color, view: number): boolean {
    const isKingMove = position.pieceMovedInto(ply) === makePiece(side, KING);
    return isKingMove && viewOf(side, fromOf(position.moveInto(ply)), this.mirrored) !== view;
  }

  private addUpMen(position: Position, side: Color, view: number): void {
    let count = 0;
    this.rowList[count++] = INPUT_WEIGHTS + INPUTS * this.rowBytes;
    for (let half = 0; half < 2; half++) {
      for (let men = half === 0 ? position.occupiedLo : position.occupiedHi; men !== 0; men &= men - 1) {
        const square = (half << 5) | lowestBit(men);
        this.rowList[count++] = this.row(side, view, position.pieceAt(square), square);
      }
    }
    this.kernel.sumRows(this.accumulator(position.ply, side), ROW_LIST, count, this.rowBytes);
    this.mark(position, position.ply, side);
  }

  private applyMoveInto(position: Position, ply: number, side: Color, view: number, weights: number): number {
    const { kernel, rowBytes } = this;
    const target = this.accumulator(ply, side);
    const source = this.accumulator(ply - 1, side);
    const move = position.moveInto(ply);
    const piece = position.pieceMovedInto(ply);
    this.mark(position, ply, side);
    if (move === NO_MOVE) return kernel.move(target, source, source, source, weights, rowBytes);

    const isCastling = kindOf(move) === CASTLING;
    const landed = isPromotion(move) ? makePiece(colorOf(piece), promotedType(move)) : piece;
    const added = this.row(side, view, landed, isCastling ? castledKingSquare(move) : toOf(move));
    const removed = this.row(side, view, piece, fromOf(move));
    if (isCapture(move)) {
      const captured = this.row(side, view, position.pieceCapturedInto(ply), victimSquare(move));
      return kernel.capture(target, source, added, removed, captured, weights, rowBytes);
    }
    const output = kernel.move(target, source, added, removed, weights, rowBytes);
    if (!isCastling) return output;
    const rook = makePiece(colorOf(piece), ROOK);
    const rookAdded = this.row(side, view, rook, castledRookSquare(move));
    return kernel.move(target, target, rookAdded, this.row(side, view, rook, toOf(move)), weights, rowBytes);
  }

  private row(side: Color, view: number, piece: Piece, square: Square): number {
    return (INPUT_WEIGHTS + Math.imul(inputIndex(side, view, piece, square), this.rowBytes)) | 0;
  }

  private accumulator(ply: number, side: Color): number {
    return (this.accumulators + Math.imul(slotOf(ply, side), this.rowBytes)) | 0;
  }

  private holds(position: Position, ply: number, side: Color): boolean {
    const at = slotOf(ply, side) << 1;
    return this.keys[at] === position.keyLoAt(ply) && this.keys[at | 1] === position.keyHiAt(ply);
  }

  private mark(position: Position, ply: number, side: Color): void {
    const at = slotOf(ply, side) << 1;
    this.keys[at] = position.keyLoAt(ply);
    this.keys[at | 1] = position.keyHiAt(ply);
  }
}

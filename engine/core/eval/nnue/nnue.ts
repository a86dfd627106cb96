/**
 * NNUE, an efficiently updatable neural network. Each side has an accumulator, the sum of one row of weights per
 * piece, and a move changes only two to four rows. Accumulators are updated lazily: only when a position is
 * evaluated, from the nearest ancestor that has one.
 */
import { withoutLowest } from "../../board/bitboard.ts";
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
import type { State } from "../../board/state.ts";
import { type Color, colorOf, KING, makePiece, type Piece, ROOK, type Square } from "../../board/types.ts";
import { newBitboards, newInts, newShorts } from "../../platform/arrays.ts";
import { capturePiece, movePiece, NO_OUTPUT, output, sumRows } from "../../platform/kernel.ts";
import { type Int, lowestSquare, max, min, truncate } from "../../platform/numbers.ts";
import { LARGEST_EVALUATION } from "../../score.ts";
import { withPatterns } from "../patterns/patterns.ts";
import { DENSE_BIASES, denseWeightCount, runDenseLayers } from "./dense-layers.ts";
import { MAX_KING_BUCKETS } from "./king-buckets.ts";
import {
  BUCKETS,
  bucketFor,
  INPUT_ONE,
  INPUTS,
  inputIndex,
  MAX_HIDDEN,
  OUTPUT_ONE,
  viewOf,
} from "./shape.ts";

/** The accumulators form a ring, with one slot per ply and side. */
const RING_PLIES = 128;

/** Beyond this many moves, a refresh from the pieces is quicker than incremental updates. */
const LONGEST_CATCH_UP = 16;

/** Rows of `hidden` values for the inputs and the biases, then each bucket's weights, then the accumulators. */
export const NETWORK_ROWS = newShorts(
  (MAX_KING_BUCKETS * INPUTS + 1 + 2 * RING_PLIES) * MAX_HIDDEN + BUCKETS * denseWeightCount(2 * MAX_HIDDEN),
);
export const OUTPUT_BIASES = newInts(BUCKETS * DENSE_BIASES);

/** For each slot, the key of the position whose sum it holds. */
const SLOT_KEYS = newBitboards(2 * RING_PLIES);
const ROW_LIST = newInts(65);

let hidden: Int = 0;
let isMirrored: boolean = false;
let kingBuckets: Int = 1;
let isDense: boolean = false;
let scale: number = 0;
let hasPatterns: boolean = false;

// Places in NETWORK_ROWS.
let biasRow: Int = 0;
let weightsPerBucket: Int = 0;
let firstAccumulator: Int = 0;

/** Call once the weights are in place. No neurons means no network. */
export function setNetwork(
  neurons: Int,
  mirrored: boolean,
  kingBucketCount: Int,
  dense: boolean,
  outputWeightsPerBucket: Int,
  centipawnsPerUnit: Int,
  patterns: boolean,
): void {
  hidden = neurons;
  isMirrored = mirrored;
  kingBuckets = kingBucketCount;
  isDense = dense;
  scale = centipawnsPerUnit;
  hasPatterns = patterns;
  biasRow = kingBuckets * INPUTS * hidden;
  weightsPerBucket = outputWeightsPerBucket;
  firstAccumulator = weightsOf(BUCKETS);
  SLOT_KEYS.fill(0n);
}

export function hasNetwork(): boolean {
  return hidden !== 0;
}

/** Whether a rough score stands for the full one. The patterns are slow to find, and change little far from the window. */
export function skipsPatterns(roughScore: Int, floor: Int, ceiling: Int): boolean {
  return hasPatterns && (roughScore < floor || roughScore > ceiling);
}

/** The network's score, from that of its first stage. */
export function fullScore(position: Position, score: Int): Int {
  if (!hasPatterns) return score;
  return max(-LARGEST_EVALUATION, min(withPatterns(position, score), LARGEST_EVALUATION));
}

/** The rough score: that of the first stage, before the patterns correct it. */
export function scorePlacement(position: Position): Int {
  const bucket = bucketFor(position.pieceCount);
  const sum = isDense ? denseSum(position, bucket) : runOutputLayer(position, bucket);
  const score = (sum / (INPUT_ONE * OUTPUT_ONE)) * scale;
  if (Math.abs(score) < LARGEST_EVALUATION) return truncate(score);
  return score > 0 ? LARGEST_EVALUATION : -LARGEST_EVALUATION;
}

function runOutputLayer(position: Position, bucket: Int): number {
  let sum: number = OUTPUT_BIASES[bucket];
  for (let turn = 0; turn < 2; turn++)
    sum += update(position, position.sideToMove ^ turn, weightsOf(bucket) + turn * hidden);
  return sum;
}

function denseSum(position: Position, bucket: Int): number {
  const us = position.sideToMove;
  const state = beforeNullMove(position.state);
  for (let side = 0; side < 2; side++) update(position, side, NO_OUTPUT);
  const ours = accumulator(state, us);
  const theirs = accumulator(state, us ^ 1);
  return runDenseLayers(NETWORK_ROWS, hidden, ours, theirs, weightsOf(bucket), OUTPUT_BIASES, bucket);
}

function weightsOf(bucket: Int): Int {
  return biasRow + hidden + bucket * weightsPerBucket;
}

/** Brings the side's accumulator up to date, and returns its share of the output if there are weights for that. */
function update(position: Position, side: Color, weights: Int): Int {
  const view = viewOf(side, position.kingSquare(side), isMirrored, kingBuckets);
  const state = beforeNullMove(position.state);
  if (!isSummed(state, side)) {
    if (canCatchUp(state, side, view)) return catchUp(state, side, view, weights);
    addUpPieces(position, state, side, view);
  }
  return weights === NO_OUTPUT ? 0 : output(NETWORK_ROWS, hidden, accumulator(state, side), weights);
}

/** A null move leaves the pieces, and so the sums, as they were. */
function beforeNullMove(state: State): State {
  return state.move === NO_MOVE ? state.previous : state;
}

/** Whether a summed ancestor is near. A king that crosses the middle or leaves its bucket changes every row. */
function canCatchUp(state: State, side: Color, view: Int): boolean {
  for (let moves = 0; moves < LONGEST_CATCH_UP && state.move !== NO_MOVE; moves++) {
    if (
      state.moved === makePiece(side, KING) &&
      viewOf(side, fromOf(state.move), isMirrored, kingBuckets) !== view
    )
      break;
    state = beforeNullMove(state.previous);
    if (isSummed(state, side)) return true;
  }
  return false;
}

function catchUp(state: State, side: Color, view: Int, weights: Int): Int {
  const parent = beforeNullMove(state.previous);
  if (!isSummed(parent, side)) catchUp(parent, side, view, NO_OUTPUT);
  SLOT_KEYS[slotOf(state, side)] = state.key;

  const move = state.move;
  const color = colorOf(state.moved);
  const isCastling = kindOf(move) === CASTLING;
  const target = accumulator(state, side);
  const source = accumulator(parent, side);
  const landed = isPromotion(move) ? makePiece(color, promotedType(move)) : state.moved;
  const added = row(side, view, landed, isCastling ? castledKingSquare(move) : toOf(move));
  const removed = row(side, view, state.moved, fromOf(move));
  if (isCapture(move)) {
    const captured = row(side, view, state.captured, victimSquare(move));
    return capturePiece(NETWORK_ROWS, hidden, target, source, added, removed, captured, weights);
  }
  const share = movePiece(NETWORK_ROWS, hidden, target, source, added, removed, weights);
  if (!isCastling) return share;
  const rook = makePiece(color, ROOK);
  const rookAdded = row(side, view, rook, castledRookSquare(move));
  return movePiece(
    NETWORK_ROWS,
    hidden,
    target,
    target,
    rookAdded,
    row(side, view, rook, toOf(move)),
    weights,
  );
}

function addUpPieces(position: Position, state: State, side: Color, view: Int): void {
  let count = 0;
  ROW_LIST[count++] = biasRow;
  for (let pieces = position.occupied; pieces !== 0n; pieces = withoutLowest(pieces)) {
    const square = lowestSquare(pieces);
    ROW_LIST[count++] = row(side, view, position.pieceAt(square), square);
  }
  sumRows(NETWORK_ROWS, hidden, accumulator(state, side), ROW_LIST, count);
  SLOT_KEYS[slotOf(state, side)] = state.key;
}

function row(side: Color, view: Int, piece: Piece, square: Square): Int {
  return inputIndex(side, view, piece, square) * hidden;
}

function slotOf(state: State, side: Color): Int {
  return 2 * (state.ply & (RING_PLIES - 1)) + side;
}

function accumulator(state: State, side: Color): Int {
  return firstAccumulator + slotOf(state, side) * hidden;
}

function isSummed(state: State, side: Color): boolean {
  return SLOT_KEYS[slotOf(state, side)] === state.key;
}

// The ranker of engine/play/human/ranker.ts with its gradient, in AssemblyScript. Addresses and sizes are in
// bytes. Every layer is a weighted sum of rows: a dense one sums those of its inputs that the ReLU lets through.
import { activeRows, addToRows, dotRows, sumRows, total } from "./rows.as";

export { adamW } from "../../network/trainer/kernel/optimiser.as";

const MOST_MOVES = 512;
/** Room for a layer of the greatest width, twice over. */
const LAYER = 2048 + 64;

let trunk: usize = 0;
let width: usize = 0;
let hidden: usize = 0;
let ratingRow: usize = 0;
let positionTable: usize = 0;
let contextTable: usize = 0;
let moveTable: usize = 0;
let hiddenTable: usize = 0;
let outputTable: usize = 0;
/** From a weight to its gradient. */
let toGradient: usize = 0;

const ONES = memory.data(LAYER, 16);
const TRUNK_ROWS = memory.data(LAYER, 16);
const TRUNK_FACTORS = memory.data(LAYER, 16);
const ACTIVE_ROWS = memory.data(LAYER, 16);
const ACTIVE_FACTORS = memory.data(LAYER, 16);
const SCRATCH = memory.data(LAYER, 16);
const SLOPES = memory.data(LAYER, 16);
const CONTEXT = memory.data(LAYER, 16);
const CONTEXT_SLOPES = memory.data(LAYER, 16);
/** For each move, the sum of its rows and then its hidden units. */
const MOVES = memory.data(MOST_MOVES * LAYER, 16);
let activeInTrunk: usize = 0;

/** What lies beyond is the caller's. */
export function firstFreeByte(): usize {
  return (__heap_base + 63) & ~63;
}

export function setShape(
  trunkBytes: usize,
  widthBytes: usize,
  hiddenBytes: usize,
  gradientOffset: usize,
): void {
  trunk = trunkBytes;
  width = widthBytes;
  hidden = hiddenBytes;
  toGradient = gradientOffset;
  for (let at: usize = 0; at < usize(LAYER); at += 4) store<f32>(ONES + at, 1);
}

export function setTables(position: usize, context: usize, move: usize, units: usize, output: usize): void {
  positionTable = position;
  ratingRow = context - trunk;
  contextTable = context;
  moveTable = move;
  hiddenTable = units;
  outputTable = output;
}

export function forward(rows: usize, starts: usize, moves: usize, rating: f32, logits: usize): void {
  sumRows(SCRATCH, positionTable, trunk, rows, ONES, load<u32>(starts, 4));
  addScaled(SCRATCH, ratingRow, trunk, rating);
  activeInTrunk = activeRows(SCRATCH, trunk, TRUNK_ROWS, TRUNK_FACTORS);
  store<u16>(TRUNK_ROWS + 2 * activeInTrunk, u16(trunk / 4 + 1));
  store<f32>(TRUNK_FACTORS + 4 * activeInTrunk, rating);
  sumRows(CONTEXT, contextTable, 2 * width, TRUNK_ROWS, TRUNK_FACTORS, activeInTrunk + 1);

  for (let move: usize = 0; move < moves; move++) {
    const sums = MOVES + move * (width + hidden);
    const start: usize = load<u32>(starts + 4 * move, 4);
    sumRows(sums, moveTable, width, rows + 2 * start, ONES, usize(load<u32>(starts + 4 * move, 8)) - start);
    sumRows(sums + width, hiddenTable, hidden, ACTIVE_ROWS, ACTIVE_FACTORS, activate(sums));
    let logit = f32x4.splat(0);
    for (let at: usize = 0; at < hidden; at += 16) {
      const units = f32x4.pmax(v128.load(sums + width + at), f32x4.splat(0));
      logit = f32x4.add(logit, f32x4.mul(units, v128.load(outputTable + at)));
    }
    store<f32>(logits + 4 * move, total(logit));
  }
}

/** Adds to the gradient, given the loss's slope by each logit of the last `forward`. */
export function backward(rows: usize, starts: usize, moves: usize, rating: f32, slopes: usize): void {
  memory.fill(CONTEXT_SLOPES, 0, 2 * width);
  for (let move: usize = 0; move < moves; move++) {
    const slope = load<f32>(slopes + 4 * move);
    if (slope === 0) continue;
    const sums = MOVES + move * (width + hidden);
    for (let at: usize = 0; at < hidden; at += 16) {
      const units = v128.load(sums + width + at);
      const passed = v128.and(f32x4.splat(slope), f32x4.gt(units, f32x4.splat(0)));
      add(outputTable + toGradient + at, f32x4.mul(passed, units));
      v128.store(SLOPES + at, f32x4.mul(passed, v128.load(outputTable + at)));
    }
    const active = activate(sums);
    addToRows(hiddenTable + toGradient, hidden, ACTIVE_ROWS, ACTIVE_FACTORS, active, SLOPES);
    dotRows(SCRATCH, width, hiddenTable, hidden, ACTIVE_ROWS, active - 1, SLOPES);
    for (let at: usize = 0; at < width; at += 16) {
      const passed = v128.load(SCRATCH + at);
      add(CONTEXT_SLOPES + at, f32x4.mul(passed, v128.load(sums + at)));
      add(CONTEXT_SLOPES + width + at, passed);
      v128.store(SLOPES + at, f32x4.mul(passed, gain(at)));
    }
    const start: usize = load<u32>(starts + 4 * move, 4);
    addToRows(
      moveTable + toGradient,
      width,
      rows + 2 * start,
      ONES,
      usize(load<u32>(starts + 4 * move, 8)) - start,
      SLOPES,
    );
  }
  addToRows(
    contextTable + toGradient,
    2 * width,
    TRUNK_ROWS,
    TRUNK_FACTORS,
    activeInTrunk + 1,
    CONTEXT_SLOPES,
  );
  dotRows(SLOPES, trunk, contextTable, 2 * width, TRUNK_ROWS, activeInTrunk - 1, CONTEXT_SLOPES);
  addToRows(positionTable + toGradient, trunk, rows, ONES, load<u32>(starts, 4), SLOPES);
  addScaled(ratingRow + toGradient, SLOPES, trunk, rating);
}

/** Scales and shifts a move's sums by the context, and lists the hidden layer's active rows. */
function activate(sums: usize): usize {
  for (let at: usize = 0; at < width; at += 16)
    v128.store(
      SCRATCH + at,
      f32x4.add(f32x4.mul(v128.load(sums + at), gain(at)), v128.load(CONTEXT + width + at)),
    );
  return activeRows(SCRATCH, width, ACTIVE_ROWS, ACTIVE_FACTORS);
}

function gain(at: usize): v128 {
  return f32x4.add(v128.load(CONTEXT + at), f32x4.splat(1));
}

function add(target: usize, values: v128): void {
  v128.store(target, f32x4.add(v128.load(target), values));
}

function addScaled(target: usize, source: usize, bytes: usize, factor: f32): void {
  for (let at: usize = 0; at < bytes; at += 16)
    add(target + at, f32x4.mul(v128.load(source + at), f32x4.splat(factor)));
}

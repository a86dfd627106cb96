// Sums of a table's rows, 32 floats at a time in registers. `rows` lists 16-bit row numbers, and `factors` a float for each.

const BLOCK: usize = 128;

/** Lists the positive inputs, and last the row of the biases. Returns how many rows that makes. */
export function activeRows(inputs: usize, bytes: usize, rows: usize, factors: usize): usize {
  let count: usize = 0;
  for (let input: usize = 0; input <= bytes / 4; input++) {
    const value: f32 = input < bytes / 4 ? load<f32>(inputs + 4 * input) : 1;
    store<u16>(rows + 2 * count, u16(input));
    store<f32>(factors + 4 * count, value);
    count += usize(value > 0);
  }
  return count;
}

export function sumRows(
  sums: usize,
  table: usize,
  rowBytes: usize,
  rows: usize,
  factors: usize,
  count: usize,
): void {
  for (let block: usize = 0; block < rowBytes; block += BLOCK) {
    let a = f32x4.splat(0);
    let b = f32x4.splat(0);
    let c = f32x4.splat(0);
    let d = f32x4.splat(0);
    let e = f32x4.splat(0);
    let f = f32x4.splat(0);
    let g = f32x4.splat(0);
    let h = f32x4.splat(0);
    for (let index: usize = 0; index < count; index++) {
      const row = table + block + rowBytes * load<u16>(rows + 2 * index);
      const factor = v128.load32_splat(factors + 4 * index);
      a = f32x4.add(a, f32x4.mul(factor, v128.load(row, 0)));
      b = f32x4.add(b, f32x4.mul(factor, v128.load(row, 16)));
      c = f32x4.add(c, f32x4.mul(factor, v128.load(row, 32)));
      d = f32x4.add(d, f32x4.mul(factor, v128.load(row, 48)));
      e = f32x4.add(e, f32x4.mul(factor, v128.load(row, 64)));
      f = f32x4.add(f, f32x4.mul(factor, v128.load(row, 80)));
      g = f32x4.add(g, f32x4.mul(factor, v128.load(row, 96)));
      h = f32x4.add(h, f32x4.mul(factor, v128.load(row, 112)));
    }
    v128.store(sums + block, a, 0);
    v128.store(sums + block, b, 16);
    v128.store(sums + block, c, 32);
    v128.store(sums + block, d, 48);
    v128.store(sums + block, e, 64);
    v128.store(sums + block, f, 80);
    v128.store(sums + block, g, 96);
    v128.store(sums + block, h, 112);
  }
}

export function addToRows(
  table: usize,
  rowBytes: usize,
  rows: usize,
  factors: usize,
  count: usize,
  values: usize,
): void {
  for (let block: usize = 0; block < rowBytes; block += BLOCK) {
    const a = v128.load(values + block, 0);
    const b = v128.load(values + block, 16);
    const c = v128.load(values + block, 32);
    const d = v128.load(values + block, 48);
    const e = v128.load(values + block, 64);
    const f = v128.load(values + block, 80);
    const g = v128.load(values + block, 96);
    const h = v128.load(values + block, 112);
    for (let index: usize = 0; index < count; index++) {
      const row = table + block + rowBytes * load<u16>(rows + 2 * index);
      const factor = v128.load32_splat(factors + 4 * index);
      v128.store(row, f32x4.add(v128.load(row, 0), f32x4.mul(factor, a)), 0);
      v128.store(row, f32x4.add(v128.load(row, 16), f32x4.mul(factor, b)), 16);
      v128.store(row, f32x4.add(v128.load(row, 32), f32x4.mul(factor, c)), 32);
      v128.store(row, f32x4.add(v128.load(row, 48), f32x4.mul(factor, d)), 48);
      v128.store(row, f32x4.add(v128.load(row, 64), f32x4.mul(factor, e)), 64);
      v128.store(row, f32x4.add(v128.load(row, 80), f32x4.mul(factor, f)), 80);
      v128.store(row, f32x4.add(v128.load(row, 96), f32x4.mul(factor, g)), 96);
      v128.store(row, f32x4.add(v128.load(row, 112), f32x4.mul(factor, h)), 112);
    }
  }
}

/** Each listed row's product with the values goes to that row's place among the products. The others are 0. */
export function dotRows(
  products: usize,
  productBytes: usize,
  table: usize,
  rowBytes: usize,
  rows: usize,
  count: usize,
  values: usize,
): void {
  memory.fill(products, 0, productBytes);
  for (let index: usize = 0; index < count; index++) {
    const number: usize = load<u16>(rows + 2 * index);
    const row = table + rowBytes * number;
    let even = f32x4.splat(0);
    let odd = f32x4.splat(0);
    for (let at: usize = 0; at < rowBytes; at += 32) {
      even = f32x4.add(even, f32x4.mul(v128.load(row + at), v128.load(values + at)));
      odd = f32x4.add(odd, f32x4.mul(v128.load(row + at, 16), v128.load(values + at, 16)));
    }
    store<f32>(products + 4 * number, total(f32x4.add(even, odd)));
  }
}

export function total(lanes: v128): f32 {
  const halves = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

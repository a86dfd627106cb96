// A sample, as samples.ts writes it. It begins with a row of sums, which the backward pass turns into slopes.
export const OUTPUT_ROW: usize = 64;
export const TAIL: usize = 68;
export const ROW_COUNT: usize = 72;
/** Pairs of 16-bit row numbers, for the side to move and the other. */
export const ROWS: usize = 76;
export const SAMPLE_BYTES: usize = 208;

export const ROW_BYTES: usize = 64;

export function isSkipped(sample: usize): bool {
  return load<usize>(sample, ROW_COUNT) === 0;
}

export function clamp(values: v128): v128 {
  return f32x4.pmin(f32x4.pmax(values, f32x4.splat(0)), f32x4.splat(1));
}

export function addTo(address: usize, values: v128): void {
  v128.store(address, f32x4.add(v128.load(address), values));
}

export function addProduct(sums: v128, factors: v128, address: usize): v128 {
  return f32x4.add(sums, f32x4.mul(factors, v128.load(address)));
}

export function total(values: v128): f32 {
  const halves = f32x4.add(values, v128.shuffle<f32>(values, values, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

const MOMENTUM: f32 = 0.9;
const SQUARE_MOMENTUM: f32 = 0.999;
const EPSILON: f32 = 1e-8;
/** Keeps the moments of unused weights from decaying into denormal numbers, which are slow. */
const FLOOR: f32 = 1e-15;

/**
 * One AdamW step for the bytes from `start` to `end` of each block. The blocks lie `stride` apart: weights,
 * first moments, second moments, and then one gradient per thread, which are added up and cleared.
 */
export function adamW(
  start: usize,
  end: usize,
  stride: usize,
  threads: usize,
  rate: f32,
  keep: f32,
  limit: f32,
): void {
  for (let at = start; at < end; at += 16) {
    let gradient = f32x4.splat(FLOOR);
    for (let thread: usize = 0; thread < threads; thread++) {
      const share = at + (3 + thread) * stride;
      gradient = f32x4.add(gradient, v128.load(share));
      v128.store(share, f32x4.splat(0));
    }
    const mean = blend(at + stride, gradient, MOMENTUM);
    const square = blend(at + 2 * stride, f32x4.mul(gradient, gradient), SQUARE_MOMENTUM);
    const step = f32x4.div(
      f32x4.mul(mean, f32x4.splat(rate)),
      f32x4.add(f32x4.sqrt(square), f32x4.splat(EPSILON)),
    );
    const weights = f32x4.sub(f32x4.mul(v128.load(at), f32x4.splat(keep)), step);
    v128.store(at, clip(weights, limit));
  }
}

function blend(average: usize, value: v128, momentum: f32): v128 {
  const blended = f32x4.add(
    f32x4.mul(v128.load(average), f32x4.splat(momentum)),
    f32x4.mul(value, f32x4.splat(1 - momentum)),
  );
  v128.store(average, blended);
  return blended;
}

/** target += source, clipped to ±limit */
export function addRows(target: usize, source: usize, bytes: usize, limit: f32): void {
  for (let at: usize = 0; at < bytes; at += 16)
    v128.store(target + at, clip(f32x4.add(v128.load(target + at), v128.load(source + at)), limit));
}

function clip(values: v128, limit: f32): v128 {
  return f32x4.pmin(f32x4.pmax(values, f32x4.splat(-limit)), f32x4.splat(limit));
}

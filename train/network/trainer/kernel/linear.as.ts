// Without dense layers: the output is a bias plus the weighted squares of the neurons.
import { addProduct, addTo, isSkipped, OUTPUT_ROW, ROW_BYTES, SAMPLE_BYTES, TAIL, total } from "./sample.as";

/** Adds the slice's share to each sample's sums. */
export function forwardLinear(slice: usize, neurons: usize, samples: usize, count: usize): void {
  for (let sample = samples; sample < samples + count * SAMPLE_BYTES; sample += SAMPLE_BYTES) {
    const weights = slice + load<usize>(sample, OUTPUT_ROW);
    let sums = f32x4.splat(0);
    for (let at: usize = 0; at < 2 * ROW_BYTES; at += 16) {
      const clamped = v128.load(neurons + at);
      sums = addProduct(sums, f32x4.mul(clamped, clamped), weights + at);
    }
    addTo(sample, sums);
    neurons += 2 * ROW_BYTES;
  }
}

export function forwardLinearTail(sample: usize): f32 {
  return total(v128.load(sample)) + load<f32>(load<usize>(sample, TAIL));
}

/** `slope` is that of the loss at the output. */
export function backwardLinearTail(sample: usize, gradient: usize, slope: f32): void {
  const bias = gradient + load<usize>(sample, TAIL);
  store<f32>(bias, load<f32>(bias) + slope);
  store<f32>(sample, slope);
}

/** Adds to the output weights' gradient, and writes the slopes at the neurons' sums: 0 where they are clamped. */
export function backwardLinear(
  slice: usize,
  gradient: usize,
  neurons: usize,
  slopes: usize,
  samples: usize,
  count: usize,
): void {
  for (let index: usize = 0; index < count; index++, neurons += 2 * ROW_BYTES, slopes += 2 * ROW_BYTES) {
    const sample = samples + index * SAMPLE_BYTES;
    if (isSkipped(sample)) continue;
    const row = load<usize>(sample, OUTPUT_ROW);
    const slope = v128.load32_splat(sample);
    for (let at: usize = 0; at < 2 * ROW_BYTES; at += 16) {
      const clamped = v128.load(neurons + at);
      const scaled = f32x4.mul(slope, clamped);
      addTo(gradient + row + at, f32x4.mul(scaled, clamped));
      const atSum = f32x4.mul(f32x4.add(scaled, scaled), v128.load(slice + row + at));
      v128.store(slopes + at, v128.and(atSum, f32x4.lt(clamped, f32x4.splat(1))));
    }
  }
}

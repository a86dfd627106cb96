import { clamp, isSkipped, ROW_BYTES, ROW_COUNT, ROWS, SAMPLE_BYTES } from "./sample.as";

/** Writes two rows of clamped neurons for each sample: the side to move's, and the other's. */
export function accumulate(slice: usize, neurons: usize, samples: usize, count: usize): void {
  for (let sample = samples; sample < samples + count * SAMPLE_BYTES; sample += SAMPLE_BYTES) {
    const end = sample + 4 * load<usize>(sample, ROW_COUNT);
    for (let side: usize = 0; side < 2; side++) {
      let first = f32x4.splat(0);
      let second = first;
      let third = first;
      let fourth = first;
      for (let at = sample + 2 * side; at < end; at += 4) {
        const row = slice + usize(load<u16>(at, ROWS)) * ROW_BYTES;
        first = f32x4.add(first, v128.load(row, 0));
        second = f32x4.add(second, v128.load(row, 16));
        third = f32x4.add(third, v128.load(row, 32));
        fourth = f32x4.add(fourth, v128.load(row, 48));
      }
      v128.store(neurons, clamp(first), 0);
      v128.store(neurons, clamp(second), 16);
      v128.store(neurons, clamp(third), 32);
      v128.store(neurons, clamp(fourth), 48);
      neurons += ROW_BYTES;
    }
  }
}

/** Adds the slopes at the neurons' sums to the gradient of each row that went into them. */
export function scatter(gradient: usize, slopes: usize, samples: usize, count: usize): void {
  for (let sample = samples; sample < samples + count * SAMPLE_BYTES; sample += SAMPLE_BYTES) {
    if (isSkipped(sample)) {
      slopes += 2 * ROW_BYTES;
      continue;
    }
    const end = sample + 4 * load<usize>(sample, ROW_COUNT);
    for (let side: usize = 0; side < 2; side++) {
      const first = v128.load(slopes, 0);
      const second = v128.load(slopes, 16);
      const third = v128.load(slopes, 32);
      const fourth = v128.load(slopes, 48);
      for (let at = sample + 2 * side; at < end; at += 4) {
        const row = gradient + usize(load<u16>(at, ROWS)) * ROW_BYTES;
        v128.store(row, f32x4.add(v128.load(row, 0), first), 0);
        v128.store(row, f32x4.add(v128.load(row, 16), second), 16);
        v128.store(row, f32x4.add(v128.load(row, 32), third), 32);
        v128.store(row, f32x4.add(v128.load(row, 48), fourth), 48);
      }
      slopes += ROW_BYTES;
    }
  }
}

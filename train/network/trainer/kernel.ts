import type { Head } from "./layout.ts";

/** The exports of kernel.as.ts. */
export interface Kernel {
  accumulate(slice: number, neurons: number, samples: number, count: number): void;
  scatter(gradient: number, slopes: number, samples: number, count: number): void;

  // Those of the head in use. The linear one ignores `partner`, `units` and `penalty`.
  forwardHead(slice: number, neurons: number, samples: number, count: number, partner: number): void;
  forwardHeadTail(sample: number, units: number): number;
  backwardHeadTail(sample: number, gradient: number, slope: number, units: number): void;
  backwardHead(
    slice: number,
    gradient: number,
    neurons: number,
    slopes: number,
    samples: number,
    count: number,
    partner: number,
    penalty: number,
  ): void;

  forwardPatterns(weights: number, scratch: number, count: number, score: number): number;
  backwardPatterns(
    weights: number,
    gradient: number,
    scratch: number,
    count: number,
    score: number,
    slope: number,
  ): number;

  adamW(
    start: number,
    end: number,
    stride: number,
    threads: number,
    rate: number,
    keep: number,
    limit: number,
  ): void;
  addRows(target: number, source: number, bytes: number, limit: number): void;
}

export function startKernel(code: Uint8Array<ArrayBuffer>, memory: WebAssembly.Memory, head: Head): Kernel {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(code), { env: { memory } });
  const renamed = Object.entries(exports).map(([name, run]) => [name.replace(head.name, "Head"), run]);
  // Spread, since an object made from entries is a slow dictionary.
  return { ...Object.fromEntries(renamed) } as Kernel;
}

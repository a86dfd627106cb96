/** The exports of kernel.as.ts. */
export interface Kernel {
  accumulate(slice: number, neurons: number, samples: number, count: number): void;
  scatter(gradient: number, slopes: number, samples: number, count: number): void;

  forwardLinear(slice: number, neurons: number, samples: number, count: number): void;
  forwardLinearTail(sample: number): number;
  backwardLinearTail(sample: number, gradient: number, slope: number): void;
  backwardLinear(
    slice: number,
    gradient: number,
    neurons: number,
    slopes: number,
    samples: number,
    count: number,
  ): void;

  forwardDense(slice: number, neurons: number, samples: number, count: number, partner: number): void;
  forwardDenseTail(sample: number, units: number): number;
  backwardDenseTail(sample: number, gradient: number, slope: number, units: number): void;
  backwardDense(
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

export function startKernel(code: Uint8Array<ArrayBuffer>, memory: WebAssembly.Memory): Kernel {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(code), { env: { memory } });
  // The exports object itself is a slow dictionary.
  return { ...exports } as unknown as Kernel;
}

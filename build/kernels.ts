import { statSync } from "node:fs";

const COMMON_FLAGS = [
  "-O3",
  "--runtime",
  "stub",
  "--enable",
  "simd",
  "--importMemory",
  "--noExportMemory",
  "--noAssert",
];

const KERNELS = [
  { source: "engine/core/eval/nnue/kernel.as.ts", target: "dist/kernels/nnue.wasm", flags: [] },
  {
    source: "train/trainer/kernel.as.ts",
    target: "dist/kernels/trainer.wasm",
    flags: ["--enable", "threads", "--sharedMemory", "--maximumMemory", "65536"],
  },
];

const changedAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Compiles the AssemblyScript kernels that are out of date. The compiler takes a second just to load. */
export async function compileKernels(): Promise<void> {
  for (const { source, target, flags } of KERNELS) {
    if (changedAt(target) > Math.max(changedAt(source), changedAt("build/kernels.ts"))) continue;
    const { main } = await import("assemblyscript/asc");
    const { error } = await main([source, "--outFile", target, ...COMMON_FLAGS, ...flags], {
      stderr: process.stderr,
    });
    if (error) throw error;
  }
}

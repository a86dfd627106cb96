/** The WebAssembly that the bundles embed, in dist/kernels/. */
import { createHash } from "node:crypto";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import type { CoreVariant } from "./compile-core.mts";

const CACHE = "node_modules/.cache/pincer";
const OUTPUT = "dist/kernels";

interface Recipe {
  /** Those of its source files. */
  readonly folders: readonly string[];
  compile(): Promise<Uint8Array>;
}

// The compilers are imported late, since they take a second just to load.
const core = (variant: CoreVariant): Recipe => ({
  folders: ["engine/core"],
  compile: async () => (await import("./compile-core.mts")).compileCore(variant),
});

/** The first folder has its kernel.as.ts. */
const trainer = (...folders: string[]): Recipe => ({
  folders,
  compile: () => compileTrainer(`${folders[0]}/kernel.as.ts`),
});

const RECIPES = {
  core: core({}),
  "core-tuning": core({ isTunable: true }),
  "core-checked": core({ checksBounds: true }),
  trainer: trainer("train/network/trainer"),
  "human-trainer": trainer("train/human/trainer", "train/network/trainer/kernel"),
} satisfies Record<string, Recipe>;

/** Compiles only if the sources are new to the cache. */
export async function buildKernel(name: keyof typeof RECIPES): Promise<void> {
  const { folders, compile } = RECIPES[name];
  const sources = folders
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: "utf8" }).map((file) => join(folder, file)),
    )
    .filter((file) => file.endsWith(".ts"));
  const hash = createHash("sha256");
  for (const path of [
    ...sources.sort(),
    "build/compile-core.mts",
    "build/freeze-addresses.mts",
    "build/kernels.ts",
    "node_modules/assemblyscript/package.json",
  ])
    hash.update(readFileSync(path));
  const cached = join(CACHE, `${name}-${hash.digest("hex").slice(0, 16)}.wasm`);
  for (const path of [CACHE, OUTPUT]) mkdirSync(path, { recursive: true });
  if (!existsSync(cached)) {
    const unfinished = `${cached}.${process.pid}`;
    writeFileSync(unfinished, await compile());
    renameSync(unfinished, cached);
  }
  copyFileSync(cached, join(OUTPUT, `${name}.wasm`));
}

async function compileTrainer(entry: string): Promise<Uint8Array> {
  const { main } = await import("assemblyscript/asc");
  const flags =
    "-O3 --runtime stub --noAssert --disableWarning 112 --enable simd,threads --importMemory --noExportMemory --sharedMemory --maximumMemory 65536";
  let binary: Uint8Array | undefined;
  const { error } = await main([entry, "--outFile", "trainer.wasm", ...flags.split(" ")], {
    writeFile(_name, contents) {
      binary = contents as Uint8Array;
    },
    stderr: process.stderr,
  });
  if (error || !binary) throw error;
  return binary;
}

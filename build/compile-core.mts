/** Compiles engine/core/ to WebAssembly with AssemblyScript, which reads nearly the same language. */

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { PARAMETERS } from "../engine/core/parameters.ts";
import { freezeAddresses } from "./freeze-addresses.mts";

export interface CoreVariant {
  /** The parameters are imported, not compiled in. */
  readonly isTunable?: boolean;
  /** An index out of range traps. That costs too much to ship. */
  readonly checksBounds?: boolean;
}

/** Fixed, because growing would detach JavaScript's views of it. Pages that are never touched take no room. */
const MEMORY_PAGES = 512;

/** Functions of up to this many instructions are inlined, and so are those whose comment ends in @inline. */
const INLINE_LIMIT = 200;

const FLAGS = [
  ...["--baseDir", "engine/core", "--runtime", "stub", "--enable", "simd", "--use", "abort="],
  ...["--initialMemory", String(MEMORY_PAGES), "--maximumMemory", String(MEMORY_PAGES)],
];

export async function compileCore({
  isTunable = false,
  checksBounds = false,
}: CoreVariant): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  const checks = checksBounds ? [] : ["--noAssert", "--uncheckedBehavior", "always"];
  // With --debug the names stay, for the optimiser below and for profiles.
  const { error } = await asc.main(["index.ts", "--outFile", "core.wasm", "--debug", ...FLAGS, ...checks], {
    readFile: (name, folder) =>
      name === "parameters.ts" ? parametersSource(isTunable) : readSource(join(folder, name)),
    writeFile(_name, contents) {
      binary = contents as Uint8Array;
    },
    stderr: process.stderr,
  });
  if (error || !binary) throw error;
  return checksBounds ? binary : optimise(freezeAddresses(binary));
}

/** Prefers a file's twin for WebAssembly, and rewrites what asc cannot parse: type imports, their ".ts", and 1n. */
function readSource(path: string): string | null {
  const file = [path.replace(/\.ts$/, ".as.ts"), path].find(existsSync);
  if (!file) return null;
  return readFileSync(file, "utf8")
    .replace(/^import [^;]*;/gm, (statement) => statement.replace(/\btype /g, ""))
    .replace(/\b(0x[\da-f_]+|\d[\d_]*)n\b/gi, "u64($1)")
    .replace(/(from "[^"]*)\.ts"/g, '$1"')
    .replace(/@inline\s*\*\//g, "*/ @inline")
    .replace(/^ *export declare function (\w+)/gm, '@external("host", "$1") $&');
}

/** AssemblyScript has no object constants, but a namespace is read the same way. */
function parametersSource(isTunable: boolean): string {
  const members = Object.entries(PARAMETERS).map(([name, value]) =>
    isTunable
      ? `@external("parameters", "${name}") export declare let ${name}: i32;`
      : `export const ${name}: i32 = ${value};`,
  );
  return `export namespace PARAMETERS {\n${members.join("\n")}\n}`;
}

function optimise(module: binaryen.Module): Uint8Array {
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(0);
  binaryen.setDebugInfo(true);
  binaryen.setTrapsNeverHappen(true);
  binaryen.setAlwaysInlineMaxSize(INLINE_LIMIT);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  module.runPasses(["gufa"]);
  module.optimize();
  return module.emitBinary();
}

/** Compiles engine/core/ to WebAssembly with AssemblyScript, which reads nearly the same language. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { PARAMETERS } from "../engine/core/parameters.ts";

export interface CoreVariant {
  /** The parameters are imported, not compiled in. */
  readonly isTunable?: boolean;
  /** An index out of range traps. That costs too much to ship. */
  readonly checksBounds?: boolean;
}

/** Fixed, because growing would detach JavaScript's views of it. Pages that are never touched take no room. */
const MEMORY_PAGES = 512;

/** Functions of up to this many instructions are inlined, so the source needs no @inline. */
const INLINE_LIMIT = 120;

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

function read(binary: Uint8Array): binaryen.Module {
  const module = binaryen.readBinary(binary);
  const { MutableGlobals, SignExt, NontrappingFPToInt, BulkMemory, BulkMemoryOpt, SIMD128 } =
    binaryen.Features;
  module.setFeatures(MutableGlobals | SignExt | NontrappingFPToInt | BulkMemory | BulkMemoryOpt | SIMD128);
  return module;
}

/**
 * A table that a module allocates at start-up gets the same address every time, but the code would fetch it
 * from a global at each use. This starts the module once, and writes the addresses in as constants.
 */
function freezeAddresses(binary: Uint8Array): binaryen.Module {
  const module = read(binary);
  const text = module.emitText();
  const setLater = text
    .split("\n (func ")
    .filter((code) => !/^\$"?start:/.test(code))
    .flatMap((code) => [...code.matchAll(/\(global\.set \$(\S+)/g)].map((match) => match[1]));
  const constants = [...text.matchAll(/^ \(global \$(\S+) \(mut i32\)/gm)]
    .map((match) => match[1])
    .filter((name) => !setLater.includes(name));
  for (const name of constants) module.addGlobalExport(name, name);

  const started = new WebAssembly.Module(module.emitBinary() as Uint8Array<ArrayBuffer>);
  const imports: WebAssembly.Imports = { host: {}, parameters: {} };
  for (const { module: group, name, kind } of WebAssembly.Module.imports(started))
    imports[group][name] =
      kind === "global" ? new WebAssembly.Global({ value: "i32", mutable: true }) : () => 0;
  const { exports } = new WebAssembly.Instance(started, imports);

  const frozen = binaryen.parseText(
    text.replace(/\(global\.get \$([^\s)]+)\)/g, (access, name) =>
      constants.includes(name) ? `(i32.const ${(exports[name] as WebAssembly.Global).value})` : access,
    ),
  );
  frozen.setFeatures(module.getFeatures());
  return frozen;
}

function optimise(module: binaryen.Module): Uint8Array {
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setDebugInfo(true);
  module.optimize();
  binaryen.setAlwaysInlineMaxSize(INLINE_LIMIT);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  module.optimize();
  return module.emitBinary();
}

/**
 * An array that the core allocates at start-up gets the same address every time, but the compiled code would
 * fetch that address from a global or a field at each use. This starts the module once, and writes the
 * addresses in as constants. It works on Binaryen's text format.
 */
import binaryen from "assemblyscript/binaryen";

/** The core has a single Position, so the arrays that it owns stay in one place too. */
const POSITION = "search/context/position";
const POSITION_ARRAY =
  /(\(func \$board\/\w+\/(?:Board|Position)#get:(?:sets|squares|rightsLostAt|castlingRooks) .*\s+)\(i32\.load(?: offset=(\d+))?\s+\(local\.get \S+\)\s+\)/g;

export function freezeAddresses(binary: Uint8Array): binaryen.Module {
  const module = binaryen.readBinary(binary);
  const { MutableGlobals, SignExt, NontrappingFPToInt, BulkMemory, BulkMemoryOpt, SIMD128 } =
    binaryen.Features;
  module.setFeatures(MutableGlobals | SignExt | NontrappingFPToInt | BulkMemory | BulkMemoryOpt | SIMD128);
  const text = module.emitText();
  const constants = globalsSetOnceAtStart(text);
  for (const name of constants) module.addGlobalExport(name, name);
  const exports = start(module.emitBinary());
  const valueAtStart = (global: string): number => (exports[global] as WebAssembly.Global).value;
  const memory = new DataView((exports.memory as WebAssembly.Memory).buffer);

  const frozen = binaryen.parseText(
    text
      .replace(/\(global\.get \$([^\s)]+)\)/g, (access, name) =>
        constants.has(name) ? `(i32.const ${valueAtStart(name)})` : access,
      )
      .replace(
        POSITION_ARRAY,
        (_, head, offset = 0) =>
          `${head}(i32.const ${memory.getInt32(valueAtStart(POSITION) + Number(offset), true)})`,
      ),
  );
  frozen.setFeatures(module.getFeatures());
  return frozen;
}

function globalsSetOnceAtStart(text: string): Set<string> {
  const namesIn = (code: string, pattern: RegExp): string[] =>
    [...code.matchAll(pattern)].map((match) => match[1]);
  const globals = new Set(namesIn(text, /^ \(global \$(\S+) \(mut i32\)/gm));
  const seen = new Set<string>();
  for (const code of text.split("\n (func ")) {
    for (const name of namesIn(code, /\(global\.set \$(\S+)/g)) {
      if (seen.has(name) || !/^\$"?start:/.test(code)) globals.delete(name);
      seen.add(name);
    }
  }
  return globals;
}

function start(binary: Uint8Array): WebAssembly.Exports {
  const module = new WebAssembly.Module(binary as Uint8Array<ArrayBuffer>);
  const imports: WebAssembly.Imports = { host: {}, parameters: {} };
  for (const { module: group, name, kind } of WebAssembly.Module.imports(module))
    imports[group][name] =
      kind === "global" ? new WebAssembly.Global({ value: "i32", mutable: true }) : () => 0;
  return new WebAssembly.Instance(module, imports).exports;
}

/** The two ways to run engine/core/: compiled to WebAssembly, or as the TypeScript that it is. */
import * as plainExports from "../core/index.ts";
import { PARAMETERS } from "../core/parameters.ts";
import { type CoreHost, connect } from "../core/platform/host.ts";

/** A boolean that the compiled core returns arrives as 0 or 1. */
export type CoreExports = typeof plainExports;

export interface CoreInstance {
  readonly exports: CoreExports;
  readonly memory?: WebAssembly.Memory;
  /** Makes the core see PARAMETERS as they are now. Only the tuning build has not compiled them in. */
  readParameters(): void;
}

/** engine/core/ as WebAssembly. */
export type CompiledCore = Uint8Array<ArrayBuffer> | WebAssembly.Module;

export type Target = (host: CoreHost) => CoreInstance;

/** Its state is that of its modules, so a thread has only one such core: the newest takes over. */
export const plainTarget: Target = (host) => {
  connect(host);
  return { exports: plainExports, readParameters() {} };
};

/** Every instance has a memory of its own. Throws where WebAssembly or its SIMD is missing or forbidden. */
export function compiledTarget(core: CompiledCore): Target {
  const module = core instanceof WebAssembly.Module ? core : new WebAssembly.Module(core);
  return (host) => {
    const parameters = Object.fromEntries(
      Object.entries(PARAMETERS).map(([name, value]) => [
        name,
        new WebAssembly.Global({ value: "i32", mutable: true }, value),
      ]),
    );
    const { exports } = new WebAssembly.Instance(module, { host: { ...host }, parameters });
    return {
      // The exports object itself is a slow dictionary.
      exports: { ...exports } as unknown as CoreExports,
      memory: exports.memory as WebAssembly.Memory,
      readParameters() {
        for (const [name, value] of Object.entries(PARAMETERS)) parameters[name].value = value;
      },
    };
  };
}

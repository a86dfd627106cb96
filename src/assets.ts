/**
 * The binary files that the build embeds, for the workers. Each is required when it is first used: V8 then only
 * skims its megabytes of text at start-up, and `uciok` waits for none of them to be decoded.
 */
type Bytes = Uint8Array<ArrayBuffer>;

export const ASSETS = {
  get compiledCore(): Bytes {
    return require("../dist/kernels/core.wasm") as Bytes;
  },
  get builtInNetwork(): Bytes {
    return require("../engine/default.nnue") as Bytes;
  },
  get builtInHumanModel(): Bytes {
    return require("../engine/default.human") as Bytes;
  },
};

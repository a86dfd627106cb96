/** The binary files that the build embeds, for the workers. */
import kernel from "../dist/kernels/nnue.wasm";
import builtInNetwork from "../engine/default.nnue";

export const ASSETS = { kernel, builtInNetwork };

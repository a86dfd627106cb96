/** The binary files that the build embeds in each worker. */
import kernel from "../dist/kernels/nnue.wasm";
import builtInNetwork from "../engine/eval/nnue/default.nnue";

export const ASSETS = { kernel, builtInNetwork };

/** The binary files that the build embeds, for the workers. */
import compiledCore from "../dist/kernels/core.wasm";
import builtInHumanModel from "../engine/default.human";
import builtInNetwork from "../engine/default.nnue";

export const ASSETS = { compiledCore, builtInNetwork, builtInHumanModel };

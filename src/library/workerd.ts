/** The entry for Cloudflare's workerd, which has no threads, and compiles WebAssembly only as an imported module. */
import { ASSETS } from "../assets.ts";
import { sameThreadHost } from "../same-thread/host.ts";
import { startEngine } from "./chess-engine.ts";
import compiledCore from "./core.wasm";
import { readSetup } from "./setup.ts";
import type { ChessEngine, EngineSetup } from "./types.ts";

export * from "./common.ts";

/** Cloudflare's clocks stand still while code runs. This is half the usual speed, so that a search ends in time. */
const NODES_PER_MILLISECOND = 500;

export async function createEngine(setup: EngineSetup = {}): Promise<ChessEngine> {
  const { builtInNetwork, builtInHumanModel } = ASSETS;
  const platform = {
    compiledCore,
    builtInNetwork,
    builtInHumanModel,
    nodesPerMillisecond: NODES_PER_MILLISECOND,
  };
  return startEngine(sameThreadHost(platform), readSetup(setup));
}

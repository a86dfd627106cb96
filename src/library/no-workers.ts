import { ASSETS } from "../assets.ts";
import { sameThreadHost } from "../same-thread/host.ts";
import { startEngine } from "./chess-engine.ts";
import { readSetup } from "./setup.ts";
import type { ChessEngine, EngineSetup } from "./types.ts";

export * from "./common.ts";

export async function createEngine(setup: EngineSetup = {}): Promise<ChessEngine> {
  return startEngine(sameThreadHost(ASSETS), readSetup(setup));
}

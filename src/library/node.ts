import { nodeHost } from "../node/host.ts";
import { startEngine } from "./chess-engine.ts";
import { readSetup } from "./setup.ts";
import type { ChessEngine, EngineSetup } from "./types.ts";

export * from "./common.ts";

/** Starts an engine. Close it when done: its threads keep the process alive. */
export async function createEngine(setup: EngineSetup = {}): Promise<ChessEngine> {
  return startEngine(nodeHost, readSetup(setup));
}

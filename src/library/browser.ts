import { browserHost } from "../browser/host.ts";
import { startEngine } from "./chess-engine.ts";
import type { ChessEngine, EngineSetup } from "./types.ts";

export * from "./common.ts";

export function createEngine(setup: EngineSetup = {}): Promise<ChessEngine> {
  return startEngine(browserHost(setup.workerUrl ?? new URL("./pincer.worker.js", import.meta.url)), setup);
}

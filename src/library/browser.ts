import { messageOf } from "../../engine/errors.ts";
import { browserHost } from "../browser/host.ts";
import { besideLibrary, embedded, servedAt } from "../browser/worker-sources.ts";
import { EngineStartError } from "../rules/errors.ts";
import { startEngine } from "./chess-engine.ts";
import { readSetup } from "./setup.ts";
import type { ChessEngine, EngineSetup } from "./types.ts";

export * from "./common.ts";

const CURE =
  "Serve pincer-chess/pincer.worker.js from the page's own origin and pass its address as createEngine({ workerUrl }), " +
  "or pass none and allow worker-src blob: in the Content-Security-Policy";

export async function createEngine(setup: EngineSetup = {}): Promise<ChessEngine> {
  const checked = readSetup(setup);
  const { workerUrl } = setup;
  const failures: string[] = [];
  const note = (error: unknown): undefined => void failures.push(messageOf(error));
  for (const source of workerUrl ? [async () => servedAt(workerUrl)] : [besideLibrary, embedded]) {
    const url = await source().catch(note);
    try {
      if (url) return await startEngine(browserHost(url), checked);
    } catch (error) {
      if (!(error instanceof EngineStartError)) throw error;
      note(error.reason);
    }
  }
  throw new EngineStartError(`${failures.join("; ")}. ${CURE}`);
}

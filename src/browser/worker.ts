/**
 * dist/pincer.worker.js has two roles. Sent strings, it speaks UCI, and starts copies of itself to search so
 * that it stays free to hear `stop`. Sent the engine's requests, it is such a search thread.
 */

import { NO_FILES, refuseFile } from "../../engine/files/files.ts";
import { hasSharedMemory } from "../../engine/threads/hash-memory.ts";
import { sharedSignals } from "../../engine/threads/job-flags.ts";
import type { Request } from "../../engine/threads/messages.ts";
import { WorkerService } from "../../engine/threads/worker-service.ts";
import { version } from "../../package.json";
import { benchOnNewEngine } from "../../perft/bench.ts";
import { OPTIONS } from "../../uci/options.ts";
import { Session } from "../../uci/session.ts";
import { ASSETS } from "../assets.ts";
import { DEAF } from "./browser-worker.ts";
import { browserHost } from "./host.ts";
import { UrlFlagReader } from "./url-flags.ts";

const post = (message: unknown): void => self.postMessage(message);

function startSession(): Session {
  const host = browserHost(self.location.href);
  return new Session({
    ...host,
    version,
    options: OPTIONS.map((option) =>
      option.setting === "threads" && !hasSharedMemory() ? { ...option, max: 1 } : option,
    ),
    write: post,
    appendToFile: refuseFile,
    bench: (depth, control, settings) => benchOnNewEngine(host, settings, depth, post, control),
    onClose: () => self.close(),
  });
}

function startService(): WorkerService {
  const urlFlags = new UrlFlagReader(() => post(DEAF));
  return new WorkerService({
    ...ASSETS,
    files: NO_FILES,
    post,
    signalsFor: hasSharedMemory() ? sharedSignals : (ticket) => urlFlags.signalsFor(ticket),
    collectGarbage() {},
  });
}

let session: Session | undefined;
let service: WorkerService | undefined;

self.onmessage = ({ data }: MessageEvent<string | Request | null>) => {
  if (typeof data === "string") {
    session ??= startSession();
    for (const line of data.split(/[\r\n]+/)) session.receive(line);
    return;
  }
  // A thread's first request equips it. Pages written for stockfish.js post other objects, such as `{ progressPort }`.
  if (!session && data?.kind === "equip") service ??= startService();
  if (data) service?.handle(data);
};

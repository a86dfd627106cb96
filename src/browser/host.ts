import { NO_FILES } from "../../engine/files/files.ts";
import { hasSharedMemory } from "../../engine/threads/hash-memory.ts";
import type { Host } from "../../engine/threads/host.ts";
import { SharedFlags } from "../../engine/threads/job-flags.ts";
import { BrowserWorker } from "./browser-worker.ts";
import { UrlFlags } from "./url-flags.ts";

/** Browsers refuse a buffer of 2 GB. */
const LARGEST_TABLE_BYTES = 2 ** 31 - 2 ** 24;

export function browserHost(workerUrl: string | URL): Host {
  const workers = new Set<BrowserWorker>();
  const onStop = (): void => {
    for (const worker of workers) worker.interruptIfDeaf();
  };
  return {
    spawnWorker(onReply, onDeath) {
      const worker = new BrowserWorker(workerUrl, onReply, onDeath);
      workers.add(worker);
      return {
        post: (request) => worker.post(request),
        terminate() {
          workers.delete(worker);
          worker.terminate();
        },
      };
    },
    makeFlags: () => (hasSharedMemory() ? new SharedFlags() : new UrlFlags(onStop)),
    files: NO_FILES,
    cores: navigator.hardwareConcurrency,
    reasonForOneThread: hasSharedMemory()
      ? undefined
      : "Threads needs shared memory, which a page has only with cross-origin isolation",
    memoryBytes: LARGEST_TABLE_BYTES,
    // A page has no way to ask for it.
    collectGarbage() {},
  };
}

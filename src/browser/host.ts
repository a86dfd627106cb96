import { InputError, quote } from "../../engine/errors.ts";
import type { Files } from "../../engine/threads/files.ts";
import { hasSharedMemory } from "../../engine/threads/hash-memory.ts";
import type { Host } from "../../engine/threads/host.ts";
import { SharedFlags } from "../../engine/threads/job-flags.ts";
import { UrlFlags } from "./url-flags.ts";

export function refuseFile(path: string): never {
  throw new InputError(`cannot open ${quote(path)}: a browser has no files`);
}

export const NO_FILES: Files = { pathListSeparator: ";", list: refuseFile, open: refuseFile };

/** Browsers refuse a buffer of 2 GB. */
const LARGEST_TABLE_BYTES = 2 ** 31 - 2 ** 24;

export function browserHost(workerUrl: string | URL): Host {
  return {
    spawnWorker(onReply, onDeath) {
      const worker = new Worker(workerUrl);
      worker.onmessage = ({ data }) => onReply(data);
      worker.onerror = (event) => {
        event.preventDefault();
        onDeath(event.message || `${workerUrl} could not be loaded`);
      };
      return { post: (request) => worker.postMessage(request), terminate: () => worker.terminate() };
    },
    makeFlags: () => (hasSharedMemory() ? new SharedFlags() : new UrlFlags()),
    files: NO_FILES,
    memoryBytes: LARGEST_TABLE_BYTES,
    // A page has no way to ask for it.
    collectGarbage() {},
  };
}

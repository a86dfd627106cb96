import workerSource from "embed:./worker.ts";
import { availableParallelism, totalmem } from "node:os";
import { Worker } from "node:worker_threads";
import type { Host } from "../../engine/threads/host.ts";
import { SharedFlags } from "../../engine/threads/job-flags.ts";
import { ASSETS } from "../assets.ts";
import { collectGarbage } from "./collect-garbage.ts";
import { nodeFiles } from "./files.ts";

export const nodeHost: Host = {
  makeFlags: () => new SharedFlags(),
  files: nodeFiles,
  cores: availableParallelism(),
  spawnWorker(onReply, onDeath) {
    // Its own stdout and stderr keep the worker off ours, which cannot always be opened under Wine.
    const worker = new Worker(workerSource, {
      eval: true,
      // Not in the source, which is copied many times on its way into a worker: that kept 5 MB more resident.
      workerData: ASSETS,
      execArgv: [],
      stdout: true,
      stderr: true,
    });
    worker.on("message", onReply);
    worker.on("error", (error) => onDeath(error.message));
    worker.on("exit", (code) => onDeath(`exit code ${code}`));
    return { post: (request) => worker.postMessage(request), terminate: () => void worker.terminate() };
  },
  memoryBytes: Math.min(totalmem(), process.constrainedMemory?.() || Infinity),
  collectGarbage,
};

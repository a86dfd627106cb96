/** The entry of a search thread under Node. The build embeds it in each bundle as text. */
import { parentPort, workerData } from "node:worker_threads";
import { sharedSignals } from "../../engine/threads/job-flags.ts";
import type { Request } from "../../engine/threads/messages.ts";
import { WorkerService } from "../../engine/threads/worker-service.ts";
import type { ASSETS } from "../assets.ts";
import { collectGarbage, keepHeapSmall } from "./collect-garbage.ts";
import { nodeFiles } from "./files.ts";

keepHeapSmall();
const service = new WorkerService({
  post: (reply) => parentPort?.postMessage(reply),
  collectGarbage,
  files: nodeFiles,
  signalsFor: sharedSignals,
  ...(workerData as typeof ASSETS),
});
parentPort?.on("message", (request: Request) => service.handle(request));

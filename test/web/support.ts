import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { BUNDLE } from "../support/paths.ts";

/** Starts `pincer web` on a free port. */
export async function startServer() {
  const child = spawn(process.execPath, [BUNDLE, "web", "--port", "0"]);
  const [url] = await once(createInterface({ input: child.stdout }), "line");
  return { url, stop: () => void child.kill() };
}

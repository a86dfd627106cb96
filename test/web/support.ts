/** For the tests, and for the scripts beside them, which run without vitest. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";
import { findProgram } from "../support/programs.ts";

/** Starts `pincer web` on a free port. */
export async function startServer() {
  const child = spawn(process.execPath, ["dist/pincer.cjs", "web", "--port", "0"]);
  const [url] = await once(createInterface({ input: child.stdout }), "line");
  return { url, stop: () => void child.kill() };
}

export function startChromium() {
  const executablePath = findProgram("chromium");
  if (!executablePath) throw new Error("chromium is not on PATH");
  const args = [
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
  ];
  return chromium.launch({ executablePath, args });
}

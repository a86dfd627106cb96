/** Pages in Chromium, from servers that the tests start. */
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { findProgram } from "../support/programs.ts";

const executablePath = findProgram("chromium");
export const hasChromium = Boolean(executablePath);

export const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".mjs": "text/javascript" };

export const pageOf = (script, type = "module") =>
  `<!doctype html><script type="${type}" src="${script}"></script>`;

/** For the length of the test. "/" is an empty page unless there is an index.html. Returns the origin. */
export async function serve(folder, headers = {}) {
  const server = createServer(async ({ url }, response) => {
    const path = url === "/" ? "index.html" : decodeURI(new URL(url, "http://127.0.0.1").pathname);
    const body = await readFile(join(folder, path)).catch(() => (url === "/" ? "" : undefined));
    const type = TYPES[extname(path)] ?? "application/octet-stream";
    response.writeHead(body === undefined ? 404 : 200, { "Content-Type": type, ...headers }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** One browser for the enclosing suite. Returns what opens a page for the length of a test. */
export function useChromium() {
  let browser = null;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
  });
  afterAll(() => browser?.close());
  return async (url) => {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const warnings = [];
    const firstLog = new Promise((resolve) => {
      page.on("pageerror", (error) => resolve(String(error)));
      page.on("console", (message) => {
        if (message.type() === "log") resolve(message.text());
        if (message.type() === "warning") warnings.push(message.text());
      });
    });
    await page.goto(url);
    return { page, firstLog, warnings };
  };
}

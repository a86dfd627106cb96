import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import type { RequestListener, Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { parseArgs } from "node:util";
import pack from "../../dist/web.pack";
import { InputError, quote } from "../../engine/errors.ts";
import { ASSETS } from "../assets.ts";
import { wholeNumber } from "../node/command.ts";
import { print } from "../node/output.ts";
import { type PageFiles, unpackPage } from "../node/web-pack.ts";

const HOST = "127.0.0.1";
/** A browser keeps the saved game by port, so the default is always the same. */
const DEFAULT_PORT = 8064;
const ANY_PORT = 0;

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

const HEADERS = {
  // These two allow shared memory, and so threads.
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-cache",
};

export async function webCommand(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { port: { type: "string" }, out: { type: "string" } } });
  if (values.out !== undefined && values.port !== undefined)
    throw new InputError("give only one of --port and --out");
  const port = values.port === undefined ? undefined : wholeNumber("--port", values.port, 0, 65535);
  const files = await unpackPage(pack, ASSETS);
  if (values.out !== undefined) return save(files, values.out);

  // Loaded only now, as it would slow every start of the engine.
  const { createServer } = await import("node:http");
  const server = createServer(serving(files));
  if (port !== undefined) await listen(server, port);
  else await listen(server, DEFAULT_PORT).catch(() => listen(server, ANY_PORT));
  print(`http://${HOST}:${(server.address() as AddressInfo).port}/`);
  console.error("Open that address in a browser. Ctrl-C stops the server.");
}

/** What the page of every release has. */
const PAGE_SIGNS = { "index.html": /<title>Pincer\b/, "pincer.worker.js": /./ };

/** Hidden files do not count, such as the `.git` of a site that is still empty. */
function isFreeForPage(folder: string): boolean {
  const names = readdirSync(folder).filter((name) => !name.startsWith("."));
  const hasSign = ([name, sign]: [string, RegExp]): boolean =>
    names.includes(name) && sign.test(readFileSync(join(folder, name), "utf8"));
  return names.length === 0 || Object.entries(PAGE_SIGNS).every(hasSign);
}

function save(files: PageFiles, folder: string): void {
  mkdirSync(folder, { recursive: true });
  if (!isFreeForPage(folder))
    throw new InputError(
      `${quote(folder)} holds other files than Pincer's page; give --out a new or empty folder`,
    );
  for (const [name, text] of files) writeFileSync(join(folder, name), text);
  console.error(`Wrote ${files.size} files to ${quote(folder)}.`);
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, HOST), "listening");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    const problem = code === "EACCES" ? "is not open to this user" : "is in use";
    throw new InputError(`port ${port} ${problem}; choose another with --port`);
  }
}

/** A path is only ever a key of `files`: no request reaches the disk. */
function serving(files: PageFiles): RequestListener {
  return ({ method, url = "/" }, response) => {
    const name = url.split("?")[0].slice(1) || "index.html";
    const text = files.get(name);
    if (method !== "GET" && method !== "HEAD") return response.writeHead(405, { Allow: "GET, HEAD" }).end();
    if (text === undefined)
      return response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    const type = CONTENT_TYPES[extname(name)] ?? "text/plain";
    return response.writeHead(200, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` }).end(text);
  };
}

import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { runPincer } from "../support/dialogue.ts";
import { BUNDLE, ROOT, scratchFolder } from "../support/paths.ts";
import { startServer } from "./support.ts";

const FOLDER = join(ROOT, "dist/web");
const filesIn = (folder) =>
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]);

let server = null;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.stop());

/** Unlike fetch, it sends the path as it is. */
async function statusOf(path, method = "GET") {
  const [response] = await once(request(server.url, { path, method }).end(), "response");
  return response.resume().statusCode;
}

it("serves the files of dist/web, isolated, on 127.0.0.1", async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  for (const [name, text] of filesIn(FOLDER)) {
    const response = await fetch(server.url + name);
    expect((await response.text()) === text, name).toBe(true);
    expect(response.headers.get("Cross-Origin-Embedder-Policy")).toBe("require-corp");
  }
  expect(await statusOf("/?from=bookmark")).toBe(200);
});

it("serves nothing else", async () => {
  for (const path of [
    "/../pincer.cjs",
    "/%2e%2e/pincer.cjs",
    "/package.json",
    "/constructor",
    "/%",
    "//page.js",
  ]) {
    expect(await statusOf(path), path).toBe(404);
  }
  expect(await statusOf("/", "POST")).toBe(405);
});

it("writes the same files with --out", () => {
  const folder = join(scratchFolder(), "site");
  expect(runPincer("web", "--out", folder).status).toBe(0);
  expect(JSON.stringify(filesIn(folder)) === JSON.stringify(filesIn(FOLDER))).toBe(true);
});

it("names the trouble with a port", () => {
  const { port } = new URL(server.url);
  expect(runPincer("web", "--port", port)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`port ${port} is in use`),
  });
  expect(runPincer("web", "--port", "70000").stderr).toContain("--port must be");
});

it("does not put the network into the command a second time", () => {
  const networkAsText = readFileSync(join(ROOT, "engine/default.nnue"), "base64");
  expect(statSync(join(ROOT, "dist/web.pack")).size).toBeLessThan(networkAsText.length / 4);
  expect(readFileSync(BUNDLE, "utf8").split(networkAsText).length - 1).toBe(1);
});

/** Each bundler is installed as its users have it, which takes a while: only `npm run test:embedding` runs this file. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { stripVTControlCharacters } from "node:util";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { pageOf, serve, useChromium } from "./pages.ts";
import { MATE, PLAYER, USERS_ENV, useProject } from "./project.ts";

const open = useChromium();

/** Vite 6 takes port 0 for its default. */
async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A built page must also work where no worker may come from a blob. */
async function expectBuiltPageToPlay(folder) {
  const { firstLog, warnings } = await open(
    await serve(folder, { "Content-Security-Policy": "worker-src 'self'" }),
  );
  expect([await firstLog, warnings]).toEqual([MATE, []]);
}

describe.each(["6.4.6", "7.3.8", "8.4.5"])("Vite %s, with no configuration", (version) => {
  const project = useProject(`vite@${version}`);
  const VITE = "node_modules/vite/bin/vite.js";

  beforeAll(() => {
    project.write("main.js", PLAYER);
    project.write("index.html", pageOf("/main.js"));
  });

  it("plays in dev", async () => {
    const port = await freePort();
    const flags = ["--host", "127.0.0.1", "--port", String(port), "--strictPort"];
    const vite = spawn(process.execPath, [VITE, ...flags], { cwd: project.folder, env: USERS_ENV });
    const exit = once(vite, "exit");
    onTestFinished(async () => void (vite.kill() && (await exit)));
    let output = "";
    let complaints = "";
    vite.stdout.on("data", (chunk) => (output += chunk));
    vite.stderr.on("data", (chunk) => (complaints += chunk));
    await expect
      .poll(() => stripVTControlCharacters(output + complaints), { timeout: 60_000 })
      .toContain(`:${port}/`);
    const { firstLog, warnings } = await open(`http://127.0.0.1:${port}/`);
    expect([await firstLog, warnings, complaints]).toEqual([MATE, [], ""]);
  });

  it("plays when built", async () => {
    await project.run(process.execPath, VITE, "build");
    await expectBuiltPageToPlay(project.path("dist"));
  });
});

describe("webpack, with no configuration", () => {
  const project = useProject("webpack@5.114.1", "webpack-cli@7.3.3");

  it.each(["development", "production"])("plays when built for %s", async (mode) => {
    project.write("src/index.js", PLAYER);
    await project.run(project.path("node_modules/.bin/webpack"), "--mode", mode, "--output-path", mode);
    project.write(`${mode}/index.html`, pageOf("main.js", ""));
    await expectBuiltPageToPlay(project.path(mode));
  });
});

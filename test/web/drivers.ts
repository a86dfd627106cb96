/** Starts Firefox or WebKitGTK, and gives a function that sends it commands of WebDriver. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { findProgram } from "../support/programs.ts";

const PATIENCE_MS = 120_000;

export async function until(what, check) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(200)) {
    const value = await check().catch(() => undefined);
    if (value) return value;
  }
  assert.fail(`waited in vain for ${what}`);
}

const pathOf = (name) => findProgram(name) ?? assert.fail(`${name} is not on PATH`);

/** In a process group of its own, which ends when this program does. */
function launch(name, args, env) {
  const child = spawn(pathOf(name), args, {
    env: { ...process.env, ...env },
    stdio: "ignore",
    detached: true,
  });
  child.unref();
  process.once("exit", () => child.exitCode === null && process.kill(-child.pid));
  return child;
}

/** With no names to look up, it can reach nothing but the page's address. Port 0 lets it choose one. */
const FIREFOX_PREFERENCES = {
  "marionette.port": 0,
  "network.dns.disabled": true,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
};

/** Marionette's messages are JSON, each after its length and a colon. */
async function* messagesOf(socket) {
  let bytes = Buffer.alloc(0);
  for await (const chunk of socket) {
    bytes = Buffer.concat([bytes, chunk]);
    const start = bytes.indexOf(":") + 1;
    const end = start + Number.parseInt(bytes, 10);
    if (start === 0 || bytes.length < end) continue;
    yield JSON.parse(bytes.subarray(start, end));
    bytes = bytes.subarray(end);
  }
}

/** Debian has no geckodriver, so this speaks to Marionette, the driver within Firefox. */
export async function startFirefox() {
  const profile = mkdtempSync(join(tmpdir(), "pincer-firefox-"));
  const lines = Object.entries(FIREFOX_PREFERENCES).map(
    ([name, value]) => `user_pref("${name}", ${value});\n`,
  );
  writeFileSync(join(profile, "user.js"), lines.join(""));
  const child = launch(
    "firefox-esr",
    ["--headless", "--marionette", "--no-remote", "--profile", profile],
    {},
  );
  const port = await until("Firefox", async () =>
    readFileSync(join(profile, "MarionetteActivePort"), "utf8"),
  );
  const socket = connect(Number(port), "127.0.0.1");
  const messages = messagesOf(socket);
  await messages.next();
  const call = async (name, body = {}) => {
    const request = JSON.stringify([0, 1, name, body]);
    socket.write(`${Buffer.byteLength(request)}:${request}`);
    const [, , error, result] = (await messages.next()).value;
    return error ? assert.fail(`${name}: ${error.message}`) : result;
  };
  const { capabilities } = await call("WebDriver:NewSession");
  const names = {
    url: "Navigate",
    refresh: "Refresh",
    "execute/sync": "ExecuteScript",
    actions: "PerformActions",
  };
  return {
    version: capabilities.browserVersion,
    send: async (command, body) => (await call(`WebDriver:${names[command]}`, body))?.value,
    async close() {
      child.ref();
      await Promise.all([once(child, "exit"), call("Marionette:Quit")]);
      socket.destroy();
      rmSync(profile, { recursive: true });
    },
  };
}

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** In the C locale, in which WebKit reports a language that `Intl` refuses. */
export async function startWebKit() {
  const port = await freePort();
  launch("xvfb-run", ["-a", pathOf("WebKitWebDriver"), "--host=127.0.0.1", `--port=${port}`], {
    LC_ALL: "C",
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
  });
  const call = async (method, path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, {
      method,
      body: body && JSON.stringify(body),
    });
    const { value } = await response.json();
    return response.ok ? value : assert.fail(`${path}: ${value.error} ${value.message}`);
  };
  await until("WebKitWebDriver", () => call("GET", "status"));
  const { sessionId, capabilities } = await call("POST", "session", { capabilities: {} });
  return {
    version: capabilities.browserVersion,
    send: (command, body = {}) => call("POST", `session/${sessionId}/${command}`, body),
    close: () => call("DELETE", `session/${sessionId}`),
  };
}

/** For `npm run test:runtimes`. Each Node is conda-forge's; the other runtimes are their makers' npm packages. */
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../support/paths.ts";
import { findProgram } from "../support/programs.ts";
import { devTool, MATE, PLAYER, useProject } from "./project.ts";

const ENTRIES = ["pincer-chess", "pincer-chess/no-workers"];

/** As `workerd test` runs it. The clock there counts nodes, so a move's time is a number of them. */
const WORKER = `import { createEngine } from "pincer-chess";
export default {
  async test() {
    const engine = await createEngine({ onWarning: (message) => { throw new Error(message); } });
    const { nodes } = await engine.bestMove({ movetime: 300 });
    if (nodes < 100000 || nodes > 160000) throw new Error(nodes + " nodes");
    await engine.bestMove({ signal: AbortSignal.timeout(50) });
    await engine.bestMove({ rating: 1500 });
    console.log((await engine.bestMove({ moves: ["f3", "e5", "g4"], depth: 3 })).san);
    await engine.close();
  },
};`;

const WORKERD_CONFIG = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [(name = "main", worker = (
  compatibilityDate = "2026-01-01",
  modules = [
    (name = "worker.js", esModule = embed "worker.js"),
    (name = "core.wasm", wasm = embed "node_modules/pincer-chess/dist/core.wasm"),
  ],
))]);`;

describe("the installed tarball plays", { timeout: 600_000 }, () => {
  const project = useProject("bun@1.5.0", "deno@2.9.6", "workerd@1.20261211.1");
  const installed = (name) => project.path(`node_modules/.bin/${name}`);

  async function expectMates(command, ...args) {
    for (const entry of ENTRIES) {
      project.write("play.mjs", PLAYER.replace('"pincer-chess"', `"${entry}"`));
      expect(await project.run(command, ...args, "play.mjs"), entry).toBe(`${MATE}\n`);
    }
  }

  it.each([20, 22, 24])("in Node %i", async (version) => {
    const prefix = join(scratchFolder(), "node");
    const options = ["--yes", "--quiet", "--override-channels", "--channel", "conda-forge"];
    await project.run(
      findProgram("micromamba"),
      "create",
      ...options,
      "--prefix",
      prefix,
      `nodejs=${version}`,
    );
    const node = join(prefix, "bin/node");
    expect(await project.run(node, "--version")).toMatch(`v${version}.`);
    await expectMates(node);
  });

  it("in Bun", () => expectMates(installed("bun")));

  it("in Deno", () => expectMates(installed("deno"), "run", "--allow-sys"));

  it("in workerd, bundled as Wrangler does it", async () => {
    project.write("worker.mjs", WORKER);
    project.write("config.capnp", WORKERD_CONFIG);
    const flags =
      "--bundle --format=esm --conditions=workerd,worker,browser --external:*.wasm --outfile=worker.js";
    await project.run(devTool("esbuild"), "worker.mjs", ...flags.split(" "));
    expect(await project.run(installed("workerd"), "test", "config.capnp")).toBe("Qh4#\n");
  });
});

import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { describe, expect, it, onTestFinished } from "vitest";
import { builtPath, importBuilt, newEngine, requireBuilt } from "./library-entries.ts";

const FOOLS_MATE = { moves: ["f3", "e5", "g4"], depth: 3 };

async function sameThreadEngine(library = requireBuilt("no-workers.js"), setup = {}) {
  const engine = await library.createEngine(setup);
  onTestFinished(() => engine.close());
  return engine;
}

describe("the engine with no workers", () => {
  it("has the exports of the main entry, under both kinds of import", async () => {
    const names = Object.keys(requireBuilt("index.js")).sort();
    expect(Object.keys(requireBuilt("no-workers.js")).sort()).toEqual(names);
    const library = await importBuilt("no-workers.mjs");
    expect(Object.keys(library).sort()).toEqual(names);
    expect((await (await sameThreadEngine(library)).bestMove(FOOLS_MATE)).san).toBe("Qh4#");
  });

  it("answers as the one with workers does, node for node", async () => {
    const answers = async (engine) => [
      { ...(await engine.bestMove({ moves: ["e4"], nodes: 400_000 })), time: 0 },
      (await engine.bestMove({ moves: ["d4"], rating: 1500, seed: 3 })).move,
      await engine.evaluate({ moves: ["c4"] }),
      await engine.moveLikelihoods({ rating: 900 }),
      await engine.perft({ depth: 3 }),
    ];
    expect(await answers(await sameThreadEngine())).toEqual(await answers(await newEngine()));
  });

  it("deepens an endless analysis through its pauses, until a timer's signal ends it", async () => {
    const engine = await sameThreadEngine();
    const controller = new AbortController();
    const depths = [];
    for await (const { depth, nodes, isUnfinished } of engine.analyse({ signal: controller.signal })) {
      if (!isUnfinished) depths.push(depth);
      if (nodes > 1_000_000) setTimeout(() => controller.abort());
    }
    expect(depths.length).toBeGreaterThan(10);
    expect(depths).toEqual(depths.map((_, index) => index + 1));
    expect((await engine.bestMove(FOOLS_MATE)).san).toBe("Qh4#");
  });

  it("ends a search with a far limit when it is closed", async () => {
    const engine = await sameThreadEngine();
    const search = engine.bestMove({ nodes: 10 ** 12 });
    setTimeout(() => engine.close());
    expect((await search).move).toMatch(/^[a-h][12][a-h][34]$/);
  });

  it("lets timers run between short searches", async () => {
    const engine = await sameThreadEngine();
    let hasRun = false;
    setTimeout(() => {
      hasRun = true;
    });
    await engine.bestMove({ depth: 1 });
    expect(hasRun).toBe(true);
  });

  it("keeps two engines apart", async () => {
    const request = { nodes: 300_000 };
    const { lines } = await (await sameThreadEngine()).bestMove(request);
    const engines = [await sameThreadEngine(), await sameThreadEngine()];
    for (const result of await Promise.all(engines.map((engine) => engine.bestMove(request))))
      expect(result.lines).toEqual(lines);
  });

  it("refuses threads and paths", async () => {
    const engine = await sameThreadEngine();
    await expect(engine.setOptions({ Threads: 2 })).rejects.toThrow("runs on the calling thread");
    await expect(engine.setOptions({ EvalFile: "my.nnue" })).rejects.toThrow("has no files");
  });

  it("plays with little more than the language and timers, one engine at a time", async () => {
    const [bundle] = buildSync({
      entryPoints: [builtPath("no-workers.js")],
      bundle: true,
      write: false,
      globalName: "pincer",
    }).outputFiles;
    const bare = { setTimeout, setInterval, clearInterval, performance: { now: () => performance.now() } };
    const library = runInNewContext(
      `delete globalThis.WebAssembly; delete globalThis.SharedArrayBuffer; ${bundle.text}; pincer`,
      bare,
    );
    const warnings = [];
    const setup = { onWarning: (message) => warnings.push(message) };
    const engine = await sameThreadEngine(library, setup);
    expect(warnings).toEqual([expect.stringContaining("plain JavaScript")]);
    expect((await engine.bestMove({ movetime: 50 })).move).toMatch(/^[a-h][12][a-h][34]$/);
    await expect(library.createEngine(setup)).rejects.toThrow("only one engine can be open");
    await engine.close();
    expect((await (await sameThreadEngine(library, setup)).bestMove(FOOLS_MATE)).san).toBe("Qh4#");
  });
});

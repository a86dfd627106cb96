import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { bestMoves, errorsIn, runPincer } from "../support/dialogue.ts";
import { hasSharedData, ROOT, sharedData } from "../support/paths.ts";
import { hasChromium, ISOLATION, serve, useChromium } from "./pages.ts";

const NO_BLOBS = { "Content-Security-Policy": "default-src 'self' 'wasm-unsafe-eval'" };

/** As a page written for stockfish.js starts it. */
const START_WORKER = `{
  const worker = new Worker("pincer.worker.js");
  const { port1 } = new MessageChannel();
  worker.postMessage({ progressPort: port1 }, [port1]);
  worker.postMessage(null);
  window.ask = (commands, last) => new Promise((resolve, reject) => {
    const lines = [];
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.onmessage = ({ data }) => lines.push(data) && String(data).match(last) && resolve(lines);
    for (const command of commands.split(";")) worker.postMessage(command);
  });
  undefined;
}`;

describe.skipIf(!hasChromium)("in Chromium", () => {
  const open = useChromium();
  const openPage = async (headers) => (await open(await serve(join(ROOT, "dist"), headers))).page;

  async function startWorker(headers) {
    const page = await openPage(headers);
    await page.evaluate(START_WORKER);
    return (commands, last = "^bestmove") =>
      page.evaluate(`ask(${JSON.stringify(commands)}, ${JSON.stringify(last)})`);
  }

  const withLibrary = async (headers, body) =>
    (await openPage(headers)).evaluate(`(async () => {
      const { createEngine, legalMoves, START_FEN } = await import("./browser.mjs");
      ${body}
    })()`);

  describe.each([
    ["isolated", ISOLATION],
    ["not isolated", {}],
  ])("%s", (_, headers) => {
    const isIsolated = headers === ISOLATION;

    it("the worker speaks UCI and nothing else, and searches the same tree as under Node", async () => {
      const ask = await startWorker(headers);
      const greeting = await ask("uci", "^uciok");
      expect(greeting[0]).toMatch(/^id name/);
      expect(greeting).toContain(`option name Threads type spin default 1 min 1 max ${isIsolated ? 256 : 1}`);
      const nodes = (lines) => lines.at(-1).split(" ")[0];
      expect(nodes(await ask("bench 7", " nps$"))).toBe(nodes(runPincer("bench", "--depth", "7").lines));
    });

    it("the worker has threads only with isolation, and no files", async () => {
      const ask = await startWorker(headers);
      const lines = await ask("setoption name Threads value 2;setoption name EvalFile value x;go depth 8");
      expect(errorsIn(lines)).toEqual([
        ...(isIsolated ? [] : [expect.stringContaining("using 1")]),
        expect.stringContaining("no files"),
      ]);
    });

    it.skipIf(!hasSharedData)("the library takes tablebases as bytes", async () => {
      const table = (name) =>
        `"${name}": new Uint8Array([${[...readFileSync(sharedData(`syzygy/${name}`))]}])`;
      const value = await withLibrary(
        headers,
        `const engine = await createEngine({ tablebases: { ${["KRvK.rtbw", "KRvK.rtbz"].map(table)} } });
        return (await engine.bestMove({ fen: "8/8/8/4k3/8/8/8/R3K3 w", depth: 1 })).score.value;`,
      );
      expect(value).toBeGreaterThan(20000);
    });
  });

  describe.each([
    ["isolated", ISOLATION],
    ["not isolated", {}],
    ["forbidding blobs", NO_BLOBS],
  ])("%s", (_, headers) => {
    it("the worker answers stop and ponderhit", async () => {
      const ask = await startWorker(headers);
      for (const [go, depth, release] of [
        ["infinite", 7, "stop"],
        // Without blobs it ponders only for a move's time, in which no more is sure.
        ["ponder wtime 9000 btime 9000", 1, "ponderhit"],
      ]) {
        await ask(`go ${go}`, `^info depth ${depth}`);
        expect(bestMoves(await ask(release))).toEqual([expect.stringMatching(/^[a-h]/)]);
      }
    });

    it("the library keeps to limits and signals, and to its options after a stop", async () => {
      const results = await withLibrary(
        headers,
        `const warnings = [];
        const engine = await createEngine({ options: { Evaluator: "Classical" }, onWarning: (text) => warnings.push(text) });
        const before = await engine.evaluate({ moves: ["e4"] });
        const { nodes } = await engine.bestMove({ nodes: 400000 });
        const moves = [];
        for (const signal of [AbortSignal.timeout(100), AbortSignal.abort()]) moves.push((await engine.bestMove({ signal })).move);
        const stopped = await engine.perft({ depth: 20, signal: AbortSignal.timeout(200) }).catch((error) => error.name);
        const count = await engine.perft({ depth: 3 });
        const isSame = before === await engine.evaluate({ moves: ["e4"] });
        const endless = engine.bestMove({ movetime: 1e9 });
        await engine.close();
        moves.push((await endless).move);
        return { nodes, areLegal: moves.every((move) => legalMoves(START_FEN).includes(move)), stopped, count, isSame, warnings };`,
      );
      expect(results).toEqual({
        nodes: 400000,
        areLegal: true,
        stopped: "TimeoutError",
        count: 8902,
        isSame: true,
        warnings: headers === NO_BLOBS ? [expect.stringContaining("connect-src blob:")] : [],
      });
    });
  });

  it("a worker that is missing, or is another program, is an error", async () => {
    const refusals = await withLibrary(
      {},
      `const other = URL.createObjectURL(new Blob(["onmessage = () => postMessage('Unknown command')"]));
      return Promise.all(["missing.js", other].map((workerUrl) => createEngine({ workerUrl }).catch(String)));`,
    );
    expect(refusals).toEqual([
      expect.stringMatching(/^EngineStartError: .*missing\.js could not be loaded/),
      expect.stringMatching(/^EngineStartError: .* is not Pincer's worker/),
    ]);
  });
});

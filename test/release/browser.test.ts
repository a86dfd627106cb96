import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { bestMoves, errorsIn, runPincer } from "../support/dialogue.ts";
import { ROOT } from "../support/paths.ts";
import { findProgram } from "../support/programs.ts";

const executablePath = findProgram("chromium");
const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

const PAGE = `<script>
  const worker = new Worker("pincer.worker.js");
  const ask = (commands, last) => new Promise((resolve) => {
    const lines = [];
    worker.onmessage = ({ data }) => lines.push(data) && data.match(last) && resolve(lines);
    for (const command of commands.split(";")) worker.postMessage(command);
  });
</script>`;

describe.skipIf(!executablePath).each([true, false])(
  "in Chromium, cross-origin isolated: %s",
  (isIsolated) => {
    const server = createServer(({ url }, response) => {
      const isScript = ["/pincer.worker.js", "/browser.mjs"].includes(url);
      response.writeHead(isScript || url === "/" ? 200 : 404, {
        "Content-Type": isScript ? "text/javascript" : "text/html",
        ...(isIsolated ? ISOLATION : {}),
      });
      response.end(isScript ? readFileSync(join(ROOT, "dist", url)) : PAGE);
    });
    let browser = null;
    let page = null;
    const ask = (commands, last = "^bestmove") =>
      page.evaluate(`ask(${JSON.stringify(commands)}, ${JSON.stringify(last)})`);

    beforeAll(async () => {
      await once(server.listen(0, "127.0.0.1"), "listening");
      browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
      page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      expect(await page.evaluate("crossOriginIsolated")).toBe(isIsolated);
    });

    afterAll(async () => {
      await browser?.close();
      server.close();
    });

    it("speaks UCI, and searches the same tree as under Node", async () => {
      expect(await ask("uci", "^uciok")).toContain(
        `option name Threads type spin default 1 min 1 max ${isIsolated ? 256 : 1}`,
      );
      const nodes = (lines) => lines.at(-1).split(" ")[0];
      expect(nodes(await ask("bench 7", " nps$"))).toBe(nodes(runPincer("bench", "--depth", "7").lines));
    });

    it("answers stop and ponderhit", async () => {
      for (const [go, release] of [
        ["infinite", "stop"],
        ["ponder wtime 900 btime 900", "ponderhit"],
      ]) {
        await ask(`go ${go}`, "^info depth 9");
        expect(bestMoves(await ask(release))).toEqual([expect.stringMatching(/^[a-h]/)]);
      }
    });

    it("has threads only with isolation, and no files", async () => {
      const errors = errorsIn(
        await ask("setoption name Threads value 2;setoption name EvalFile value x;go depth 8"),
      );
      expect(errors).toEqual([
        ...(isIsolated ? [] : [expect.stringContaining("using 1")]),
        expect.stringContaining("no files"),
      ]);
    });

    it("serves the library", async () => {
      const results = await page.evaluate(`(async () => {
      const { createEngine, legalMoves, START_FEN } = await import("./browser.mjs");
      const engine = await createEngine();
      const { move } = await engine.bestMove({ signal: AbortSignal.timeout(200) });
      const count = await engine.perft({ depth: 3 });
      await engine.close();
      const refusal = await createEngine({ workerUrl: "missing.js" }).catch((error) => error.message);
      return [legalMoves(START_FEN).includes(move), count, refusal];
    })()`);
      expect(results).toEqual([true, 8902, expect.stringContaining("missing.js")]);
    });
  },
);

import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { Engine } from "../../engine/engine.ts";
import { parseFen, START_FEN } from "../../engine/formats/fen.ts";
import { legalMoves } from "../../engine/formats/rules.ts";
import { SharedFlags, sharedSignals } from "../../engine/threads/job-flags.ts";
import { WorkerService } from "../../engine/threads/worker-service.ts";
import { benchOnNewEngine } from "../../perft/bench.ts";

const ASSETS = {
  compiledCore: readFileSync("dist/kernels/core.wasm"),
  builtInNetwork: readFileSync("engine/default.nnue"),
  builtInHumanModel: readFileSync("engine/default.human"),
};
const START = { fen: START_FEN, moves: [] };

/** Its workers run on this thread. `diesAt` picks the reply in place of which a worker dies. */
function engineWith({ diesAt = () => false, ...overrides }) {
  const seen = { notices: [], workers: 0, hashBytes: 0 };
  const host = {
    makeFlags: () => new SharedFlags(),
    memoryBytes: Infinity,
    collectGarbage() {},
    spawnWorker(onReply, onDeath) {
      const isFirst = ++seen.workers === 1;
      const post = (reply) => (isFirst && diesAt(reply) ? onDeath("out of memory") : onReply(reply));
      const service = new WorkerService({ ...ASSETS, post, signalsFor: sharedSignals, collectGarbage() {} });
      return {
        post(request) {
          seen.hashBytes = request.equipment?.hash.byteLength ?? seen.hashBytes;
          setImmediate(() => service.handle(request));
        },
        terminate() {},
      };
    },
    ...overrides,
  };
  return { engine: new Engine(host, (message) => seen.notices.push(message)), host, seen };
}

describe("the engine", () => {
  it.each([1, 3])(
    "gives a legal move, says why and starts anew if its worker dies at depth %i",
    async (depth) => {
      const { engine, seen } = engineWith({ diesAt: (reply) => reply.depth === depth });
      const result = await engine.search(START, { depth: 4 });
      expect(legalMoves(parseFen(START_FEN))).toContain(result.bestMove);
      expect(result.depth).toBe(depth - 1);
      expect(seen.notices).toEqual([expect.stringContaining("out of memory")]);
      expect((await engine.search(START, { depth: 4 })).depth).toBe(4);
      expect(seen.workers).toBe(2);
    },
  );

  it("plays the move that wins the threads' vote, and reports its line last", async () => {
    const [leadsMove, helpersMove] = legalMoves(parseFen(START_FEN));
    const spawnWorker = (onReply) => ({
      post({ kind, thread }) {
        const lines = [{ score: 0, moves: [thread === 0 ? leadsMove : helpersMove] }];
        if (kind === "search") onReply({ kind: "lines", depth: 10 + thread, lines });
        setImmediate(() => onReply({ kind: "done", value: 0 }));
      },
    });
    const { engine } = engineWith({ spawnWorker });
    await engine.configure({ threads: 2 });
    const shown = [];
    const onReport = ({ lines }) => shown.push(lines[0].moves[0]);
    expect((await engine.search(START, { movetime: 100 }, { onReport })).bestMove).toBe(helpersMove);
    expect(shown).toEqual([leadsMove, helpersMove]);
  });

  it("gives no bench signature if a worker dies", async () => {
    const { host } = engineWith({ diesAt: (reply) => reply.depth === 2 });
    await expect(benchOnNewEngine(host, {}, 3, () => {})).rejects.toThrow("search 1 broke off");
  });

  it("takes a smaller transposition table, and says so, when memory is short", async () => {
    const { engine, seen } = engineWith({ memoryBytes: 5 * 2 ** 20 });
    await engine.configure({ hashMegabytes: 32 });
    await engine.clear();
    expect(seen).toMatchObject({
      hashBytes: 4 * 2 ** 20,
      notices: ["there is no memory for a Hash of 32 MB; using 4 MB"],
    });
  });
});

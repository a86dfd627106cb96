import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { ROOT } from "../support/paths.ts";
import { KIWIPETE } from "../support/positions.ts";

const pincer = createRequire(join(ROOT, "package.json"))("./dist/index.js");
const { START_FEN, legalMoves } = pincer;

async function newEngine(setup) {
  const engine = await pincer.createEngine(setup);
  onTestFinished(() => engine.close());
  return engine;
}

it("exports what is kept for good, and no more", () => {
  expect(Object.keys(pincer).sort().join(" ")).toBe(
    "EngineClosedError FenError InputError LimitError MoveError OptionError START_FEN createEngine fenAfter legalMoves toSan toUci",
  );
});

describe("the rules", () => {
  it("list, play and convert moves", () => {
    expect(legalMoves(KIWIPETE)).toHaveLength(48);
    expect(legalMoves(KIWIPETE, { chess960: true })).toContain("e1h1");
    expect(pincer.fenAfter(START_FEN, ["e4", "c7c5"])).toBe(
      "rnbqkbnr/pp1ppppp/8/2p5/4P3/8/PPPP1PPP/RNBQKBNR w KQkq - 0 2",
    );
    expect([pincer.toSan(KIWIPETE, "e1g1"), pincer.toUci(KIWIPETE, "Nxf7")]).toEqual(["O-O", "e5f7"]);
  });

  it("throw typed errors", () => {
    expect(() => legalMoves("8/8")).toThrow(pincer.FenError);
    expect(() => legalMoves(undefined)).toThrow(pincer.FenError);
    expect(() => pincer.fenAfter(START_FEN, ["e5"])).toThrow(pincer.MoveError);
  });
});

describe("an engine", () => {
  it("answers calls in order", async () => {
    const engine = await newEngine({ options: { Hash: 1, Algorithm: "NegaScout" } });
    const [mate, mated, count] = await Promise.all([
      engine.bestMove({ moves: ["f3", "e5", "g4"], depth: 3 }),
      engine.bestMove({ moves: ["f3", "e5", "g4", "Qh4#"], depth: 3 }),
      engine.perft({ fen: KIWIPETE, depth: 3 }),
    ]);
    expect(mate).toMatchObject({ move: "d8h4", score: { unit: "mate", value: 1 }, depth: 3 });
    expect([mated.move, mated.score, count]).toEqual([null, { unit: "mate", value: 0 }, 97862]);
  });

  it("yields every depth, and stops when the loop is left", async () => {
    const engine = await newEngine({ options: { MultiPV: 3 } });
    for (const request of [{}, { depth: 5 }]) {
      const seen = [];
      for await (const { depth, lines } of engine.analyse(request)) {
        seen.push(`${depth}:${lines.length}`);
        if (depth === 5 && !request.depth) break;
      }
      expect(seen).toEqual(["1:3", "2:3", "3:3", "4:3", "5:3"]);
    }
  });

  it("gives its best move so far when aborted, and rejects an aborted count", async () => {
    const engine = await newEngine();
    for (const signal of [AbortSignal.abort(), AbortSignal.timeout(30)]) {
      expect(legalMoves(START_FEN)).toContain((await engine.bestMove({ signal })).move);
    }
    await expect(engine.perft({ depth: 20, signal: AbortSignal.timeout(30) })).rejects.toMatchObject({
      name: "TimeoutError",
    });
  });

  it("rejects bad input with typed errors, and goes on", async () => {
    const warnings = [];
    const engine = await newEngine({ onWarning: (message) => warnings.push(message) });
    for (const options of [
      { MultiPV: 2, Hash: -1 },
      { Colour: "red" },
      { MultiPV: 2, EvalFile: "missing.nnue" },
    ]) {
      await expect(engine.setOptions(options)).rejects.toThrow(pincer.OptionError);
    }
    for (const request of [{}, { depth: Number.NaN }, { depht: 3 }])
      await expect(engine.bestMove(request)).rejects.toThrow(pincer.LimitError);
    await expect(engine.bestMove({ moves: "e4", depth: 1 })).rejects.toThrow(pincer.MoveError);
    await expect(engine.bestMove({ fen: `${START_FEN.slice(0, 9)}\nquit`, depth: 1 })).rejects.toThrow(
      pincer.InputError,
    );
    await engine.setOptions({ BookFile: "missing.bin" });
    expect(warnings).toEqual([expect.stringContaining("missing.bin")]);
    expect((await engine.bestMove({ depth: 2 })).lines).toHaveLength(1);
  });

  it("ends a running search when closed, and then refuses work", async () => {
    const engine = await newEngine();
    const search = engine.bestMove({ movetime: 1e9 });
    await engine.close();
    expect(legalMoves(START_FEN)).toContain((await search).move);
    await expect(engine.newGame()).rejects.toThrow(pincer.EngineClosedError);
  });
});

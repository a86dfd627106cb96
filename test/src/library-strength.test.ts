import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parseFen } from "../../engine/formats/fen.ts";
import { polyglotKey } from "../../engine/formats/polyglot/key.ts";
import { KIWIPETE } from "../support/positions.ts";
import { newEngine, requireBuilt } from "./library-entries.ts";

const pincer = requireBuilt("index.js");
const { START_FEN, legalMoves } = pincer;

describe("the strength of a request", () => {
  it("is full, with no book, however the engine is set", async () => {
    const book = Buffer.alloc(16);
    book.writeBigUInt64BE(polyglotKey(parseFen(START_FEN)));
    book.writeUInt16BE((8 << 6) | 16, 8);
    book.writeUInt16BE(1, 10);
    const engine = await newEngine({ book, options: { UCI_LimitStrength: true, UCI_Elo: 800 } });
    expect(await engine.bestMove({ depth: 9 })).toMatchObject({ san: "a3", isUnsearched: true });
    const { move, score, nodes } = await (await newEngine()).bestMove({ depth: 9 });
    expect(await engine.bestMove({ depth: 9, rating: "full" })).toMatchObject({
      move,
      score,
      nodes,
      depth: 9,
    });
    expect((await engine.bestMove({ moves: ["e4"], depth: 9 })).depth).toBeLessThan(9);
  });

  it("is a level, which repeats with a seed and varies without", async () => {
    const [engine, seeded] = [await newEngine(), await newEngine({ options: { Seed: 7 } })];
    const play = async (player, seed) => (await player.bestMove({ moves: ["d4"], rating: 400, seed })).move;
    const twenty = (ask) => Promise.all(Array.from({ length: 20 }, (_, index) => ask(index)));
    expect(new Set(await twenty(() => play(engine))).size).toBeGreaterThan(1);
    expect(new Set(await twenty((index) => play(seeded, 1 + index))).size).toBeGreaterThan(1);
    expect(new Set(await twenty(() => play(seeded)))).toEqual(new Set([await play(engine, 7)]));
  });

  it.each([{ rating: 349 }, { rating: 2801 }, { rating: "1500" }, { rating: Number.NaN }, { seed: -1 }])(
    "cannot be %o",
    async (request) => {
      const refusal = (await newEngine()).bestMove({ depth: 1, ...request });
      await expect(refusal).rejects.toThrow(pincer.LimitError);
      await expect(refusal).rejects.toThrow(`${Object.keys(request)} must be a number from`);
    },
  );
});

describe("moveLikelihoods", () => {
  it("gives every legal move, likeliest first, whatever the options", async () => {
    const engine = await newEngine();
    const request = { fen: KIWIPETE, rating: 1300 };
    const moves = await engine.moveLikelihoods(request);
    expect(moves.map(({ move }) => move).sort()).toEqual(legalMoves(KIWIPETE).sort());
    expect(moves).toContainEqual({ move: "e1g1", san: "O-O", likelihood: expect.any(Number) });
    expect(moves).toEqual([...moves].sort((a, b) => b.likelihood - a.likelihood));
    await engine.setOptions({ Evaluator: "Classical", "Skill Level": 0, Selective: false });
    expect(await engine.moveLikelihoods(request)).toEqual(moves);
    expect(await engine.moveLikelihoods({ moves: ["f3", "e5", "g4", "Qh4#"], rating: 900 })).toEqual([]);
  });

  it("needs a rating, and a sound model", async () => {
    const engine = await newEngine();
    for (const rating of [undefined, "full", 3000])
      await expect(engine.moveLikelihoods({ rating })).rejects.toThrow(
        "rating must be a number from 350 to 2800",
      );
    const humanModel = readFileSync("engine/default.human");
    await engine.load({ humanModel });
    expect((await engine.moveLikelihoods({ rating: 900 }))[0].san).toBe("e4");
    await expect(engine.load({ humanModel: humanModel.fill(7, 900, 990) })).rejects.toThrow(
      "checksum is wrong",
    );
  });
});

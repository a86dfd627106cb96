import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { decodeNetwork, encodeNetwork } from "../../engine/formats/network.ts";
import { fromCentipawns } from "../../engine/play/score-scale.ts";
import { hasSharedData, sharedData } from "../support/paths.ts";
import { KIWIPETE } from "../support/positions.ts";
import { builtPath, importBuilt, newEngine, requireBuilt } from "./library-entries.ts";

const pincer = requireBuilt("index.js");
const { START_FEN, legalMoves } = pincer;

describe("the entries", () => {
  const RULES =
    "FenError Game InputError MoveError OptionError PgnError START_FEN chess960Fen fenAfter legalMoves makePgn parsePgn pgnCommands streamPgn toSan toUci".split(
      " ",
    );
  const ALL = [
    ...RULES,
    "EngineBusyError",
    "EngineClosedError",
    "EngineStartError",
    "LimitError",
    "RATING_RANGE",
    "createEngine",
    "Coach",
    "commonestPlayers",
    "findPuzzles",
    "formatReport",
    "puzzlesToPgn",
    "sortPuzzles",
    "encodeText",
    "reviewPgn",
  ].sort();

  it("export what is kept for good, and no more", async () => {
    const { default: whole, ...named } = await importBuilt("index.mjs");
    for (const entry of [pincer, named, whole, await importBuilt("browser.mjs")])
      expect(Object.keys(entry).sort()).toEqual(ALL);
    for (const entry of [requireBuilt("rules.js"), await importBuilt("rules.mjs")])
      expect(Object.keys(entry).sort()).toEqual(RULES);
  });

  it("know each other's errors and games", async () => {
    const rules = await importBuilt("rules.mjs");
    class OwnError extends pincer.FenError {}
    for (const type of [pincer.FenError, pincer.InputError])
      expect(() => rules.legalMoves("8/8")).toThrow(type);
    for (const type of [pincer.MoveError, OwnError]) expect(new rules.FenError("")).not.toBeInstanceOf(type);
    expect([new OwnError("") instanceof OwnError, null instanceof pincer.FenError]).toEqual([true, false]);
    const game = new rules.Game({ moves: ["f3", "e5", "g4"] });
    expect(await (await newEngine()).bestMove({ game, depth: 2 })).toMatchObject({ san: "Qh4#" });
  });

  it("guess a code page, and write it back", () => {
    const bytes = Buffer.from('[White "\xc8\xe2\xe0\xed\xee\xe2"]\n\n*\n\n', "latin1");
    const [game] = pincer.parsePgn(bytes);
    expect(game.tags.White).toBe("Иванов");
    expect(Buffer.from(pincer.encodeText(pincer.makePgn(game), "windows-1251"))).toEqual(bytes);
  });

  it("keep the rules under 25 KB gzipped, and the browser's worker under 1.5 MB", () => {
    const gzipped = (file) => gzipSync(readFileSync(builtPath(file))).length;
    for (const file of ["rules.mjs", "rules.js"]) {
      expect(gzipped(file)).toBeLessThan(25_000);
      expect(readFileSync(builtPath(file), "utf8")).not.toMatch(/\b(import|require)\b|WebAssembly|Worker/);
    }
    expect(gzipped("pincer.worker.js")).toBeLessThan(1_500_000);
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

  it("names the unknown key or the value of a wrong type", async () => {
    const { createEngine, OptionError, LimitError, MoveError, Game } = pincer;
    const engine = await newEngine();
    for (const [call, type, words] of [
      [() => createEngine({ MultiPV: 2 }), OptionError, '"MultiPV" belongs under options'],
      [() => createEngine({ option: {} }), OptionError, 'no key "option"'],
      [() => createEngine(null), OptionError, "must be an object, not null"],
      [
        () => createEngine({ options: new Map() }),
        OptionError,
        "options must be an object, not an instance of Map",
      ],
      [() => createEngine({ onWarning: true }), OptionError, "onWarning must be a function"],
      [() => createEngine({ workerUrl: 1 }), OptionError, "workerUrl must be"],
      [
        () => createEngine({ book: new Uint8Array(), options: { BookFile: "a" } }),
        OptionError,
        "one or the other",
      ],
      [() => engine.setOptions({ Hash: "64" }), OptionError, 'Hash must be a number, not the string "64"'],
      [() => engine.setOptions({ OwnBook: 1 }), OptionError, "OwnBook must be a boolean"],
      [() => engine.setOptions({ EvalFile: new Uint8Array() }), OptionError, "EvalFile must be a string"],
      [() => engine.setOptions(), OptionError, "options must be an object"],
      [() => engine.load({ net: new Uint8Array() }), OptionError, 'no key "net"'],
      [() => engine.load({ network: "a.nnue" }), OptionError, "network must be a Uint8Array"],
      [() => engine.bestMove(START_FEN), LimitError, "argument of bestMove must be an object"],
      [() => engine.bestMove({ depth: "3" }), LimitError, "depth must be a number"],
      [() => engine.bestMove({ signal: new AbortController() }), LimitError, "signal must be an AbortSignal"],
      [() => engine.bestMove({ depth: 1, onPass: [] }), LimitError, "onPass must be a function"],
      [() => engine.bestMove({ depth: 1, game: START_FEN }), LimitError, "game must be a Game"],
      [() => engine.bestMove({ depth: 1, game: new Game(), moves: [] }), LimitError, "one or the other"],
      [() => engine.bestMove({ depth: 1, searchmoves: "e4" }), MoveError, "searchmoves must be an array"],
      [() => engine.bestMove({ depth: 1, moves: [["e4"]] }), MoveError, "expected a string"],
      [() => engine.analyse({ MultiPV: 2 }).next(), LimitError, 'no key "MultiPV"'],
      [() => engine.perft({ depth: 1, move: ["e4"] }), LimitError, 'no key "move"'],
      [() => engine.perft({}), LimitError, "depth must be a number"],
      [() => engine.evaluate({ depth: 1 }), LimitError, 'no key "depth"'],
    ]) {
      const error = await call().catch((thrown) => thrown);
      expect(error, words).toBeInstanceOf(type);
      expect(error.message).toContain(words);
    }
  });

  it("warns on the console if nobody listens", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    await newEngine({ options: { BookFile: "missing.bin" } });
    expect(warn.mock.calls).toEqual([[expect.stringContaining("missing.bin")]]);
  });

  it("warns of more threads than cores", async () => {
    const warnings = [];
    const Threads = availableParallelism() + 1;
    await newEngine({ options: { Threads }, onWarning: (text) => warnings.push(text) });
    expect(warnings).toEqual([expect.stringContaining(`${Threads} threads on`)]);
  });

  it("gives lines in SAN, and with chances if asked", async () => {
    const engine = await newEngine({ options: { MultiPV: 2, UCI_ShowWDL: true } });
    const { lines } = await engine.bestMove({ fen: KIWIPETE, depth: 6 });
    expect(lines).toHaveLength(2);
    for (const { moves, san, wdl } of lines) {
      expect(new pincer.Game({ fen: KIWIPETE, moves }).history.map((move) => move.san)).toEqual(san);
      expect(wdl.win + wdl.draw + wdl.loss).toBe(1000);
    }
    const chances = async (position) => (await engine.bestMove({ ...position, depth: 3 })).lines[0].wdl;
    expect(await chances({ moves: ["f3", "e5", "g4"] })).toEqual({ win: 1000, draw: 0, loss: 0 });
    expect(await chances({ moves: ["f3", "e5", "g4", "Qh4"] })).toEqual({ win: 0, draw: 0, loss: 1000 });
    expect(await chances({ fen: "k7/2Q5/8/8/8/8/8/K7 b" })).toEqual({ win: 0, draw: 1000, loss: 0 });
    await engine.setOptions({ UCI_ShowWDL: false });
    expect(await chances({})).toBeUndefined();
  });

  it("marks the bounds of a depth that is not finished", async () => {
    const engine = await newEngine();
    const reports = [];
    for await (const report of engine.analyse({ fen: "8/8/8/3k4/8/8/8/Q3K3 w", nodes: 3e6 })) {
      reports.push(report);
      if (report.lines[0].bound) break;
    }
    expect(reports.at(-1)).toMatchObject({ isUnfinished: true, lines: [{ bound: "lower" }] });
    expect(reports[0]).not.toHaveProperty("isUnfinished");
  });

  it("evaluates for the side to move", async () => {
    const engine = await newEngine();
    const withoutQueen = START_FEN.replace("q", "1");
    expect(await engine.evaluate({ fen: withoutQueen })).toBeGreaterThan(300);
    expect(await engine.evaluate({ fen: withoutQueen, moves: ["e4"] })).toBeLessThan(-300);
  });

  it("shows each pass, and throws what the listener throws", async () => {
    const engine = await newEngine();
    const passesOf = async (Algorithm) => {
      const passes = [];
      await engine.setOptions({ Algorithm });
      await engine.bestMove({ depth: 5, onPass: (pass) => passes.push(pass) });
      return passes;
    };
    const last = (await passesOf("MTDf")).filter(({ depth }) => depth === 5);
    expect(new Set(last.map(({ bound }) => bound))).toEqual(new Set(["lower", "upper"]));
    for (const { alpha, beta, value, bound } of last)
      expect([beta - alpha, value >= beta]).toEqual([1, bound === "lower"]);
    expect((await passesOf("AlphaBeta"))[0]).toMatchObject({
      alpha: -Infinity,
      beta: Infinity,
      bound: "exact",
    });
    const onPass = () => expect.fail("from the listener");
    await expect(engine.bestMove({ movetime: 1e9, onPass })).rejects.toThrow("from the listener");
  });

  it("refuses a call that an endless loop waits for, and analyses on", async () => {
    const engine = await newEngine();
    let reports = 0;
    for await (const _ of engine.analyse()) {
      if (++reports === 2) break;
      const calls = [
        engine.bestMove({ depth: 1 }),
        engine.setOptions({ MultiPV: 2 }),
        engine.analyse().next(),
      ];
      for (const { reason } of await Promise.allSettled(calls))
        expect(reason).toBeInstanceOf(pincer.EngineBusyError);
    }
    expect((await engine.bestMove({ depth: 1 })).lines).toHaveLength(1);
  });

  it("lets a call wait for a loop that ends", async () => {
    const engine = await newEngine();
    for (const request of [{ depth: 1 }, { signal: AbortSignal.timeout(100) }]) {
      for await (const _ of engine.analyse(request))
        expect((await engine.bestMove({ depth: 2 })).depth).toBe(2);
    }
    let queued = null;
    for await (const { depth } of engine.analyse()) {
      queued ??= engine.bestMove({ depth: 2 });
      if (depth === 8) break;
    }
    expect((await queued).depth).toBe(2);
  });

  it("ends a running search when closed, and then refuses work", async () => {
    const engine = await newEngine();
    const search = engine.bestMove({ movetime: 1e9 });
    await engine.close();
    expect(legalMoves(START_FEN)).toContain((await search).move);
    await expect(engine.newGame()).rejects.toThrow(pincer.EngineClosedError);
  });
});

describe("files as bytes", () => {
  const network = readFileSync("engine/default.nnue");

  it("bring a network, which may be taken back", async () => {
    // Only without patterns is the score in proportion to the scale.
    const noPatterns = { patterns: false, patternBiases: [], patternWeights: [], patternRows: [] };
    const plain = { ...decodeNetwork(network), ...noPatterns };
    const doubled = encodeNetwork({ ...plain, scale: 2 * plain.scale });
    const engine = await newEngine({ network: doubled.buffer });
    const position = { fen: START_FEN.replace("n", "1") };
    const evaluate = () => engine.evaluate(position);
    const before = await evaluate();
    await engine.load({ network: encodeNetwork(plain) });
    expect(fromCentipawns(before) / fromCentipawns(await evaluate())).toBeCloseTo(2, 1);
    await engine.load({ network: null });
    expect(await evaluate()).toBe(await (await newEngine()).evaluate(position));
    const loaded = engine.load({ network: doubled });
    doubled.fill(0);
    await loaded;
    expect(await evaluate()).toBe(before);
  });

  it("are refused with the cause", async () => {
    const engine = await newEngine();
    for (const [data, words] of [
      [{ network: network.subarray(0, 1000) }, "cannot use the network: it is cut short"],
      [{ book: new Uint8Array(17) }, "not a Polyglot book"],
      [{ tablebases: { "KQvK.rtbw": network } }, "not a Syzygy WDL table"],
      [{ tablebases: { KQvK: network } }, '"KQvK" in tablebases'],
      [{ tablebases: [network] }, "tablebases must be an object"],
    ]) {
      await expect(engine.load(data)).rejects.toMatchObject({
        name: "OptionError",
        message: expect.stringContaining(words),
      });
    }
  });

  it.skipIf(!hasSharedData)("bring a book, whose move has no score", async () => {
    const engine = await newEngine({
      book: readFileSync(sharedData("polyglot/lasker-trap.bin")),
      options: { UCI_ShowWDL: true },
    });
    const request = { moves: ["d4"], depth: 3 };
    const best = await engine.bestMove(request);
    expect([best.san, best.isUnsearched, best.lines[0].wdl]).toEqual(["d5", true, undefined]);
    await engine.load({ book: null });
    expect(await engine.bestMove(request)).not.toHaveProperty("isUnsearched");
  });

  it.skipIf(!hasSharedData)("bring tablebases to every thread", async () => {
    const names = ["KBNvK", "KBvK", "KNvK"].flatMap((ending) => [`${ending}.rtbw`, `${ending}.rtbz`]);
    const tablebases = Object.fromEntries(
      names.map((name) => [name, readFileSync(sharedData(`syzygy/${name}`))]),
    );
    const warnings = [];
    const engine = await newEngine({
      tablebases,
      options: { Threads: Math.min(2, availableParallelism()) },
      onWarning: (text) => warnings.push(text),
    });
    const value = async () =>
      (await engine.bestMove({ fen: "8/8/8/4k3/8/8/8/KBN5 w", depth: 3 })).score.value;
    expect(await value()).toBeGreaterThan(20000);
    await engine.load({ tablebases: null });
    expect(await value()).toBeLessThan(20000);
    expect(warnings).toEqual([]);
  });
});

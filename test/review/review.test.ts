import { describe, expect, it } from "vitest";
import { accuracyOf, moveAccuracy, moveWeights } from "../../src/review/accuracy.ts";
import { clockOf, phaseOf, ratingOf } from "../../src/review/game-facts.ts";
import { reviewPgn } from "../../src/review/index.ts";
import { expectedResult, judge } from "../../src/review/judgement.ts";
import { InputError, parsePgn, START_FEN } from "../../src/rules/index.ts";
import { encodeText } from "../../src/rules/pgn-writing.ts";
import { cp, mate, review, reviewWith, scriptedEngine } from "./support.ts";

describe("the formulas", () => {
  it("turn a score into an expected result, as Lichess does", () => {
    const tenths = (score) => Math.round(10 * expectedResult(score));
    expect([0, 300, 1000, 2000].map(cp).map(tenths)).toEqual([500, 751, 975, 975]);
    expect([3, -3, 0].map(mate).map(tenths)).toEqual([975, 25, 25]);
  });

  it("judge a drop", () => {
    // The second score is the opponent's.
    expect([50, 60, 105, 115, 200, 300].map((loss) => judge(cp(0), cp(loss)))).toEqual([
      undefined,
      "inaccuracy",
      "inaccuracy",
      "mistake",
      "mistake",
      "blunder",
    ]);
    expect(judge(cp(1000), cp(-700))).toBeUndefined();
  });

  it("judge a mate that is missed or allowed by the lead without it", () => {
    const leads = [1000, 999, 701, 700, -900];
    const judgements = ["inaccuracy", "mistake", "mistake", "blunder", "blunder"];
    expect(leads.map((lead) => judge(mate(2), cp(-lead)))).toEqual(judgements);
    expect(leads.map((lead) => judge(cp(-lead), mate(2)))).toEqual(judgements);
    expect(judge(mate(2), mate(5))).toBe("blunder");
    for (const [before, after] of [
      [1, 0],
      [1, -7],
      [-7, 1],
    ])
      expect(judge(mate(before), mate(after))).toBeUndefined();
  });

  it("give Lichess's accuracy", () => {
    expect([0, 0.2, 10, 95].map((drop) => Math.round(10 * moveAccuracy(drop)))).toEqual([1000, 1000, 646, 0]);
    // The weighted mean is 70, and the harmonic mean 75.
    expect(
      accuracyOf([
        { accuracy: 100, weight: 1 },
        { accuracy: 60, weight: 3 },
      ]),
    ).toBe(72.5);
    expect(accuracyOf([])).toBeNull();
  });

  it("weigh a move by how the game swings up to it", () => {
    expect(moveWeights([50, 50, 60, 0])).toEqual([0.5, 5, 12]);
    // Forty plies have a window of four, which stays where it is for the first three moves.
    const weights = moveWeights([50, 50, 58, 58, ...Array(37).fill(58)]);
    expect(weights.slice(0, 5)).toEqual([4, 4, 4, expect.closeTo(3.46), 0.5]);
  });
});

describe("the facts of a game", () => {
  it("include the clock", () => {
    const clocks = ["0:03:07", "1:00:00.5", "2:05", "soon"].map((time) => clockOf([`[%clk ${time}]`]));
    expect(clocks).toEqual([187, 3600.5, 125, undefined]);
  });

  it("include the rating", () => {
    const ratings = ["1500", "1500?", "?", "0", "-", ""].map((whiteelo) => ratingOf({ whiteelo }, "white"));
    expect(ratings).toEqual([1500, 1500, undefined, undefined, undefined, undefined]);
  });

  it("include the phase", () => {
    const fens = [START_FEN, START_FEN.replace(/1$/, "13"), "r1b1k1n1/8/8/8/8/8/8/R1B1K1N1 w - - 0 1"];
    expect(fens.map(phaseOf)).toEqual(["opening", "middlegame", "endgame"]);
  });
});

describe("a review", () => {
  it("judges each side by what it gave away", async () => {
    const pgn = '[White "Ann"]\n[WhiteElo "1500"]\n\n1. e4 { [%clk 0:01:00] } e5 2. Nf3 Nc6 3. Bb5';
    const [{ tags, start, moves, white, black }] = await review(pgn, [0, -60, 60, 400, 900, 850]);
    expect(moves.map(({ judgement }) => judgement)).toEqual([
      "inaccuracy",
      "mistake",
      undefined,
      "blunder",
      undefined,
    ]);
    expect(moves[0]).toEqual({
      ply: 1,
      color: "white",
      san: "e4",
      score: cp(-60),
      expected: 44.5,
      drop: 5.5,
      accuracy: 79,
      weight: 2.75,
      phase: "opening",
      clock: 60,
      judgement: "inaccuracy",
      fen: START_FEN,
      betterLine: ["a3", "a5"],
      findChance: 0.15,
    });
    expect([tags, start]).toEqual([
      { White: "Ann", WhiteElo: "1500" },
      { score: cp(0), expected: 50 },
    ]);
    expect([white.moves, white.inaccuracies, black.moves, black.mistakes, black.blunders]).toEqual([
      3, 1, 2, 1, 1,
    ]);
  });

  it("takes the rating from the option, or else from the tags", async () => {
    const chances = async (options) => {
      const [{ moves }] = await review('[BlackElo "3100"]\n\n1. e4 e5', [0, -400, 0], options);
      return moves.map(({ findChance }) => findChance);
    };
    expect(await chances({})).toEqual([undefined, 0.28]);
    expect(await chances({ rating: 900 })).toEqual([0.09, 0.09]);
  });

  it("never marks the engine's own choice", async () => {
    const [{ moves }] = await review("1. a3", [0, -900]);
    expect([moves[0].drop, moves[0].judgement]).toEqual([0, undefined]);
  });

  it("takes the end of a game from the rules", async () => {
    const [mated] = await review("1. f3 e5 2. g4 Qh4#", [0, 0, 0, -900]);
    expect(mated.moves.at(-1)).toMatchObject({ score: mate(0), expected: 2.5, drop: 0 });
    expect(mated.pgn).toMatch(/Qh4# \*\n/);
    const [repeated] = await review("1. Nf3 Nf6 2. Ng1 Ng8 3. Nf3 Nf6 4. Ng1 Ng8", Array(9).fill(-400));
    expect(repeated.moves.at(-1)).toMatchObject({
      score: cp(0),
      reason: { text: "Allows a draw by repetition." },
    });
  });

  it("goes on after a null move, from Black's move, and in Chess960", async () => {
    const games = await review(
      `1. e4 -- 2. d4 *\n\n[FEN "${START_FEN.replace(" w ", " b ")}"]\n\n1... e5 *\n\n` +
        `[Variant "Chess960"]\n[FEN "1r4kr/pppppppp/8/8/8/8/PPPPPPPP/1R4KR w HBhb - 0 1"]\n\n1. O-O O-O-O *`,
      [0, -400, 0, -400],
    );
    expect(games.map(({ moves }) => moves.map(({ ply, color, san }) => `${ply} ${color} ${san}`))).toEqual([
      ["1 white e4", "3 white d4"],
      ["1 black e5"],
      ["1 white O-O", "2 black O-O-O"],
    ]);
    const engine = scriptedEngine();
    const again = await reviewWith(engine, games.map(({ pgn }) => pgn).join(""));
    expect([again.map(({ moves }) => moves), engine.requests]).toEqual([games.map(({ moves }) => moves), []]);
  });

  it("passes a broken game through", async () => {
    const broken = '[Event "B"]\n\n1. e4   e4 { as it was } *';
    const entries = await review(`1. d4 *\n\n${broken}\n\n[Event "C"]\n\n1. c4 *`);
    expect(entries.map(({ error }) => error?.line)).toEqual([undefined, 5, undefined]);
    expect(entries[1].pgn).toBe(`${broken}\n\n`);
    expect(parsePgn(entries[2].pgn)[0].tags.Event).toBe("C");
  });

  it("reads a code page, and says which", async () => {
    const name = Buffer.from("Dvo\xf8\xe1k", "latin1");
    const bytes = Buffer.concat([Buffer.from('[White "'), name, Buffer.from('"]\n\n1. e4 *')]);
    expect((await review(bytes, [], { encoding: "cp1250" }))[0].white.name).toBe("Dvořák");
    const guesses = [];
    const [{ pgn, encoding }] = await review(bytes, [], { onGuess: (guess) => guesses.push(guess) });
    expect([guesses, Buffer.from(encodeText(pgn, encoding)).includes(name)]).toEqual([[encoding], true]);
  });

  it("looks again only where the score fell, and only without a limit", async () => {
    const pliesSearched = async (options) => {
      const engine = scriptedEngine([0, 0, 0, -300, -300]);
      await reviewWith(engine, "1. e4 e5 2. Nf3 Nc6", options);
      return engine.requests.map(({ ply }) => ply);
    };
    expect(await pliesSearched({ nodes: 5 })).toEqual([4, 3, 2, 1, 0]);
    expect(await pliesSearched({})).toEqual([4, 3, 2, 1, 0, 3, 2]);
  });

  it("sends the moves that repetitions need, and no more however long the game", async () => {
    const engine = scriptedEngine();
    await reviewWith(engine, `e4 e5 d4 d5 c4 c5 ${"Nf3 Nf6 Ng1 Ng8 ".repeat(60)}h3`, { depth: 1 });
    const sent = new Map(engine.requests.map(({ ply, moves }) => [ply, moves.length]));
    expect([sent.get(26), sent.get(246), sent.get(247)]).toEqual([20, 100, 4]);
  });

  it("fails rather than take the score of a search that failed", async () => {
    const engine = scriptedEngine();
    const broken = {
      ...engine,
      bestMove: async (request) => ({ ...(await engine.bestMove(request)), isUnsearched: true }),
    };
    await expect(reviewWith(broken, "1. e4")).rejects.toThrow("search");
  });

  it("stops at a signal, and refuses bad arguments", async () => {
    const control = new AbortController();
    const onProgress = () => control.abort(new Error("enough"));
    await expect(review("1. e4 e5", [], { signal: control.signal, onProgress })).rejects.toThrow("enough");
    for (const options of [
      { dept: 3 },
      { rating: 5 },
      { rating: "1500" },
      { encoding: "x" },
      { again: 1 },
      { signal: 1 },
    ])
      await expect(review("1. e4", [], options)).rejects.toThrow(InputError);
    await expect(review(42)).rejects.toThrow(InputError);
    for (const engines of [[], undefined])
      await expect(reviewWith(engines, "1. e4")).rejects.toThrow(InputError);
  });
});

describe("several engines", () => {
  const GAME = "1. e4 e5 *\n\n";
  const settle = () => new Promise((resolve) => setTimeout(resolve, 20));

  function heldEngine() {
    const held = { ...scriptedEngine() };
    const released = new Promise((resolve) => {
      held.release = resolve;
    });
    held.newGame = () => released;
    return held;
  }

  it("go on past a slow game, but not without end, and keep the order", async () => {
    const [quick, slow] = [scriptedEngine(), heldEngine()];
    const reviewing = reviewWith([quick, slow], GAME.repeat(40), { depth: 1 });
    await expect.poll(() => quick.requests.length).toBeGreaterThan(3 * 4);
    await settle();
    expect(quick.requests.length).toBeLessThan(3 * 20);
    slow.release();
    expect(await reviewing).toEqual(await review(GAME.repeat(40)));
  });

  it("yield a game while the stream waits, and the games before an error in it", async () => {
    let fail = (_error) => {};
    async function* stream() {
      yield `${GAME}[Event "?"]\n\n1. d4`;
      await new Promise((_, reject) => {
        fail = reject;
      });
    }
    const entries = reviewPgn([scriptedEngine(), scriptedEngine()], stream(), { depth: 1 });
    expect((await entries.next()).value.moves).toHaveLength(2);
    fail(new Error("cut off"));
    await expect(entries.next()).rejects.toThrow("cut off");
  });

  it("stop searching when the loop is left", async () => {
    const engines = [scriptedEngine(), scriptedEngine()];
    for await (const _ of reviewPgn(engines, GAME.repeat(40), { depth: 1 })) break;
    const count = () => engines.flatMap(({ requests }) => requests).length;
    const atExit = count();
    await settle();
    expect([count(), atExit < 3 * 40]).toEqual([atExit, true]);
  });
});

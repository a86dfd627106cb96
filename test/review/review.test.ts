import { describe, expect, it } from "vitest";
import { reviewPgn } from "../../src/review/index.ts";
import { expectedResult, judge, moveAccuracy } from "../../src/review/judgement.ts";
import { evalText } from "../../src/review/marks.ts";
import { Tally } from "../../src/review/tally.ts";
import { fenAfter, InputError, legalMoves, parsePgn, START_FEN } from "../../src/rules/index.ts";

const cp = (value) => ({ unit: "cp", value });
const mate = (value) => ({ unit: "mate", value });

/** Gives White's scores by the number of moves made, and always likes the first legal move best. */
function scriptedEngine(scoresForWhite) {
  const requests = [];
  return {
    requests,
    async newGame() {},
    async bestMove(request) {
      requests.push(request);
      const fen = fenAfter(request.fen, request.moves);
      const sign = fen.includes(" w ") ? 1 : -1;
      const [first] = legalMoves(fen).sort();
      const [second] = legalMoves(fenAfter(fen, [first])).sort();
      return {
        lines: [{ score: cp(sign * (scoresForWhite[request.moves.length] ?? 0)), moves: [first, second] }],
      };
    },
  };
}

async function review(pgn, scores = [], options = { depth: 1 }, engine = scriptedEngine(scores)) {
  const entries = [];
  for await (const entry of reviewPgn(engine, pgn, options)) entries.push(entry);
  return entries;
}

const reviewedText = async (pgn, scores) => (await review(pgn, scores)).map((entry) => entry.pgn).join("");
const movetext = (pgn) => pgn.split("\n\n")[1].replaceAll("\n", " ");

describe("the formulas", () => {
  it("turn a score into an expected result", () => {
    expect([cp(0), mate(3), mate(-3), mate(0)].map(expectedResult)).toEqual([50, 100, 0, 0]);
    expect(expectedResult(cp(300))).toBeCloseTo(78.92, 2);
  });

  it("judge a drop", () => {
    expect([4.9, 5, 9.9, 10, 14.9, 15].map(judge)).toEqual([
      undefined,
      "inaccuracy",
      "inaccuracy",
      "mistake",
      "mistake",
      "blunder",
    ]);
  });

  it("give an accuracy", () => {
    expect([0, 10, 100].map((drop) => Math.round(10 * moveAccuracy(drop)))).toEqual([1000, 636, 0]);
    // The means of 100 and 63.6 are 81.8 and 77.7.
    expect(new Tally("A").add([{ drop: 0 }, { drop: 10 }]).summary().accuracy).toBe(79.8);
    expect(new Tally("A").summary().accuracy).toBeNull();
  });

  it("write an evaluation as Lichess does", () => {
    expect([cp(17), cp(-150), cp(0), cp(200), cp(-5), mate(-3)].map(evalText)).toEqual([
      "0.17",
      "-1.5",
      "0.0",
      "2.0",
      "-0.05",
      "#-3",
    ]);
  });
});

describe("a review", () => {
  const ANNOTATED = `[White "A"]\n[Black "B"]\n\n{ Start } 1. e4 $1 { [%eval 0.2] [%clk 0:03:00] } { Bold } ( 1. d4 { Calm } ) 1... e5 $4 2. Nf3 *`;
  const SWINGS = [0, -200, 0, 0];

  it("judges each side by what it gave away", async () => {
    const [{ moves, white, black }] = await review("1. e4 e5 2. Nf3 Nc6 3. Bb5", [0, -60, 60, 400, 800, 750]);
    expect(moves.map(({ judgement }) => judgement)).toEqual([
      "inaccuracy",
      "mistake",
      undefined,
      "mistake",
      undefined,
    ]);
    expect(moves[0]).toEqual({
      ply: 1,
      color: "white",
      san: "e4",
      score: cp(-60),
      expected: 43.4,
      drop: 6.6,
      judgement: "inaccuracy",
      betterLine: ["a3", "a5"],
    });
    expect([white.moves, white.inaccuracies, black.moves, black.mistakes]).toEqual([3, 1, 2, 2]);
  });

  it("never marks the engine's own choice", async () => {
    const [{ moves }] = await review("1. a3", [0, -900]);
    expect([moves[0].drop, moves[0].judgement]).toEqual([0, undefined]);
  });

  it("keeps what the game came with", async () => {
    expect(movetext(await reviewedText(ANNOTATED, SWINGS))).toBe(
      "{ Start } 1. e4 $1 $4 { [%eval -2.0] [%pincer $4] [%oldeval 0.2] [%clk 0:03:00] } { Bold } ( 1. d4 { Calm } ) " +
        "( 1. a3 a5 { [%pincer line 2] } ) 1... e5 $4 { [%eval 0.0] } ( 1... a5 2. a3 { [%pincer line 2] } ) " +
        "2. Nf3 { [%eval 0.0] } *",
    );
  });

  it("replaces its own marks, and only those", async () => {
    const once = await reviewedText(ANNOTATED, SWINGS);
    expect(await reviewedText(once, SWINGS)).toBe(once);
    expect(await reviewedText(once, [])).toBe(await reviewedText(ANNOTATED, []));
  });

  it.each([
    ["a comment", "1. a3 a5 { [%pincer line 2] I like it }"],
    ["a NAG", "1. a3 $5 a5 { [%pincer line 2] }"],
    ["a move", "1. a3 a5 { [%pincer line 2] } 2. b3"],
    ["a variation", "1. a3 a5 { [%pincer line 2] } ( 1... h5 )"],
  ])("keeps a line of its own that has gained %s", async (_, line) => {
    expect(movetext(await reviewedText(`[Reviewer "Pincer"]\n\n1. e4 ( ${line} ) *`))).toContain(line);
  });

  it("takes the end of a game from the rules", async () => {
    const [mated] = await review("1. f3 e5 2. g4 Qh4#", [0, 0, 0, -900]);
    expect(mated.moves.at(-1)).toMatchObject({ score: mate(0), expected: 0, drop: 0 });
    expect(movetext(mated.pgn)).toMatch(/Qh4# \*$/);
    const [repeated] = await review("1. Nf3 Nf6 2. Ng1 Ng8 3. Nf3 Nf6 4. Ng1 Ng8", Array(9).fill(-400));
    expect(repeated.moves.at(-1)).toMatchObject({ score: cp(0), judgement: "blunder" });
  });

  it("goes on after a null move, from Black's move, and in Chess960", async () => {
    const games = await review(
      `1. e4 -- 2. d4 *\n\n[FEN "${START_FEN.replace(" w ", " b ")}"]\n\n1... e5 *\n\n` +
        `[Variant "Chess960"]\n[FEN "1r4kr/pppppppp/8/8/8/8/PPPPPPPP/1R4KR w HBhb - 0 1"]\n\n1. O-O O-O-O *`,
    );
    expect(games.map(({ moves }) => moves.map(({ ply, color, san }) => `${ply} ${color} ${san}`))).toEqual([
      ["1 white e4", "3 white d4"],
      ["1 black e5"],
      ["1 white O-O", "2 black O-O-O"],
    ]);
  });

  it("passes a broken game through", async () => {
    const broken = '[Event "B"]\n\n1. e4   e4 { as it was } *';
    const entries = await review(`1. d4 *\n\n${broken}\n\n[Event "C"]\n\n1. c4 *`);
    expect(entries.map(({ error }) => error?.line)).toEqual([undefined, 5, undefined]);
    expect(entries[1].pgn).toBe(`${broken}\n\n`);
    expect(parsePgn(entries[2].pgn)[0].tags.Event).toBe("C");
  });

  it("looks again only where the value fell, and only without a limit", async () => {
    const pliesSearched = async (options) => {
      const engine = scriptedEngine([0, 0, 0, -300, -300]);
      await review("1. e4 e5 2. Nf3 Nc6", [], options, engine);
      return engine.requests.map(({ moves }) => moves.length);
    };
    expect(await pliesSearched({ nodes: 5 })).toEqual([4, 3, 2, 1, 0]);
    expect(await pliesSearched({})).toEqual([4, 3, 2, 1, 0, 3, 2]);
  });

  it("stops at a signal, and refuses bad arguments", async () => {
    const control = new AbortController();
    const onProgress = () => control.abort(new Error("enough"));
    await expect(review("1. e4 e5", [], { signal: control.signal, onProgress })).rejects.toThrow("enough");
    await expect(review("1. e4", [], { dept: 3 })).rejects.toThrow(InputError);
    await expect(review(42)).rejects.toThrow(InputError);
  });
});

import { describe, expect, it } from "vitest";

import { evalText } from "../../src/review/marks.ts";
import { parsePgn, pgnCommands } from "../../src/rules/index.ts";
import { cp, mate, review, reviewWith, scriptedEngine } from "./support.ts";

const ANNOTATED = `[White "A"]\n[Black "B"]\n\n{ Start } 1. e4 $14 { [%eval 0.2] [%clk 0:03:00] } { Bold } ( 1. d4 { Calm } ) 1... e5 $4 2. Nf3 *`;
const SWINGS = [0, -300, -200, -200];

const reviewedText = async (pgn, scores, options) =>
  (await review(pgn, scores, { again: true, ...options })).map((entry) => entry.pgn).join("");
const movetext = (pgn) => pgn.split("\n\n")[1].replaceAll("\n", " ");

it("writes an evaluation as Lichess does", () => {
  expect([cp(17), cp(-150), cp(0), cp(200), cp(-5), mate(-3)].map(evalText).join(" ")).toBe(
    "0.17 -1.5 0.0 2.0 -0.05 #-3",
  );
});

describe("the marks", () => {
  it("keep what the game came with", async () => {
    expect(
      movetext(await reviewedText(ANNOTATED, SWINGS, { rating: 1200 })).replace(/ \w{8}\]/, " SUM]"),
    ).toBe(
      "{ Start } 1. e4 $14 $4 { [%eval -3.0] [%pincer $4] [%oldeval 0.2] [%clk 0:03:00] } { Bold } " +
        "{ The score goes from 0.0 to -3.0. Better was a3, which about 12% of players rated 1200 find. " +
        "Refutation: 1... a5 2. a3 [%pincernote 23 SUM] } ( 1. d4 { Calm } ) ( 1. a3 a5 { [%pincer line 2] } ) " +
        "1... e5 $4 { [%eval -2.0] } ( 1... a5 2. a3 { [%pincer line 2] } ) 2. Nf3 { [%eval -2.0] } *",
    );
  });

  it.each(["!", "?", "!!", "??", "!?", "?!"])("add no second verdict to the user's %s", async (glyph) => {
    const pgn = `1. e4${glyph} *`;
    const twice = await reviewedText(await reviewedText(pgn, SWINGS), SWINGS);
    expect(parsePgn(twice)[0].moves[0].nags).toEqual(parsePgn(pgn)[0].moves[0].nags);
  });

  it("are replaced by the next review, and nothing else is", async () => {
    const once = await reviewedText(ANNOTATED, SWINGS);
    expect(await reviewedText(once, SWINGS)).toBe(once);
    expect(await reviewedText(once, [])).toBe(await reviewedText(ANNOTATED, []));
  });

  it("are known by their seal if the other tag is lost", async () => {
    const once = await reviewedText(ANNOTATED, SWINGS);
    expect(movetext(await reviewedText(once.replace('[Reviewer "Pincer"]\n', ""), SWINGS))).toBe(
      movetext(once),
    );
  });

  it("are known after a GUI has joined the comments and wrapped them", async () => {
    const once = await reviewedText(ANNOTATED, SWINGS);
    const [head, moves] = once.split("\n\n");
    const saved = `${head}\n\n${moves.replace(/\}\s\{/g, "").replace(/\s+/g, "\n")}`;
    const [first] = parsePgn(await reviewedText(saved, []))[0].moves;
    expect([first.nags, first.variations.length]).toEqual([[14], 1]);
    expect(first.comments.join().replace(/\s+/g, " ")).toBe("[%eval 0.0] [%oldeval 0.2] [%clk 0:03:00] Bold");
    expect((await review(saved))[0].moves).toEqual((await review(once))[0].moves);
  });

  it.each([
    ["a comment", "1. a3 a5 { [%pincer line 2] I like it }"],
    ["a NAG", "1. a3 $5 a5 { [%pincer line 2] }"],
    ["a move", "1. a3 a5 { [%pincer line 2] } 2. b3"],
    ["a variation", "1. a3 a5 { [%pincer line 2] } ( 1... h5 )"],
  ])("leave a line that has gained %s", async (_, line) => {
    expect(movetext(await reviewedText(`[Reviewer "Pincer"]\n\n1. e4 ( ${line} ) *`))).toContain(line);
  });

  it("leave a note that has been edited, and what was written beside one", async () => {
    const once = await reviewedText("1. e4 *", SWINGS);
    expect(await reviewedText(once.replace("Better was", "I saw"), [])).toContain(
      "-3.0. I saw a3. Refutation",
    );
    const beside = once.replace("{ The", "{ Ouch! The").replace(/(note \d+ \w+\])/, "$1 Really?");
    expect(await reviewedText(beside, [])).toContain("{ Ouch! Really? }");
  });

  it("write a tablebase win as twenty pawns", async () => {
    const [{ pgn }] = await review("1. e4 *", [25_000, 24_999]);
    expect(pgnCommands(parsePgn(pgn)[0].moves[0].comments).eval).toBe("20.0");
  });
});

describe("a game that has been reviewed", () => {
  async function isSearched(pgn, options) {
    const engine = scriptedEngine();
    await reviewWith(engine, pgn, options);
    return engine.requests.length > 0;
  }

  it("gives the same review without a search", async () => {
    const scores = [30, -300, 0, -60, -900, mate(-3), mate(-2), 17];
    const [first] = await review('[WhiteElo "1500"]\n\n1. e4 e5 2. Nf3 Nc6 3. a3 a5 4. d4 *', scores);
    const engine = scriptedEngine();
    expect([await reviewWith(engine, first.pgn), engine.requests]).toEqual([[first], []]);
  });

  it("is searched if that is asked for, or another limit", async () => {
    const pgn = await reviewedText(ANNOTATED, SWINGS);
    const asked = [{ depth: 1 }, { depth: 2 }, { nodes: 1 }, { again: true }];
    expect(await Promise.all(asked.map((options) => isSearched(pgn, options)))).toEqual([
      false,
      true,
      true,
      true,
    ]);
  });

  it.each([
    ["a move is changed", "Nf3", "Nc3"],
    ["a move is added", /\*\s*$/, "Nc6 *"],
    ["a score is changed", "-3.0]", "-3.1]"],
    ["a score is deleted", "[%eval -3.0]", ""],
    ["a line is deleted", /\( 1\.\.\. a5[^)]*\)\s2\. Nf3/, "2. Nf3", [0, 0, 300, 300]],
    ["its version is unknown", 'PincerReview "2', 'PincerReview "3'],
  ])("is searched if %s", async (_, from, to, scores = SWINGS) => {
    const changed = (await reviewedText(ANNOTATED, scores)).replace(from, to);
    expect(await isSearched(changed)).toBe(true);
  });

  it("by version 1 has its marks replaced", async () => {
    const written = `[White "Ann"]
[Reviewer "Pincer"]

1. e4 { [%eval 0.25] [%oldeval 0.2] } 1... e5 { [%eval 0.21] } 2. Nf3
{ [%eval 0.34] } 2... f6 $2 $6 { [%eval 1.04] [%pincer $6] } { Mine } (
2... Nf6 3. Nc3 Nc6 4. d4 exd4 5. Nxd4 d5 6. exd5 { [%pincer line 8] } )
3. Nxe5 { [%eval 0.99] } 3... fxe5 $2 { [%eval 2.01] [%pincer $2] } ( 3... Qe7
4. Nf3 d5 5. d3 dxe4 6. dxe4 Qxe4+ 7. Be2 { [%pincer line 8] } ) 4. Qh5+
{ [%eval 2.12] } 4... Ke7 { [%eval 1.8] } 5. Qxe5+ { [%eval 1.76] } 5... Kf7
{ [%eval 1.57] } 6. Qe7+ $4 { [%eval -6.57] [%pincer $4] } ( 6. Bc4+ d5
7. Bxd5+ Kg6 8. Qg3+ Qg5 9. Qxc7 Nd7 { [%pincer line 8] } ) *`;
    const original = `[White "Ann"]

1. e4 { [%eval 0.2] } e5 2. Nf3 f6? { Mine } 3. Nxe5 fxe5 4. Qh5+ Ke7 5. Qxe5+ Kf7 6. Qe7+ *`;
    expect(await isSearched(written)).toBe(true);
    expect(await reviewedText(written, SWINGS)).toBe(await reviewedText(original, SWINGS));
  });
});

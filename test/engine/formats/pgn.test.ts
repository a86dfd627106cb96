import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DEEPEST_VARIATION, LONGEST_GAME } from "../../../engine/formats/limits.ts";
import { LineError } from "../../../engine/formats/line-error.ts";
import { makeUci } from "../../../engine/formats/notation.ts";
import { commandsIn, withCommand, withoutCommand } from "../../../engine/formats/pgn/commands.ts";
import { isChess960, mainLine, newPgnGame, newPgnMove } from "../../../engine/formats/pgn/game.ts";
import { readPgn, streamPgn } from "../../../engine/formats/pgn/reader.ts";
import { makePgn } from "../../../engine/formats/pgn/writer.ts";
import { hasSharedData, sharedData } from "../../support/paths.ts";
import { damagedText } from "../../support/positions.ts";

const ANNOTATED = `% exported by hand
{before the tags}
[White "Réti"]
[Black "A \\"B\\" \\\\"]
[Annotator "one"]
[Annotator "two"]

{ first } 1.e4 {a comment (with a bracket
and two lines} {[%clk 0:03:00]} c6 $1 2. d4 ({or} 2. Nf3 d5 (2... e5) (2... -- 3. d4)) {back} 2... d5!? ; with a }
% among the moves
3. Nc3+- 1-0 {after the result}

`;
const WRITTEN = `% exported by hand
{before the tags}
% among the moves
[White "Réti"]
[Black "A \\"B\\" \\\\"]
[Annotator "one"]
[Annotator "two"]

{ first } 1. e4 { a comment (with a bracket
and two lines } { [%clk 0:03:00] }
1... c6 $1 2. d4 ( { or } 2. Nf3 d5 ( 2... e5 ) ( 2... -- 3. d4 ) ) { back }
2... d5 $5 ; with a }
3. Nc3 $18 1-0
{after the result}

`;
const CHESS960 = `[Variant "Chess960"]
[FEN "r5kr/8/8/8/8/8/8/RK5R w HAha - 0 9"]

9. O-O Kg7 *

`;
const gameIn = (text) => [...readPgn(text)][0].game;
/** Each game's moves, or its error. */
const summary = (input) =>
  Array.from(readPgn(input), ({ game, error }) =>
    game
      ? mainLine(game)
          .moves.map((move) => makeUci(move))
          .join(" ")
      : error.message,
  );
const cut = (bytes, size) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size));

describe("reading", () => {
  it("keeps tags, comments, NAGs and variations", () => {
    const game = gameIn(ANNOTATED);
    expect([...game.tags.values()]).toEqual(["Réti", 'A "B" \\', "two"]);
    expect(game.moves.map(({ nags }) => nags)).toEqual([[], [1], [], [5], [18]]);
    expect(game.moves[2].variations[0]).toMatchObject({ comments: ["or"], commentsAfter: ["back"] });
    expect(makePgn(game)).toBe(WRITTEN);
  });

  it("reads Chess960", () => {
    expect(summary(CHESS960)).toEqual(["b1h1 g8g7"]);
    expect([CHESS960, ANNOTATED].map((text) => isChess960(gameIn(text)))).toEqual([true, false]);
  });

  it.each([
    ["1. e4 e5*", ["e2e4 e7e5"]],
    ['1.e4 1-0[Event "b"]1.d4{x}d5$1(1...e6)2.c4!?e6 1/2-1/2', ["e2e4", "d2d4 d7d5 c2c4 e7e6"]],
    ['[Site "a \\"]"][Round "1"]1.e4*1.d4*', ["e2e4", "d2d4"]],
    ['[\nEvent\n"a"\n] 1 e4 1 ... e5 2 . Nf3', ["e2e4 e7e5 g1f3"]],
    ['[Event "the "big" one"]\n[Site "C:\\"]\n[Round “1”]\n1. e4 ½–½', ["e2e4"]],
    ["1. f3 e5 2. g4 Qh4#0-1", ["f2f3 e7e5 g2g4 d8h4"]],
    ["1. e4 a6 2. e5 d5 3. exd6 e.p. ♞f6 N 4. Ng1-f3± *", ["e2e4 a7a6 e4e5 d7d5 e5d6 g8f6 g1f3"]],
    ['[fen "4k3/8/8/8/8/8/8/4K2R w K"]\n1.0-0 Kd7 2. Z0 Kd6 0-1', ["e1g1 e8d7"]],
    ['[Event "a"]\n\n[Event "b"]\n\n[Date "?"]\n\n1. e4\n[Event "c"]\n1. d4', ["", "e2e4", "d2d4"]],
    ['1. e4 {as in\n\n[Event "x"]\n\n1. d4 1-0} e5 (1... c5 0-1) *', ["e2e4 e7e5"]],
    ["1.\u00a0e4\te5\0\n*\u001a", ["e2e4 e7e5"]],
    ["\n\n", []],
  ])("reads %j", (text, games) => expect(summary(text)).toEqual(games));

  it.each([
    ['[Event "x"]\n\n1. e4 e5\n2. Ke3 *', 'line 6: illegal move "Ke3"'],
    ['[Event "x"]\n[Variant "Crazyhouse"]\n\n1. e4 d5 2. exd5 P@e4 *', 'line 4: the variant "Crazyhouse"'],
    ['[Event "x"]\n[FEN "8/8 w"]\n\n1. e4 *', "line 4: invalid FEN"],
    ['[Event "x"]\n[Site "x\n[Round "1"]\n\n1. e4 *', 'line 4: the tag "[Site "x"'],
    ["1. e4\n{never closed", "line 4: a comment is never closed"],
    ["1. e4 (1. d4 *", "line 3: a variation is never closed"],
    ["1. e4 (1. e5) *", 'line 3: illegal move "e5"'],
    ["1. e4 ) *", 'line 3: a ")" closes no variation'],
    ["1. e4 f5 2. Qh5+ -- *", "line 3: illegal null move"],
    ["1. Sf3 d5", 'line 3: unreadable move "Sf3"'],
    [`1. e4 ${"(1. d4 ".repeat(DEEPEST_VARIATION + 1)}`, "line 3: variations are nested more than 500 deep"],
  ])("skips broken game %#, and keeps its text", (broken, message) => {
    const text = `1. c4 *\n\n${broken}\n\n[Event "next"]\n\n1. d4 {fine} *\n`;
    expect(summary(text)).toEqual(["c2c4", expect.stringContaining(message), "d2d4"]);
    expect([...readPgn(text)][1]).toMatchObject({ line: 3, source: `${broken}\n\n` });
  });

  it("refuses an endless game after reading little more than the limit", () => {
    let length = 0;
    function* endless() {
      yield "1. e4 *\n1. d4 {";
      for (; ; length += 1000) yield "x".repeat(1000);
    }
    expect(() => summary(endless())).toThrow(new LineError(2, "the game is longer than 1048576 characters"));
    expect(length).toBeLessThan(1.01 * LONGEST_GAME);
  });

  it("gives a game before the file has ended", () => {
    function* endless() {
      for (;;) yield CHESS960;
    }
    expect(readPgn(endless()).next().value.source).toBe(CHESS960);
  });

  it("reads streams of Node and of the web", async () => {
    const bytes = Buffer.from(ANNOTATED + CHESS960);
    for (const stream of [Readable.from(cut(bytes, 7)), new Blob([bytes]).stream()]) {
      const entries = [];
      for await (const entry of streamPgn(stream)) entries.push(entry);
      expect(entries).toEqual([...readPgn(bytes)]);
    }
  });

  it.skipIf(!hasSharedData).each([
    ["anastasian-lewis", [84]],
    ["chessbase-empty-line", [134]],
    ["kasparov-deep-blue-1997", [89, 89, 95, 111, 98, 37]],
    ["utf8-bom", [0, 0]],
  ])("reads the games of %s", (name, plies) => {
    const entries = [...readPgn(readFileSync(sharedData(`games/${name}.pgn`)))];
    expect(entries.map(({ game }) => game.moves.length)).toEqual(plies);
  });
});

describe("damaged files", () => {
  const damaged = damagedText([ANNOTATED + CHESS960, CHESS960 + WRITTEN]);

  it("give the same entries however they are cut", () => {
    fc.assert(
      fc.property(damaged, fc.integer({ min: 1, max: 90 }), (text, size) => {
        const bytes = Buffer.from(`\n\n${text}`);
        expect([...readPgn(cut(bytes, size))]).toEqual([...readPgn(bytes)]);
      }),
      { numRuns: 300 },
    );
  });

  it("give errors, or games that are read back as they were written", () => {
    fc.assert(
      fc.property(damaged, (text) => {
        for (const { game, error } of readPgn(text)) {
          if (game) expect(gameIn(makePgn(game))).toEqual(game);
          else expect(error).toBeInstanceOf(LineError);
        }
      }),
      { numRuns: 500 },
    );
  });
});

describe("writing", () => {
  it("keeps any text within its tag or comment", () => {
    const text = fc.string({ unit: fc.constantFrom(...'{}[]"\\;%()*\n e4') });
    const { move } = gameIn("1. e4").moves[0];
    fc.assert(
      fc.property(text, text, (value, comment) => {
        const game = newPgnGame([["White", value]]);
        game.moves.push({ ...newPgnMove(move), comments: [comment] });
        expect(summary(makePgn(game).repeat(2))).toEqual(["e2e4", "e2e4"]);
        expect(gameIn(makePgn(game)).tags.get("White")).toBe(value.replace(/\n+/g, " "));
      }),
    );
    expect(() => makePgn(newPgnGame([['a "b"] [c', ""]]))).toThrow("cannot be the name of a tag");
  });

  it("reads, replaces and removes embedded commands", () => {
    const comments = ["good", "[%eval 0.2] [%clk 0:03:00] fast"];
    expect(Object.fromEntries(commandsIn(comments))).toEqual({ eval: "0.2", clk: "0:03:00" });
    expect(withCommand(comments, "eval", "#3")).toEqual(["good", "[%eval #3] [%clk 0:03:00] fast"]);
    expect(withCommand(["good"], "eval", "#3")).toEqual(["[%eval #3]", "good"]);
    expect(withoutCommand(["[%eval 1]", "good"], "eval")).toEqual(["good"]);
    expect(() => withCommand([], "eval", "1] [%clk 0")).toThrow("cannot be embedded");
  });
});

import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeText } from "../../../engine/formats/decode.ts";
import { parseEpd } from "../../../engine/formats/epd.ts";
import { parseGames } from "../../../engine/formats/games.ts";
import { makeUci } from "../../../engine/formats/notation.ts";
import { endsCleanly } from "../../support/outcomes.ts";
import { hasSharedData, sharedData } from "../../support/paths.ts";
import { damagedText } from "../../support/positions.ts";

const PGN = `[White "Réti"]
[Black "A \\"B\\""]

1.e4 {a comment (with a bracket
and two lines} c6 $1 2. d4 (2. Nf3 d5 (2... e5)) 2... d5!? ; to the end of the line
3. Nc3 1-0

[FEN "4k3/8/8/8/8/8/8/4K2R w K - 0 1"]

1. 0-0 Kd7 2. -- Kd6 *
`;
const EPD = `# a comment

4k3/8/8/8/8/8/8/4K2R w K - bm O-O Rh8+; id "one; é"
4k3/8/8/8/8/8/8/4K2R w K - 3 9 ;D1 15 ;D2 66
`;
const movesOf = (games) => games.map((game) => game.moves.map((move) => makeUci(move)).join(" "));

describe("PGN", () => {
  it("reads main lines and tags", () => {
    const games = parseGames(PGN);
    expect(movesOf(games)).toEqual(["e2e4 c7c6 d2d4 d7d5 b1c3", "e1g1 e8d7"]);
    expect([...games[0].tags.values()]).toEqual(["Réti", 'A "B"']);
  });

  it.each([
    ['[Event "x"]\n\n1. e4 e5\n2. Ke3 *', 'line 4: illegal move "Ke3"'],
    ["1. e4\n{never closed", "line 2: a comment is never closed"],
    ["1. e4 (1. d4", "a variation is never closed"],
    ["\n\n", "no game or position"],
  ])("names the fault in %j", (text, message) => expect(() => parseGames(text)).toThrow(message));

  it.skipIf(!hasSharedData).each([
    ["anastasian-lewis", 1],
    ["chessbase-empty-line", 1],
    ["kasparov-deep-blue-1997", 6],
    ["nepomniachtchi-liren-game1", 1],
    ["utf8-bom", 2],
  ])("reads the games of %s", (name, count) => {
    expect(parseGames(decodeText(readFileSync(sharedData(`games/${name}.pgn`))))).toHaveLength(count);
  });
});

describe("EPD", () => {
  it("reads operations, and reports a bad line without losing the others", () => {
    const { records, errors } = parseEpd(`${EPD}8/8 w\n`);
    expect(records.map(({ line, operations }) => [line, Object.fromEntries(operations)])).toEqual([
      [3, { bm: ["O-O", "Rh8+"], id: ["one; é"] }],
      [4, { d1: ["15"], d2: ["66"] }],
    ]);
    expect(errors.map((error) => error.line)).toEqual([5]);
  });
});

describe("text as people save it", () => {
  it.each([
    ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16, big-endian", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["UTF-16 without a mark", (text) => Buffer.from(text, "utf16le")],
    ["Latin-1", (text) => Buffer.from(text, "latin1")],
    ["CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["CR", (text) => Buffer.from(text.replaceAll("\n", "\r"))],
  ])("decodes %s", (_, save) => expect(decodeText(save(PGN))).toBe(PGN));

  it("turns damaged files into an error or games", () => {
    fc.assert(
      fc.property(damagedText([PGN, EPD]), (text) => endsCleanly(() => parseGames(text))),
      { numRuns: 1000 },
    );
  });
});

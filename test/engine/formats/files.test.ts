import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeChunks } from "../../../engine/formats/decode.ts";
import { readEpd } from "../../../engine/formats/epd.ts";
import { makeFen, parseFen } from "../../../engine/formats/fen.ts";
import { GameSampler } from "../../../engine/formats/game-sampler.ts";
import { readGames, recognise } from "../../../engine/formats/games.ts";
import { LineError } from "../../../engine/formats/line-error.ts";
import { Random } from "../../../engine/play/random.ts";
import { damagedText } from "../../support/positions.ts";

const decodeText = (input) => [...decodeChunks(input)].join("");
const BOARD = "4k3/8/8/8/8/8/8/4K2R w K -";
const PGN = `[White "Réti"]\n\n1. e4 {c'est ça} c6 *\n`;
const EPD = `# a comment

${BOARD} bm O-O Rh8+; id "one; é"
${BOARD} 3 9 ;D1 15 ;D2 66
`;

describe("EPD", () => {
  const recordOf = (rest) => [...readEpd(`${BOARD} ${rest}`)][0];

  it("reads operations, and reports a bad line without losing the others", () => {
    expect(
      Array.from(readEpd(`8/8 w\n${EPD}`), ({ line, operations, reason }) => [
        line,
        reason ?? Object.fromEntries(operations),
      ]),
    ).toEqual([
      [1, expect.stringContaining("invalid FEN")],
      [4, { bm: ["O-O", "Rh8+"], id: ["one; é"] }],
      [5, { d1: ["15"], d2: ["66"] }],
    ]);
  });

  it.each([
    ["bm Rh8+\0\n", { bm: ["Rh8+"] }],
    ["bm \u001b[1;31mRh8+\u001b[0m", { bm: ["Rh8+"] }],
    ["bm Rh8+ dm 26", { bm: ["Rh8+"], dm: ["26"] }],
    [
      'id WAC.1 bm c4 d5 am c5 c1 "x" ce -3',
      { id: ["WAC.1"], bm: ["c4", "d5"], am: ["c5"], c1: ["x"], ce: ["-3"] },
    ],
    ["D1 15 D2 66 d3 1197", { d1: ["15"], d2: ["66"], d3: ["1197"] }],
    ["c0 the bm is hard; bm Rh2; bm Rh3;", { c0: ["the", "bm", "is", "hard"], bm: ["Rh2", "Rh3"] }],
    ['id "a \\"b\\"; c"; c0 "C:\\"; c1 “d”', { id: ['a "b"; c'], c0: ["C:\\"], c1: ["d"] }],
  ])("reads %j", (rest, operations) =>
    expect(Object.fromEntries(recordOf(rest).operations)).toEqual(operations),
  );

  it.each([
    ["hmvc 99; fmvn 60;", "99 60"],
    ["bm Rh2 fmvn 60", "0 60"],
    ["3 9 hmvc 4;", "4 9"],
    ['c0 "hmvc 7";', "0 1"],
  ])("takes the counters from %j", (rest, counters) => {
    for (const text of [recordOf(rest).fen, `${BOARD} ${rest}`])
      expect(makeFen(parseFen(text))).toBe(`${BOARD} ${counters}`);
  });

  it("streams, and refuses an endless line after little more than the limit", () => {
    let length = 0;
    function* endless() {
      yield EPD;
      for (; ; length += 1000) yield "x".repeat(1000);
    }
    const records = readEpd(endless());
    expect([records.next().value.line, records.next().value.line]).toEqual([3, 4]);
    expect(() => records.next()).toThrow("line 5: the line is longer than 1048576 characters");
    expect(length).toBeLessThan(1.1e6);
  });

  it("turns each damaged line into an error or a playable position", () => {
    fc.assert(
      fc.property(damagedText([EPD, `${BOARD} hmvc 9 fmvn 60 c0 "a\\"b"`]), (text) => {
        for (const record of readEpd(text)) {
          if (record instanceof LineError) continue;
          const fen = makeFen(parseFen(record.fen));
          expect(makeFen(parseFen(fen))).toBe(fen);
        }
      }),
      { numRuns: 500 },
    );
  });
});

it.each([
  [PGN, "PGN"],
  ["{a note}\n1.e4 e5", "PGN"],
  [`[My suite]\n${BOARD} pv 1. e4`, "EPD"],
  [`id 1\nepd ${BOARD}`, "EPD"],
  ["hello", undefined],
])("recognises the format of %j", (text, format) => expect(recognise(text).format).toBe(format));

describe("text as people save it", () => {
  it.each([
    ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16, big-endian", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["UTF-16 without a mark", (text) => Buffer.from(text, "utf16le")],
    ["Latin-1", (text) => Buffer.from(text, "latin1")],
    ["CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["CR", (text) => Buffer.from(text.replaceAll("\n", "\r"))],
  ])("decodes %s, whole or byte by byte", (_, save) => {
    expect(decodeText(save(PGN))).toBe(PGN);
    expect(decodeText(Array.from(save(PGN), (byte) => Uint8Array.of(byte)))).toBe(PGN);
  });

  it("decodes files of two encodings that were joined", () => {
    expect(decodeText(Buffer.concat([Buffer.from(PGN), Buffer.from("\x93é\x94", "latin1")]))).toBe(
      `${PGN}“é”`,
    );
  });

  it("cuts no character of a very long line", () => {
    const line = "é♞😀".repeat(30_000);
    expect(decodeText(Buffer.from(line)) === line).toBe(true);
  });

  it("names a compressed file", () =>
    expect(() => [...readGames(gzipSync(PGN))]).toThrow("compressed with gzip"));
});

describe("sampling", () => {
  /** Entry N starts at move N, so a draw shows which it is. */
  const fenAt = (number) => `${BOARD} 0 ${number}`;
  const NUMBERS = [11, 12, 13, 14, 15];

  function samplerOf(bytes, size = bytes.length) {
    const seen = { bytes: 0, warnings: [] };
    const read = (offset, target) => {
      for (let index = 0; index < target.length; index++)
        target[index] = bytes[(offset + index) % bytes.length];
      seen.bytes += target.length;
      return target.length;
    };
    const sampler = new GameSampler({ name: "book", size, read }, (problem) => seen.warnings.push(problem));
    const draw = (count, random = new Random(1)) => Array.from({ length: count }, () => sampler.draw(random));
    return { seen, draw };
  }

  it.each([
    ["EPD", (fen) => `${fen}\n`, 0],
    ["EPD with CRLF and comments", (fen) => `# é\r\n${fen}\r\n`, 0],
    ["PGN", (fen) => `[Event "a"]\n[FEN "${fen}"]\n\n[Result "1-0"]\n\nRh2 {1-0} Kd7 1-0\n\n`, 2],
    ["PGN without results", (fen) => `[FEN "${fen}"]\n[Round "1"]\nRh2 Kd7\n`, 2],
    ["PGN on one line", (fen) => `[FEN "${fen}"][Round "1"]Rh2 Kd7*`, 2],
  ])("draws every entry of %s whole, in UTF-8 and UTF-16", (_, write, plies) => {
    for (const encoding of ["utf8", "utf16le"]) {
      const { draw, seen } = samplerOf(Buffer.from(NUMBERS.map(fenAt).map(write).join(""), encoding));
      const drawn = new Set(draw(60).map(({ fen, moves }) => `${fen} ${moves.length}`));
      expect([[...drawn].sort(), seen.warnings]).toEqual([NUMBERS.map((n) => `${fenAt(n)} ${plies}`), []]);
    }
  });

  it("reads a few pages of a book of 3 GB, and repeats by its seed", () => {
    const bytes = Buffer.from(NUMBERS.map((number) => `${fenAt(number)}\n`).join(""));
    const { draw, seen } = samplerOf(bytes, bytes.length * 2e7);
    expect(draw(10)).toEqual(draw(10));
    expect(seen.bytes).toBeLessThan(200_000);
    expect(draw(10, new Random(2))).not.toEqual(draw(10));
  });

  it("skips a bad line with a warning, and gives up on a file of them", () => {
    const { draw, seen } = samplerOf(Buffer.from(`${fenAt(11)}\n${BOARD.replace("K", "Q")}\n`));
    expect(new Set(draw(10).map(({ fen }) => fen))).toEqual(new Set([fenAt(11)]));
    expect(seen.warnings[0]).toMatch(/^after byte \d+: invalid FEN: White has no king/);
    expect(() => samplerOf(Buffer.from("no chess\n")).draw(1)).toThrow("too few games");
  });
});

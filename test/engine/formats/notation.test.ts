import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { perft } from "../../../engine/drivers/perft.ts";
import { makeFen, parseFen, START_FEN } from "../../../engine/formats/fen.ts";
import { squareName } from "../../../engine/formats/names.ts";
import { makeSan, makeUci, parseMove, parseSan, parseUci } from "../../../engine/formats/notation.ts";
import { legalMoves } from "../../../engine/formats/rules.ts";
import { onBoard } from "../../support/cores.ts";
import { endsCleanly } from "../../support/outcomes.ts";
import { damagedText, KIWIPETE, playOut, randomGames, STARTS } from "../../support/positions.ts";

describe("FEN", () => {
  const board = START_FEN.split(" ")[0];

  it.each([
    `${board} w KQkq -`,
    `  ${START_FEN}  `,
    `"${START_FEN}"`,
    `${board} w kqKQ - bm e4; id "x";`,
    `${board} w HAha -;`,
    `${START_FEN}\0`,
    `[FEN "${START_FEN}"]`,
    "startpos",
  ])("reads %s as the start", (text) => expect(makeFen(parseFen(text))).toBe(START_FEN));

  it.each([
    "8/8/8/8/8/8/8/K1k5_b_-_-_3_9",
    "8/8/8/8/8/8/8/K1k5+b+-+-+3+9",
    "https://lichess.org/analysis/8/8/8/8/8/8/8/K1k5_b_-_-_3_9#0",
    "lichess.org/analysis/standard/8/8/8/8/8/8/8/K1k5%20b%20-%20-%203%209?color=black",
    "https://lichess.org/editor/8/8/8/8/8/8/8/K1k5 b - - 3 9",
    "https://www.chess.com/analysis?flip=true&fen=8%2F8%2F8%2F8%2F8%2F8%2F8%2FK1k5+b+-+-+3+9&tab=analysis",
  ])("reads %s", (text) => expect(makeFen(parseFen(text))).toBe("8/8/8/8/8/8/8/K1k5 b - - 3 9"));

  it.each([
    ["4k3/8/8/8/8/8/4P3/4K3 w KQkq - 0 1", "4k3/8/8/8/8/8/4P3/4K3 w - - 0 1"],
    ["4k3/8/8/1P6/8/8/8/4K3 w - c6 0 1", "4k3/8/8/1P6/8/8/8/4K3 w - - 0 1"],
    ["4k3/8/8/8/3Pp3/8/8/K3R3 b - d3 0 1", "4k3/8/8/8/3Pp3/8/8/K3R3 b - - 0 1"],
    ["4k3/8/8/8/3Pp3/8/8/K4R2 b - d3", "4k3/8/8/8/3Pp3/8/8/K4R2 b - d3 0 1"],
    ["rr4kr/6p1/8/8/8/8/8/4RKRR w GEhb - 3 7", "rr4kr/6p1/8/8/8/8/8/4RKRR w GQkb - 3 7"],
  ])("normalises %s", (text, normal) => expect(makeFen(parseFen(text))).toBe(normal));

  it.each([
    ["8/8/8/3k4/8/8/1Q6/8 w - - 0 1", "White has no king"],
    ["https://lichess.org/abcdefgh", "holds no position"],
    ["4k3/8/8/8/8/8/8/K7 w - - hmvc x;", "move counter"],
    ["x/9 z", "does not have 8 ranks"],
    ["4k3/8/8/8/8/8/8/K3R3 w", "Black is in check"],
    ["QQQQQQnk/Q5pp/Q6Q/Q6Q/Q6Q/Q6Q/Q6Q/KQQQQQQQ w - - 0 1", "more than 16"],
    ["4k2P/8/8/8/8/8/8/K7 w", "a pawn stands on h8"],
    ["4k3/8/8/8/8/8/8/K6 w", "rank 1 has 7 squares"],
    ["4k3/8/8/8/8/8/8/K7 w - - -3 1", "move counter"],
  ])("refuses %s", (text, cause) => expect(() => parseFen(text)).toThrow(cause));

  it("turns damaged text into an error or a playable position", () => {
    fc.assert(
      fc.property(damagedText(STARTS), (text) => endsCleanly(() => perft(onBoard(text), 2))),
      { numRuns: 1500 },
    );
  });
});

describe("moves as text", () => {
  it("reads back what it writes", () => {
    fc.assert(
      fc.property(randomGames(), (game) => {
        const position = playOut(game);
        for (const move of legalMoves(position)) {
          const texts = [makeUci(move), makeUci(move, true)];
          expect([
            parseSan(position, makeSan(position, move)),
            ...texts.map((text) => parseUci(position, text)),
          ]).toEqual([move, move, move]);
        }
      }),
    );
  });

  it.each([
    ["1k6/8/8/8/8/8/4K3/R6R w", "a1d1", "Rad1"],
    ["1k6/8/8/R7/8/8/4K3/R7 w", "a1a3", "R1a3"],
    ["1k6/8/8/8/4Q2Q/8/8/K6Q w", "h4e1", "Qh4e1"],
    ["3r2k1/4Pppp/8/8/8/8/8/K7 w", "e7d8q", "exd8=Q#"],
    ["3k4/8/8/8/8/8/8/R3K3 w Q", "e1c1", "O-O-O+"],
  ])("writes SAN in %s", (fen, uci, san) => {
    const position = parseFen(fen);
    expect(makeSan(position, parseUci(position, uci))).toBe(san);
  });

  it.each([
    ["0-0", "e1g1"],
    ["O-O-O!?", "e1c1"],
    ["Nxf7!", "e5f7"],
    ["Ne5-g4", "e5g4"],
    ["de6", "d5e6"],
    ["a2a4", "a2a4"],
  ])("reads %s", (san, uci) => expect(makeUci(parseSan(parseFen(KIWIPETE), san))).toBe(uci));

  it("reads no move that is not legal", () => {
    const square = fc.nat(63).map(squareName);
    const texts = fc.tuple(
      fc.constantFrom("", ..."NBRQKabcdefgh"),
      square,
      square,
      fc.constantFrom("", "", "q"),
    );
    fc.assert(
      fc.property(randomGames(), fc.array(texts, { minLength: 50 }), (game, words) => {
        const position = playOut(game);
        const legal = legalMoves(position);
        for (const [prefix, from, to, promotion] of words) {
          for (const text of [prefix + to + promotion, from + to + promotion])
            expect(endsCleanly(() => expect(legal).toContain(parseMove(position, text)) ?? true)).toBe(true);
        }
      }),
      { numRuns: 30 },
    );
  });

  it("names an ambiguous move", () => {
    expect(() => parseSan(parseFen("1k6/8/8/8/8/8/4K3/R6R w"), "Rd1")).toThrow('ambiguous move "Rd1"');
  });

  it("turns damaged SAN into an error or a move", () => {
    const position = parseFen(KIWIPETE);
    fc.assert(
      fc.property(damagedText(["Nxf7+", "O-O", "dxe6", "a8=Q"]), (text) =>
        endsCleanly(() => parseSan(position, text)),
      ),
      { numRuns: 500 },
    );
  });
});

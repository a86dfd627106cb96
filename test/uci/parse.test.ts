import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { START_FEN } from "../../engine/formats/fen.ts";
import { makeUci } from "../../engine/formats/notation.ts";
import { parseBench, parseCommand, parseGo, parsePosition, parseSetOption } from "../../uci/parse.ts";
import { endsCleanly } from "../support/outcomes.ts";
import { damagedText } from "../support/positions.ts";

describe("position", () => {
  function read(rest) {
    const warnings = [];
    const { moves } = parsePosition(rest, (problem) => warnings.push(problem));
    return [moves.map((move) => makeUci(move)).join(" "), ...warnings];
  }

  it.each([
    "startpos moves e4 Nf6",
    "startpos moves 1. e2e4 1...nf6",
    "fen startpos moves e2-e4 Ng8f6",
    `fen ${START_FEN.replaceAll(" ", "_")} moves e4 g8f6`,
    `fen ${START_FEN} bm e4; c0 "who moves first"; moves e4 Nf6`,
  ])("reads %s", (rest) => expect(read(rest)).toEqual(["e2e4 g8f6"]));

  it.each([
    ["startpos e2e4", '"e2e4"'],
    ["startpos move e4 e5", '"move e4 e5"'],
    [`fen ${START_FEN} c4`, '"c4"'],
    [`fen ${START_FEN} mvoes e2e4`, '"mvoes e2e4"'],
    ["strtpos moves e2e4", '"strtpos"'],
  ])("refuses %s, which would lose a move", (rest, word) => expect(() => read(rest)).toThrow(word));

  it.each(["startpos now moves e4", `now fen ${START_FEN} moves e4`, `fen ${START_FEN} now moves e4`])(
    "names the word that it skips in %s",
    (rest) => expect(read(rest)).toEqual(["e2e4", 'position: ignoring "now"']),
  );
});

it.each([
  ["depht 3", { depth: 1 }, '"depht 3"; searching to depth 1'],
  ["infinit", { depth: 1 }, '"infinit"; searching to depth 1'],
  ["searchmoves e2e4 depht 3", { depth: 1 }, '"depht 3"; searching to depth 1'],
  ["depth 5 6", { depth: 5 }, '"6"'],
  ["movetime 50 Pondr", { movetime: 50 }, '"Pondr"'],
  ["infinite please", { infinite: true }, '"please"'],
])("names the slip in go %s", (rest, limits, words) => {
  const go = parseGo(rest);
  expect(go.limits).toEqual({ infinite: false, ponder: false, ...limits });
  expect(go.problems).toEqual([`go: ignoring ${words}`]);
});

it("reads bench's arguments in both forms", () => {
  const stockfish = { depth: 13, settings: { hashMegabytes: 32, threads: 2 } };
  expect(["10", "32 2 13", "32 2 13 default depth"].map((rest) => parseBench(rest))).toEqual([
    { depth: 10, settings: {} },
    stockfish,
    stockfish,
  ]);
  expect(() => parseBench("16 1 1000 default movetime")).toThrow('"default movetime"');
});

it("turns damaged lines into values or errors", () => {
  const parsers = [
    parseCommand,
    parseGo,
    parseBench,
    parseSetOption,
    (rest) => parsePosition(rest, () => {}),
  ];
  const samples = [
    `fen ${START_FEN} hmvc 3; moves 1. e4 e7e5`,
    "depth 3 searchmoves e4",
    "16 1 13",
    "name Hash value 1",
  ];
  fc.assert(
    fc.property(damagedText(samples), (text) =>
      parsers.every((parse) => endsCleanly(() => parse(text) ?? null)),
    ),
    { numRuns: 500 },
  );
});

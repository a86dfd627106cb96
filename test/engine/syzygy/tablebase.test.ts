import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { hasLegalMove } from "../../../engine/core/board/movegen.ts";
import type { Position } from "../../../engine/core/board/position.ts";
import { OpenTablebases } from "../../../engine/files/tablebase-catalogue.ts";
import { makeFen, parseFen } from "../../../engine/formats/fen.ts";
import { legalMoves } from "../../../engine/formats/rules.ts";
import { Random } from "../../../engine/play/random.ts";
import { rankRootMoves } from "../../../engine/syzygy/root-moves.ts";
import { NOT_FOUND, Tablebase } from "../../../engine/syzygy/tablebase.ts";
import { onBoard } from "../../support/cores.ts";
import { memorySource } from "../../support/file-source.ts";
import { hasSharedData } from "../../support/paths.ts";
import { openTables, randomPosition, SYZYGY, SYZYGY5, tableBytes, tableNames } from "../../support/tables.ts";

const STOCKFISH = "/usr/games/stockfish";

const withFivePieces = () => openTables({ names: [...tableNames(), ...tableNames(SYZYGY5)] });

const probe = (tablebase: Tablebase, position: Position): number[] => [
  tablebase.probeWdl(onBoard(position)),
  tablebase.probeDtz(onBoard(position)),
];

function expectedResults(folder = SYZYGY): { fen: string; results: number[] }[] {
  const lines = readFileSync(join(folder, "expected.epd"), "utf8").trim().split("\n");
  return lines.map((fen) => ({
    fen,
    results: [/ wdl (-?\d+)/, / dtz (-?\d+)/].map((operation) => Number(operation.exec(fen)?.[1])),
  }));
}

function askStockfish(fens: string[]): number[][] {
  const commands = fens.map((fen) => `position fen ${fen}\nd\n`).join("");
  const input = `setoption name SyzygyPath value ${SYZYGY}:${SYZYGY5}\n${commands}quit\n`;
  const output = execFileSync(STOCKFISH, { input, encoding: "utf8", maxBuffer: 2 ** 26 });
  const results = ["Loss", "Blessed loss", "Draw", "Cursed win", "Win"];
  return [...output.matchAll(/Tablebases WDL: +(.+?) \(.*\s+Tablebases DTZ: +(-?\d+)/g)].map(
    ([, wdl, dtz]) => [results.indexOf(wdl) - 2, Number(dtz)],
  );
}

describe("Tablebase.mostPieces", () => {
  it.each([
    [[], 0],
    [["KQvK.rtbw", "KRPvKR.rtbw", "KRPPvKR.rtbz", "readme.txt"], 5],
    [["KRPPvKRP.rtbw", "KRPPvKRPP.rtbw"], 7],
  ])("of %j is %i, without opening a file", (names, pieces) => {
    const files = { names, open: () => expect.unreachable() };
    expect(new Tablebase(files, () => expect.unreachable(), 0).mostPieces).toBe(pieces);
  });
});

describe.skipIf(!hasSharedData)("Tablebase", () => {
  it.each([
    ["the default cache", undefined],
    ["a cache of one page", 1],
  ])("agrees with expected.epd through %s", (_, cacheBytes) => {
    const { tablebase, problems } = openTables({ cacheBytes });
    const expected = expectedResults();
    expect(expected).toHaveLength(200);
    expect(expected.map(({ fen }) => ({ fen, results: probe(tablebase, parseFen(fen)) }))).toEqual(expected);
    expect(problems).toEqual([]);
  });

  it("agrees with expected.epd on five pieces, cursed wins too", () => {
    const { tablebase, problems } = withFivePieces();
    const expected = expectedResults(SYZYGY5);
    expect(new Set(expected.map(({ results }) => results[0]))).toEqual(new Set([-2, 0, 1, 2]));
    expect(expected.map(({ fen }) => ({ fen, results: probe(tablebase, parseFen(fen)) }))).toEqual(expected);
    expect(problems).toEqual([]);
  });

  it("holds one file open at a time, however many it reads", () => {
    const open = new Set();
    let mostOpen = 0;
    const files = {
      open(name) {
        const file = { ...memorySource(name, tableBytes(name)), close: () => open.delete(file) };
        mostOpen = Math.max(mostOpen, open.add(file).size);
        return file;
      },
    };
    const catalogue = Object.fromEntries(tableNames().map((name) => [name, name]));
    const tables = new OpenTablebases(files, catalogue, () => expect.unreachable());
    for (const { fen, results } of expectedResults())
      expect(probe(tables.tablebase, parseFen(fen))).toEqual(results);
    tables.close();
    expect([mostOpen, open.size]).toEqual([1, 0]);
  });

  it.each([
    ["bare kings", "8/8/8/4k3/8/8/8/4K3 w", [0, 0]],
    ["a mate", "R3k3/8/4K3/8/8/8/8/8 b", [-2, -1]],
    ["a stalemate", "k7/2Q5/8/8/8/8/8/4K3 b", [0, 0]],
    ["castling rights", "4k3/8/8/8/8/8/8/4K2R w K", [NOT_FOUND, NOT_FOUND]],
    ["five pieces", "4k3/8/8/8/8/8/PPP5/4K3 w", [NOT_FOUND, NOT_FOUND]],
    ["a win by en passant", "8/8/8/8/pP6/8/8/k6K b - b3", [2, 1]],
  ])("knows %s", (_, fen, results) => {
    const { tablebase, problems } = openTables();
    expect(probe(tablebase, parseFen(fen))).toEqual(results);
    expect(problems).toEqual([]);
  });

  it("opens only the file it needs, and only once for both colours", () => {
    const opened: string[] = [];
    const open = (name: string) => {
      opened.push(name);
      return memorySource(name, tableBytes(name));
    };
    const tablebase = new Tablebase({ names: tableNames(), open }, () => expect.unreachable());
    for (const fen of ["4k3/8/8/8/8/8/8/R3K3 w", "r3k3/8/8/8/8/8/8/4K3 w"]) tablebase.probeWdl(onBoard(fen));
    expect(opened).toEqual(["KRvK.rtbw"]);
  });
});

describe.skipIf(!hasSharedData || !existsSync(STOCKFISH))("Tablebase beside Stockfish", () => {
  function expectAgreement(positions: Position[]): void {
    const { tablebase, problems } = withFivePieces();
    const fens = positions.map((position) => makeFen(position));
    const theirs = askStockfish(fens).map((results, at) => `${fens[at]}: ${results}`);
    expect(positions.map((position, at) => `${fens[at]}: ${probe(tablebase, position)}`)).toEqual(theirs);
    expect(problems).toEqual([]);
  }

  it("agrees on random positions of every ending", () => {
    const random = new Random(1);
    const endings = tableNames().flatMap((name) => /^\w+(?=\.rtbw)/.exec(name) ?? []);
    const positions = endings.flatMap((ending) =>
      Array.from({ length: 20 }, () => randomPosition(ending, random)),
    );
    expectAgreement(positions.filter(hasLegalMove));
  });

  it("agrees on five pieces, and along the way from a cursed win", () => {
    const random = new Random(3);
    const positions = ["KBBvKR", "KBNvKN", "KNNvKR", "KRBvKR"].flatMap((ending) =>
      Array.from({ length: 100 }, () => randomPosition(ending, random)),
    );
    const { tablebase } = withFivePieces();
    const results = new Set();
    for (const { fen } of expectedResults(SYZYGY5).filter(({ results }) => results[0] === 1)) {
      const position = parseFen(fen);
      for (let ply = 0; ply < 60; ply++) {
        const [{ moves, wdl }] = rankRootMoves(tablebase, onBoard(position), legalMoves(position));
        results.add(wdl);
        position.makeMove(moves[0]);
        positions.push(parseFen(makeFen(position)));
      }
    }
    expect(results).toEqual(new Set([1, -1]));
    expectAgreement(positions.filter(hasLegalMove));
  });

  it("agrees where en passant is possible", () => {
    const random = new Random(2);
    const withKing = (letter: string): string => `${"1".repeat(random.below(8))}${letter}`.padEnd(8, "1");
    const positions = Array.from({ length: 100 }, () => {
      const [pawns, square] = random.pick([
        ["pP6", "b3"],
        ["3Pp3", "d3"],
        ["6pP", "h3"],
      ]);
      return parseFen(`8/${withKing("k")}/8/8/${pawns}/8/8/${withKing("K")} b - ${square}`);
    });
    expectAgreement(positions);
  });
});

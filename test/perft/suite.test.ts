import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeChunks } from "../../engine/formats/decode.ts";
import { readSuite } from "../../perft/suite.ts";
import { runPincer } from "../support/dialogue.ts";
import { scratchFile } from "../support/paths.ts";
import { damagedText } from "../support/positions.ts";

const CLEAN = `6k1/5ppp/8/8/8/8/8/R3K3 w - - bm Ra8; id "back rank";
6k1/5ppp/8/8/8/8/8/R3K3 w - - am Ra8; id "wrong on purpose";
7k/8/8/8/8/8/R7/1R2K3 w - - dm 2;
7k/R7/8/8/8/8/8/1R2K3 b - - bm #-1;
7k/8/8/8/8/8/R7/1R2K3 w - - bm #1;
4rkr1/4p1p1/8/8/8/8/8/4K2R w K - bm O-O Rf1;
`;
const run = (contents, ...flags) =>
  runPincer("suite", scratchFile("suite.epd", contents), "--depth", "10", ...flags);
const verdicts = (contents) =>
  JSON.parse(run(contents, "--json").stdout).positions.map(({ solved }) => solved);

describe("pincer suite", () => {
  it("lists the failures and a total", () => {
    expect(run(CLEAN)).toMatchObject({
      status: 0,
      lines: [
        "line 2, wrong on purpose: expected am Ra8#, played Ra8# (mate 1, depth 10)",
        expect.stringMatching(/^line 5: expected mate 1, played R[ab]7 \(mate 2/),
        "4 of 6 solved",
      ],
    });
  });

  it("reads a suite as people save it like a clean one", () => {
    const messy =
      `\ufeff# mine\n\n${CLEAN.replace("O-O Rf1;", "0-0+! Rf1+").replace("bm Ra8", "bm Ra8#!!")}`.replaceAll(
        "\n",
        "\r\n",
      );
    expect(verdicts(Buffer.from(messy, "utf16le"))).toEqual([true, false, true, true, false, true]);
  });

  it("reports bad lines by number and runs the rest", () => {
    const { status, stderr, lines } = run(
      `8/8 w\n${CLEAN.replace("bm Ra8", "bm Qa8")}7k/8/8/8/8/8/8/1R2K3 w - -\n`,
    );
    expect(stderr).toMatch(/line 1: invalid FEN.*line 2: illegal move "Qa8".*line 8: there is no bm/s);
    expect([status, lines.at(-1)]).toEqual([1, "3 of 5 solved; 3 more could not be read"]);
  });

  it("reads lines without semicolons, and dm 0", () => {
    const suite = `6k1/5ppp/8/8/8/8/8/R3K3 w - - bm Ra8# dm 1\0
6k1/5ppp/8/8/8/8/8/R3K3 w - - bm Ra8#; dm 0;
6k1/5ppp/8/8/8/8/8/R3K3 w - - dm 0;
6k1/5ppp/8/8/8/8/5PPP/6K1 w - - dm 0;
R5k1/5ppp/8/8/8/8/8/4K3 b - - dm 0;`;
    expect(verdicts(suite)).toEqual([true, true, false, true, true]);
  });

  it("scores the points in c0 beside the solved count", () => {
    const suite = `6k1/5ppp/8/8/8/8/8/R3K3 w - - bm Ra7; c0 "Ra7=10, Ra8+=2, Kd2=3";
6k1/1P3ppp/8/8/8/8/8/4K3 w - - c0 "b8=Q#=10, b8=R=10, b8=N=1";
6k1/5ppp/8/8/8/8/8/R3K3 w - - bm Ra8; c0 "depth=20";`;
    expect(run(suite).lines).toEqual([
      "line 1: expected bm Ra7, played Ra8# (mate 1, depth 10, 2 points)",
      "2 of 3 solved, 12 of 20 points",
    ]);
    expect(JSON.parse(run(suite, "--json").stdout)).toMatchObject({ points: 12, mostPoints: 20 });
  });

  it("says what takes a PGN", () => {
    expect(run('[Event "x"]\n\n1. e4 *')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^pincer: .*this is PGN.*"pincer review".*\n$/),
    });
  });

  it("accounts for every line of a damaged suite", () => {
    fc.assert(
      fc.property(damagedText([CLEAN]), (text) => {
        expect([...readSuite(text)].length).toBe(
          [...decodeChunks(text)]
            .join("")
            .split("\n")
            .filter((line) => !/^\s*(#|%|;|\/\/|$)/.test(line)).length,
        );
      }),
      { numRuns: 300 },
    );
  });
});

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { makeFen, parseFen } from "../../engine/formats/fen.ts";
import { decodeNetwork, encodeNetwork } from "../../engine/formats/network.ts";
import { endingOf } from "../../engine/rules.ts";
import { runPincer } from "../support/dialogue.ts";
import { ROOT, scratchFile, scratchFolder } from "../support/paths.ts";
import { findProgram } from "../support/programs.ts";

describe.skipIf(!findProgram("make"))("make", () => {
  const make = (...variables) =>
    spawnSync("make", ["-j", "CC=node", ...variables], { cwd: ROOT, encoding: "utf8" });
  const signature = (output) => /(\d+) nodes \d+ nps\n$/.exec(output)[1];

  function signatureOfBuild(...variables) {
    const folder = scratchFolder();
    expect(make(`EXE=${join(folder, "Pincer-1A2B")}`, ...variables).status).toBe(0);
    return signature(
      spawnSync("./Pincer-1A2B", ["bench", "--depth", "6"], { cwd: folder, encoding: "utf8" }).stdout,
    );
  }

  it("gives one file that benches like the bundle, or with the network that it is given", () => {
    const network = decodeNetwork(readFileSync(join(ROOT, "engine/default.nnue")));
    const expected = signature(runPincer("bench", "--depth", "6").stdout);
    expect(signatureOfBuild()).toBe(expected);
    expect(
      signatureOfBuild(`EVALFILE=${scratchFile("other.nnue", encodeNetwork({ ...network, scale: 300 }))}`),
    ).not.toBe(expected);
  });

  it("refuses a file that is no network", () => {
    const { status, stderr } = make(
      `EXE=${join(scratchFolder(), "x")}`,
      `EVALFILE=${scratchFile("bad.nnue", "text")}`,
    );
    expect([status, stderr]).toEqual([2, expect.stringContaining("not a Pincer network")]);
  });
});

describe("genfens", () => {
  const fens = (seed, book = "None") =>
    runPincer(`genfens 5 seed ${seed} book ${book} extra words`, "quit").lines.map(
      (line) => /^info string genfens (.*)$/.exec(line)[1],
    );

  it("prints playable six-field FENs that depend on all 64 bits of the seed", () => {
    const made = fens(7);
    expect(made.map((fen) => [makeFen(parseFen(fen)), endingOf(parseFen(fen))])).toEqual(
      made.map((fen) => [fen, undefined]),
    );
    expect(new Set(made).size).toBe(5);
    expect(fens(7)).toEqual(made);
    expect(fens(2n ** 63n + 7n)).not.toEqual(made);
  });

  it("starts from a book", () => {
    const book = scratchFile("book.epd", "4k3/pppp4/8/8/8/8/PPPP4/4K3 w - -\n");
    expect(fens(1, book).map((fen) => parseFen(fen).pieceCount)).toEqual([10, 10, 10, 10, 10]);
  });
});

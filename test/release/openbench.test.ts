import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { PARAMETERS } from "../../engine/core/parameters.ts";
import { makeFen, parseFen } from "../../engine/formats/fen.ts";
import { decodeNetwork, encodeNetwork } from "../../engine/formats/network.ts";
import { endingOf } from "../../engine/formats/rules.ts";
import { runNode, runPincer } from "../support/dialogue.ts";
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

  it("lets SPSA reach every parameter, unless TUNING=0", () => {
    const path = join(scratchFolder(), "pincer.cjs");
    const run = (...commands) => runNode([path, ...commands]).stdout;
    const nodes = (...commands) =>
      run(...commands, "go depth 8")
        .match(/ nodes \d+/g)
        .at(-1);
    make(`EXE=${path}`);
    const options = run("uci");
    for (const [name, value] of Object.entries(PARAMETERS)) {
      const [, min, max] = new RegExp(`name ${name} type spin default ${value} min (\\S+) max (\\S+)`).exec(
        options,
      );
      expect(Number(min) <= value && value <= Number(max), name).toBe(true);
    }
    expect(nodes("setoption name reverseFutilityPerDepth value 500")).not.toBe(nodes());
    make(`EXE=${path}`, "TUNING=0");
    expect(run("uci")).toMatch(/^(?!.*reverseFutilityPerDepth).*uciok/s);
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

  const LINE = "4k3/pppp4/8/8/8/8/PPPP4/4K3 w - -\n";

  it.each([
    ["book.epd", LINE],
    ["my.epd book.epd", LINE],
    ["a large book", LINE.repeat(20_000)],
    ["book.pgn", `[Variant "Crazyhouse"]\n\n1. e4 *\n\n[FEN "${LINE.trim()}"]\n\n1. a3 *`],
  ])("starts from %s", (name, contents) => {
    const book = scratchFile(name, contents);
    expect(fens(1, book).map((fen) => parseFen(fen).pieceCount)).toEqual([10, 10, 10, 10, 10]);
  });

  it("warns of a game that it skips, and names a missing book whole", () => {
    const complaint = (book) => runPincer(`genfens 1 seed 1 book ${book} extra`).stderr;
    expect(complaint(scratchFile("a.pgn", "1. e4 *\n1. e5 *"))).toMatch(/line 2: illegal move "e5".*skipped/);
    expect(complaint("my.epd book.epd")).toContain('"my.epd book.epd": no such file');
  });
});

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  existsSync,
  linkSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { parsePgn, pgnCommands } from "../../src/rules/index.ts";
import { runNode, runPincer } from "../support/dialogue.ts";
import { BUNDLE, scratchFile, scratchFolder } from "../support/paths.ts";

const GAME = '[White "Ann"]\n[Black "Bob"]\n\n1. e4 e5 2. Bc4 Nc6 3. Qh5 Nf6 4. Qxf7# 1-0\n\n';
const SHALLOW = ["--depth", "5"];

it("marks a blunder at the default limit, and prints the table", () => {
  const { status, stdout, stderr } = runNode([BUNDLE, "review", "-"], GAME);
  const blunder = parsePgn(stdout)[0].moves[5];
  expect([status, blunder.nags, pgnCommands(blunder.comments).eval]).toEqual([0, [4], "#1"]);
  expect(["g6", "Qe7", "Qf6"]).toContain(blunder.variations[0].moves[0].san);
  expect(stderr).toMatch(/^Game .*Blunders {2}Player\n.* White .* 0 {2}Ann\n.* Black .* 1 {2}Bob\n$/);
});

it("gives JSON with totals, writes --out, and warns of a broken game", () => {
  const out = join(scratchFolder(), "out.pgn");
  const broken = '[Event "?"]\n\n1. e5 *\n\n';
  const input = scratchFile("in.pgn", GAME + broken + GAME);
  const { status, stdout, stderr } = runPincer(
    "review",
    input,
    "--json",
    "--out",
    out,
    "--threads",
    "2",
    ...SHALLOW,
  );
  const { games, players } = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(games.map(({ black, error }) => black?.blunders ?? error)).toEqual([
    1,
    expect.stringMatching(/line 8.*"e5"/),
    1,
  ]);
  expect(players[1]).toMatchObject({ name: "Bob", games: 2, moves: 6, blunders: 2 });
  expect(stderr).toContain("warning: game 2");
  expect(readFileSync(out, "utf8")).toContain(`1-0\n\n${broken}[White`);
});

it("never writes over its input", () => {
  const input = scratchFile("in.pgn", GAME);
  linkSync(input, `${input}.link`);
  linkSync(input, `${input}2.pincer.part`);
  for (const output of [
    ["--out", input],
    ["--puzzles", `${input}.link`],
    ["--out", `${input}2`],
  ]) {
    expect(runPincer("review", scratchFile("first.pgn", GAME), input, ...output)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("is the input"),
    });
  }
  expect(readFileSync(input, "utf8")).toBe(GAME);
});

it.each([
  ["an empty file", ""],
  ["a file that is not PGN", "Dear Bob,"],
  ["a compressed file", Buffer.from([0x1f, 0x8b, 8, 0])],
])("leaves an existing --out alone, given %s", (_, contents) => {
  const out = scratchFile("out.pgn", GAME);
  const { status, stderr } = runPincer("review", scratchFile("in.pgn", contents), "--out", out);
  expect([status, stderr, readFileSync(out, "utf8")]).toEqual([2, expect.stringContaining("in.pgn"), GAME]);
});

it("replaces a file that may feed its pipe only when all has been read", () => {
  const out = scratchFile("out.pgn", GAME);
  expect(runNode([BUNDLE, "review", "-", "--out", out, ...SHALLOW], GAME).status).toBe(0);
  expect(readFileSync(out, "utf8")).toContain("Nf6 $4");
});

it.each([
  [[], "needs a FILE"],
  [["missing.pgn"], "no such file"],
  [["."], "folder"],
  [["-", "--depth", "3", "--nodes", "9"], "only one of"],
  [["-", "--threads", "0"], "--threads"],
  [["-", "-"], "only once"],
  [["-", "--rating", "9"], "--rating"],
  [["-", "--player", ""], "--player is empty"],
  [["-", "--encoding", "klingon"], "klingon"],
  [["-", "--syzygy", "no-such-folder"], "no-such-folder"],
  [["-", "--out", "same.pgn", "--puzzles", "./same.pgn"], "the same file"],
  [["-", "--out", "no/such/folder.pgn"], 'cannot write to "no/such/folder.pgn"'],
])("refuses %j", (args, cause) => {
  expect(runPincer("review", ...args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(cause),
  });
});

it.skipIf(process.platform === "win32").each([
  ["while it searches", GAME.repeat(500)],
  ["while it waits for input", `${GAME}[White "Cy"]\n\n1. d4`],
])("streams, and leaves whole games after Ctrl-C %s", async (_, input) => {
  const out = join(scratchFolder(), "out.pgn");
  const child = spawn(process.execPath, [BUNDLE, "review", "-", "--out", out, "--nodes", "5000"]);
  onTestFinished(() => void child.kill("SIGKILL"));
  child.stdin.on("error", () => {}).write(input);
  await once(child.stderr, "data");
  expect(existsSync(out)).toBe(true);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
  const lengths = parsePgn(readFileSync(out)).map(({ moves, result }) => `${moves.length} ${result}`);
  expect(new Set(lengths)).toEqual(new Set(["7 1-0"]));
});

it.skipIf(process.platform === "win32")("keeps a link a link, and the file's permissions", () => {
  const out = scratchFile("out.pgn", "Old");
  chmodSync(out, 0o600);
  symlinkSync(out, `${out}.link`);
  expect(runPincer("review", scratchFile("in.pgn", GAME), "--out", `${out}.link`, ...SHALLOW).status).toBe(0);
  expect([readlinkSync(`${out}.link`), statSync(out).mode & 0o777]).toEqual([out, 0o600]);
  expect([readFileSync(out, "utf8"), readdirSync(dirname(out))]).toEqual([
    expect.stringContaining("Nf6 $4"),
    ["out.pgn", "out.pgn.link"],
  ]);
});

it.each([
  ["standard error", "stderr", []],
  ["standard output", "stdout", ["--json"]],
])("finishes its file though %s is closed", async (_, stream, flags) => {
  const out = join(scratchFolder(), "out.pgn");
  const child = spawn(process.execPath, [
    BUNDLE,
    "review",
    scratchFile("in.pgn", GAME.repeat(3)),
    "--out",
    out,
    ...SHALLOW,
    ...flags,
  ]);
  child[stream].destroy();
  expect([await once(child, "exit"), parsePgn(readFileSync(out)).length]).toEqual([[0, null], 3]);
});

describe("the encoding", () => {
  const bytesOf = (...args) => spawnSync(process.execPath, [BUNDLE, "review", ...args, "--depth", "1"]);
  const named = (name) => Buffer.from(GAME.replace("Ann", name), "latin1");
  const utf16 = Buffer.from(`\ufeff${GAME.replace("Ann", "Иванов")}`, "utf16le");

  it("of a code page is kept, whether it is guessed or named", () => {
    const input = scratchFile("in.pgn", named("Dvo\xf8\xe1k"));
    const [guessed, given] = [bytesOf(input), bytesOf(input, "--encoding", "windows-1250")];
    expect([guessed.stdout.toString("latin1"), given.stdout]).toEqual([
      expect.stringContaining('"Dvo\xf8\xe1k"'),
      guessed.stdout,
    ]);
    expect(String(guessed.stderr).match(/--encoding/g)).toHaveLength(1);
    expect(String(given.stderr)).toMatch(/^Game.*Dvořák/s);
  });

  it("that was guessed is named when a player is not found", () => {
    const { stderr } = bytesOf(scratchFile("in.pgn", named("Dvo\xf8\xe1k")), "--player", "Nobody");
    expect(String(stderr)).toMatch(/--encoding\n.*no game of "Nobody"/);
  });

  it("of UTF-16 is kept, and is not mixed with another", () => {
    const [wide, narrow] = [scratchFile("wide.pgn", utf16), scratchFile("narrow.pgn", named("Jos\xe9"))];
    const [wideFirst, narrowFirst] = [bytesOf(wide, narrow).stdout, bytesOf(narrow, wide).stdout];
    const whites = (bytes) => parsePgn(bytes).map(({ tags }) => tags.White);
    expect([wideFirst.subarray(0, 4), whites(wideFirst)]).toEqual([utf16.subarray(0, 4), ["Иванов", "José"]]);
    expect(whites(narrowFirst)).toEqual(["José", "Иванов"]);
  });
});

describe("the coach", () => {
  const OTHERS = '[White "Cy"]\n[Black "Di"]\n\n1.d4   d5 *\n\n';
  const HUNG_QUEEN = '[White "BOB"]\n[Black "Cy"]\n\n1. e4 e5 2. Nf3 Qh4 3. d3 { [%clk 0:00:20] } *\n\n';

  function coach(files, ...flags) {
    const [out, puzzles] = ["out.pgn", "puzzles.pgn"].map((name) => join(scratchFolder(), name));
    const run = runPincer(
      "review",
      ...files,
      "--player",
      "bob",
      "--out",
      out,
      "--puzzles",
      puzzles,
      ...flags,
    );
    expect(run.status).toBe(0);
    return { ...run, out, texts: [run.stdout, readFileSync(out, "utf8"), readFileSync(puzzles, "utf8")] };
  }

  it("gives the same report, games and puzzles on two threads, and from its own file", () => {
    const files = [scratchFile("a.pgn", GAME + OTHERS), scratchFile("b.pgn", HUNG_QUEEN)];
    const { texts, out } = coach(files, "--rating", "1200", ...SHALLOW);
    const [report, games, puzzles] = texts;
    expect(report).toMatch(
      /^Bob: 2 games, 6 moves.*Too few games.*Game 3, BOB - Cy: 3\. d3\?\?\n +Misses the win of the queen/s,
    );
    expect(games).toContain(OTHERS);
    expect(parsePgn(puzzles).map(({ moves }) => moves[0].san)).toEqual(["Nxh4"]);
    expect(coach(files, "--rating", "1200", "--threads", "2", ...SHALLOW).texts).toEqual(texts);
    const again = coach([out], "--rating", "1200");
    expect([again.texts, again.stderr]).toEqual([
      texts,
      expect.stringContaining("2 games had been reviewed already"),
    ]);
  });

  it("gives the report as JSON, with each game's tags and each marked move's FEN and clock", () => {
    const { games, report } = JSON.parse(
      runNode([BUNDLE, "review", "-", "--player", "Bob", "--json", ...SHALLOW], OTHERS + HUNG_QUEEN).stdout,
    );
    expect(games).toMatchObject([{ game: 2, tags: { White: "BOB", Black: "Cy" } }]);
    expect(games[0].moves[4]).toMatchObject({ clock: 20, fen: expect.stringContaining("4P2q/5N2") });
    expect(report).toMatchObject({ player: "BOB", byClock: [{ name: "Under 30 seconds", moves: 1 }] });
  });

  it("refuses an unknown name, in a file or a pipe, and writes nothing", () => {
    const [input, out] = [GAME + OTHERS + HUNG_QUEEN, scratchFile("out.pgn", "Old")];
    for (const file of [scratchFile("in.pgn", input), "-"]) {
      expect(runNode([BUNDLE, "review", file, "--player", "Bobby", "--out", out], input)).toMatchObject({
        status: 2,
        stderr:
          'pincer: there is no game of "Bobby"; the commonest names are "Bob" (2), "Cy" (2), "Ann" (1), "Di" (1)\n',
      });
    }
    expect([readFileSync(out, "utf8"), readdirSync(dirname(out))]).toEqual(["Old", ["out.pgn"]]);
  });

  it("leaves the puzzle file alone if there are no puzzles", () => {
    const puzzles = scratchFile("puzzles.pgn", "Old");
    const { status, stderr } = runPincer(
      "review",
      scratchFile("in.pgn", OTHERS),
      "--puzzles",
      puzzles,
      ...SHALLOW,
    );
    expect([status, stderr]).toEqual([0, expect.stringContaining("no puzzles")]);
    expect([readFileSync(puzzles, "utf8"), readdirSync(dirname(puzzles))]).toEqual(["Old", ["puzzles.pgn"]]);
  });
});

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, linkSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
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
  for (const out of [input, `${input}.link`]) {
    expect(runPincer("review", input, "--out", out)).toMatchObject({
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
  [[], "needs one FILE"],
  [["missing.pgn"], "no such file"],
  [["."], "folder"],
  [["-", "--depth", "3", "--nodes", "9"], "only one of"],
  [["-", "--threads", "0"], "--threads"],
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

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, openSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { START_FEN } from "../../engine/formats/fen.ts";
import { runPincer } from "../support/dialogue.ts";
import { BUNDLE, scratchFile, scratchFolder } from "../support/paths.ts";

const COUNTS = `${START_FEN} ;D1 21\n`;
const TESTS = `${START_FEN} bm e4;\n`;

describe.skipIf(!existsSync("/dev/full"))("a failed write", () => {
  it.each([
    () => ["perft", "1", "--suite", scratchFile("counts.epd", COUNTS)],
    () => ["suite", scratchFile("tests.epd", TESTS), "--depth", "1"],
    () => ["genfens 1 seed 1 book None"],
    () => ["uci"],
    () => ["--version"],
  ])("ends command %# with a message and exit code 2", (args) => {
    const stdio = ["ignore", openSync("/dev/full", "w"), "pipe"];
    const { status, stderr } = spawnSync(process.execPath, [BUNDLE, ...args()], { stdio, encoding: "utf8" });
    expect([status, stderr]).toEqual([
      2,
      "pincer: cannot write to standard output: no space left on device\n",
    ]);
  });

  it("is noticed when only a part of the last write fits", () => {
    const script = 'ulimit -f 1; "$0" "$1" --help > "$2"';
    const args = ["-c", script, process.execPath, BUNDLE, scratchFile("help.txt", "")];
    expect(spawnSync("sh", args, { encoding: "utf8" })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("file too large"),
    });
  });
});

it("finishes the work when standard error is closed", async () => {
  const suite = scratchFile("tests.epd", `nonsense\n${TESTS}`.repeat(5));
  const child = spawn(process.execPath, [BUNDLE, "suite", suite, "--depth", "1"]);
  child.stderr.destroy();
  const lines = (await child.stdout.toArray()).join("");
  expect(lines).toMatch(/\d of 5 solved; 5 more could not be read/);
});

it.skipIf(process.platform === "win32").each([
  ["SIGHUP", 129],
  ["SIGTERM", 143],
])("gives the result so far after %s", async (signal, code) => {
  const suite = scratchFile("tests.epd", `nonsense\n${TESTS}`);
  const child = spawn(process.execPath, [BUNDLE, "suite", suite, "--movetime", "100000"]);
  const exit = once(child, "exit");
  await once(child.stderr, "data");
  child.kill(signal);
  expect((await child.stdout.toArray()).join("")).toContain("stopped before the end");
  expect(await exit).toEqual([code, null]);
});

it("says once that it has guessed a code page, and takes --encoding", () => {
  const path = scratchFile("tests.epd", Buffer.from(`${START_FEN} bm a3; id "Dvo\xf8\xe1k";\n`, "latin1"));
  const suite = (...flags) => runPincer("suite", path, "--depth", "1", "--json", ...flags);
  expect(suite().stderr).toMatch(/^pincer: .* is read as windows-1252; .*--encoding\n$/);
  expect(suite("--encoding", "cp1250")).toMatchObject({
    stderr: "",
    stdout: expect.stringContaining("Dvořák"),
  });
  expect(suite("--encoding", "klingon")).toMatchObject({ status: 2, stdout: "" });
  expect(runPincer("genfens", "1", "seed", "1", "book", path, "--encoding", "cp1250").stderr).toBe("");
  expect(runPincer("perft", "1", "--suite", path, "--encoding=cp1250").stderr).not.toContain("read as");
});

it("writes the page only into a folder that is empty or holds the page", () => {
  const own = scratchFile("index.html", "<title>Mine</title>");
  expect(runPincer("web", "--out", dirname(own))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("other files"),
  });
  expect([readdirSync(dirname(own)), readFileSync(own, "utf8")]).toEqual([
    ["index.html"],
    "<title>Mine</title>",
  ]);
  const site = scratchFolder();
  writeFileSync(join(site, ".nojekyll"), "");
  for (const _ of ["empty", "ours"]) expect(runPincer("web", "--out", site).status).toBe(0);
  writeFileSync(join(site, "index.html"), "<title>Mine</title>");
  expect(runPincer("web", "--out", site).status).toBe(2);
});

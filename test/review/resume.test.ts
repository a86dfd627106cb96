import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { LONGEST_GAME } from "../../engine/formats/limits.ts";
import { parsePgn } from "../../src/rules/index.ts";
import { BUNDLE, ROOT, scratchFolder } from "../support/paths.ts";

const GAMES = [
  '[White "Ann"]\n\n1. e4 e5 2. Bc4 Nc6 3. Qh5 Nf6 4. Qxf7# 1-0\n\n',
  '[Event "Broken"]\n\n1. e5 *\n\n',
  '[White "Ann"]\n\n1. f3 e5 2. g4 Nc6 3. e4 *\n\n',
  '[White "Ann"]\n\n1. d4 d5 2. c4 e6 3. Nc3 Nf6 4. Bg5 Be7 *\n\n',
];
const OLD = "What was there before.\n";
const RESUME = "out.pgn.pincer.resume";
const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143, SIGKILL: null, ENOSPC: 2 };

function workplace(files = {}) {
  const cwd = scratchFolder();
  const write = (name, text) => writeFileSync(join(cwd, name), text);
  for (const [name, text] of Object.entries({ "in.pgn": GAMES.join(""), ...files })) write(name, text);
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  const command = (flags) => [
    BUNDLE,
    "review",
    "in.pgn",
    "--out",
    "out.pgn",
    "--json",
    "--depth",
    "4",
    ...flags,
  ];
  return {
    read,
    write,
    files: () => Object.fromEntries(readdirSync(cwd).map((name) => [name, read(name)])),
    run: (flags = [], SABOTAGE = "") =>
      spawnSync(
        process.execPath,
        [...(SABOTAGE ? ["--require", join(ROOT, "test/review/saboteur.cjs")] : []), ...command(flags)],
        { cwd, encoding: "utf8", env: { ...process.env, SABOTAGE } },
      ),
    /** In blocks of 512 bytes. */
    runWithRoomFor: (blocks) =>
      spawnSync("sh", ["-c", `ulimit -f ${blocks}; exec "$@"`, "sh", process.execPath, ...command([])], {
        cwd,
        encoding: "utf8",
      }),
  };
}

const unbrokenRuns = new Map();

function unbroken(flags = []) {
  if (!unbrokenRuns.has(flags.join())) {
    const { run, files } = workplace();
    unbrokenRuns.set(flags.join(), [run(flags).stdout, files()]);
  }
  return unbrokenRuns.get(flags.join());
}

const recalledIn = (stderr) =>
  Number(/(\d+) games? came from the review that was stopped/.exec(stderr)?.[1] ?? 0);

describe.skipIf(process.platform === "win32")("a review that is stopped", () => {
  // The first write to the resume file is its head, and each later one a game's result.
  it.each([
    ["SIGINT writeFileSync .resume 1", 0],
    ["SIGKILL writeFileSync .resume 1", 0],
    ["ENOSPC writeFileSync .resume 1", 0],
    ["SIGHUP writeFileSync .resume 2", 1],
    ["SIGKILL writeFileSync .resume 3", 1],
    ["ENOSPC writeFileSync .resume 3", 1],
    ["SIGTERM writeFileSync .part 1", 1],
    ["SIGINT writeFileSync .part 3", 2],
    ["SIGKILL writeFileSync .part 3", 2],
    ["ENOSPC writeFileSync .part 4", 3],
    ["ENOSPC fsyncSync .part 1", 3],
    ["SIGKILL renameSync .part 1", 3],
    ["ENOSPC renameSync .part 1", 3],
  ])("by %s leaves the old file, and goes on with %i games done", (sabotage, done) => {
    const { run, read, files } = workplace({ "out.pgn": OLD });
    expect([run([], sabotage).status, read("out.pgn")]).toEqual([EXIT_CODES[sabotage.split(" ")[0]], OLD]);
    const { status, stdout, stderr } = run();
    expect([status, recalledIn(stderr), stdout, files()]).toEqual([0, done, ...unbroken()]);
    expect(stderr.includes("resuming")).toBe(done > 0);
  });

  it("twice, with a new file, leaves whole games in it and says how to go on", () => {
    const { run, read, files } = workplace();
    expect(run([], "ENOSPC writeFileSync out.pgn 2").stderr).toBe(
      'pincer: cannot write to "out.pgn": no space left on device; the games so far are in "out.pgn"; the same command resumes the review\n',
    );
    expect(parsePgn(read("out.pgn")).map(({ result }) => result)).toEqual(["1-0"]);
    expect(run([], "SIGINT writeFileSync .resume 1").stderr).toMatch(
      /interrupted after \d games?; .*resumes the review\n$/,
    );
    const { stdout, stderr } = run(["--threads", "2"]);
    expect([recalledIn(stderr), stdout, files()]).toEqual([2, ...unbroken()]);
  });

  it("by the system's limit on a file's size goes on too", () => {
    const { run, runWithRoomFor, read, files } = workplace({ "out.pgn": OLD });
    expect([runWithRoomFor(2).status, read("out.pgn")]).toEqual([2, OLD]);
    const { stdout, stderr } = run();
    expect([recalledIn(stderr) > 0, stdout, files()]).toEqual([true, ...unbroken()]);
  });

  it("between its two files leaves the old puzzles, and searches nothing again", () => {
    const flags = ["--puzzles", "puzzles.pgn"];
    const { run, read, files } = workplace({ "puzzles.pgn": OLD });
    run(flags, "SIGKILL renameSync puzzles.pgn.pincer.part 1");
    expect(read("puzzles.pgn")).toBe(OLD);
    // Any new search would be written down, and that would fail.
    expect([run(flags, "ENOSPC writeFileSync .resume 1").stdout, files()]).toEqual(unbroken(flags));
    expect(read("puzzles.pgn")).toContain("Qh4#");
  });

  it("by a game past the limit keeps its work for the mended input, and only for the games that are the same", () => {
    const { run, read, write, files } = workplace({ "out.pgn": OLD });
    write(
      "in.pgn",
      `${GAMES[3]}${GAMES[0].replace("Ann", "An")}${GAMES[2].replace("3. e4", "3. d4")}1. e4 {${"x".repeat(2 * LONGEST_GAME)}} *`,
    );
    expect([run().status, read("out.pgn")]).toEqual([2, OLD]);
    write("in.pgn", GAMES.join(""));
    const { stdout, stderr } = run();
    expect([recalledIn(stderr), stdout, files()]).toEqual([2, ...unbroken()]);
  });

  it("does not take a damaged result, or one of another limit", () => {
    const { run, read, write, files } = workplace({ "out.pgn": OLD });
    run(["--depth", "3"], "SIGKILL renameSync .part 1");
    run([], "SIGKILL renameSync .part 1");
    write(RESUME, read(RESUME).replace(/"value":(?=[^\n]*\n$)/, '"value":1'));
    const { stdout, stderr } = run();
    expect([recalledIn(stderr), stdout, files()]).toEqual([2, ...unbroken()]);
  });

  it.each([
    ["Pincer review in progress, version 10\n", "another version"],
    ["My own notes", "not a file of Pincer's"],
  ])("refuses the resume file %j, and leaves it", (text, cause) => {
    const { run, files } = workplace({ "out.pgn": OLD, [RESUME]: text });
    const before = files();
    expect([run(), files()]).toMatchObject([{ status: 2, stderr: expect.stringContaining(cause) }, before]);
  });
});

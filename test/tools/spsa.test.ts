import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { PARAMETERS } from "../../engine/core/parameters.ts";
import { Random } from "../../engine/play/random.ts";
import { perturb } from "../../tools/spsa/gradient.ts";
import { courseOf, loadRun } from "../../tools/spsa/run-file.ts";
import { chooseTunables } from "../../tools/spsa/tunables.ts";
import { scratchFile, scratchFolder, toolPath } from "../support/paths.ts";

it("climbs a noisy hill", () => {
  const tunables = [100, 100, 4].map((start) => ({ start, step: start / 5, min: 1, max: 3 * start }));
  const summit = [160, 60, 6];
  const strength = (values) =>
    -values.reduce((sum, value, index) => sum + ((value - summit[index]) / tunables[index].start) ** 2, 0);
  const random = new Random(7);
  const schedule = { iterations: 3000, rate: 0.01, seed: 1 };
  let values = tunables.map(({ start }) => start);
  for (let iteration = 1; iteration <= schedule.iterations; iteration++) {
    const { plus, minus, learn } = perturb(tunables, values, schedule, iteration);
    values = learn(random.fraction() < 0.5 + strength(plus) - strength(minus) ? 1 : -1);
  }
  for (const [index, value] of values.entries())
    expect(Math.abs(value - summit[index])).toBeLessThan(tunables[index].step / 2);
});

// The file holds results and no values, so a change to the schedule or to the random numbers needs a new version.
it("works the same values out of a stored run of version 1 as ever", () => {
  const stored = {
    formatVersion: 1,
    settings: { iterations: 100, games: 8, rate: 0.01, seed: 1, tc: "1+0.01", algorithm: "MTDf" },
    tunables: [
      { name: "futilityBase", start: 65, step: 13, min: 22, max: 195 },
      { name: "razoringPerDepth", start: 160, step: 32, min: 54, max: 480 },
    ],
    leads: [3, -2, 5, 0, -1],
  };
  const values = courseOf(loadRun(scratchFile("spsa.json", JSON.stringify(stored)))).at(-1);
  expect(values).toEqual([expect.closeTo(65.313307, 5), expect.closeTo(159.228784, 5)]);
});

it("tunes what the algorithm plays by, and never lets a divisor reach zero", () => {
  const names = (...args) => chooseTunables(...args).map(({ name }) => name);
  expect(names([], "MTDf")).toContain("mtdTolerance");
  expect(names([], "MTDf")).not.toContain("aspirationWindow");
  expect(names([], "NegaScout")).not.toContain("mtdTolerance");
  expect(names(["razoring"], "MTDf")).toEqual(
    Object.keys(PARAMETERS).filter((name) => name.startsWith("razoring")),
  );
  expect(chooseTunables([], "MTDf").filter(({ name, min }) => /Divisor/.test(name) && min < 1)).toEqual([]);
  expect(() => names(["razer"], "MTDf")).toThrow('no parameter begins with "razer"');
});

describe.skipIf(process.platform === "win32")("npm run spsa", () => {
  /** The side with the larger tolerance wins both games. The runner fails once it has played `matches` times. */
  function spsa(folder, matches, ...args) {
    const runner = scratchFile(
      "fastchess",
      `#!/bin/sh
      echo >> "$0.count"; played=0; while read line; do played=$((played + 1)); done < "$0.count"
      [ $played -gt ${matches} ] && echo "engine crashed" && exit 1
      for word; do case $word in option.mtdTolerance=*) plus=$minus; minus=\${word#*=};; esac; done
      if [ $plus -gt $minus ]; then first=1-0 second=0-1; else first=0-1 second=1-0; fi
      echo "Finished game 1 (plus vs minus): $first {}"; echo "Finished game 2 (minus vs plus): $second {}"`,
    );
    chmodSync(runner, 0o755);
    const options = [
      "--out",
      "run",
      "--openings",
      runner,
      "--iterations",
      "6",
      "--games",
      "2",
      "--rate",
      "0.1",
    ];
    return spawnSync(process.execPath, [resolve(toolPath("spsa")), "mtdTolerance", ...options, ...args], {
      cwd: folder,
      env: { PATH: dirname(runner) },
      encoding: "utf8",
    });
  }

  function checkout() {
    const folder = scratchFolder();
    mkdirSync(join(folder, "engine/core"), { recursive: true });
    writeFileSync(join(folder, "engine/core/parameters.ts"), readFileSync("engine/core/parameters.ts"));
    symlinkSync(resolve("dist"), join(folder, "dist"));
    return folder;
  }
  const read = (...path) => readFileSync(join(...path), "utf8");

  it("resumes to the same end, plots its course, and writes the values into the source", () => {
    const [unbroken, broken] = [checkout(), checkout()];
    const { stdout } = spsa(unbroken, 6);
    expect(spsa(broken, 2)).toMatchObject({ status: 2, stderr: expect.stringContaining("engine crashed") });
    expect(spsa(broken, 4).stdout).toBe(stdout);
    expect(read(broken, "run/course.svg")).toContain("mtdTolerance");

    const tuned = Number(stdout.match(/mtdTolerance: \d+ -> (\d+)/)[1]);
    expect(tuned).toBeGreaterThan(PARAMETERS.mtdTolerance);
    expect(spsa(broken, 0, "--write").status).toBe(0);
    expect(read(broken, "engine/core/parameters.ts")).toBe(
      read("engine/core/parameters.ts").replace(/mtdTolerance: \d+/, `mtdTolerance: ${tuned}`),
    );
  });

  it("writes what is left of a run that tuned a rule which is gone, and names that rule", () => {
    const folder = checkout();
    mkdirSync(join(folder, "run"));
    const stored = {
      formatVersion: 1,
      settings: { iterations: 1, games: 8, rate: 0.1, seed: 1, tc: "1+0.01", algorithm: "MTDf" },
      tunables: ["nullMoveSlack", "futilityBase"].map((name) => ({
        name,
        start: 500,
        step: 100,
        min: 1,
        max: 900,
      })),
      leads: [8],
    };
    writeFileSync(join(folder, "run/spsa.json"), JSON.stringify(stored));
    const { status, stdout, stderr } = spsa(folder, 0, "--write");
    expect([status, stderr]).toEqual([0, "not written: the search has no nullMoveSlack any more\n"]);
    const tuned = stdout.match(/futilityBase: 500 -> (\d+)/)[1];
    expect(read(folder, "engine/core/parameters.ts")).toBe(
      read("engine/core/parameters.ts").replace(/futilityBase: \d+/, `futilityBase: ${tuned}`),
    );
  });

  it.each([
    ['{"formatVersion":1,"sett', "not JSON"],
    ['{"formatVersion":2}', "format version"],
    ['{"formatVersion":1,"settings":{},"tunables":[],"leads":[]}', "a field is missing"],
  ])("refuses the run file %s and leaves it alone", (text, cause) => {
    const folder = checkout();
    mkdirSync(join(folder, "run"));
    writeFileSync(join(folder, "run/spsa.json"), text);
    expect(spsa(folder, 6)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
    expect(read(folder, "run/spsa.json")).toBe(text);
  });
});

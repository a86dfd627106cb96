import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, it } from "vitest";
import { winDrawLoss } from "../../engine/play/win-model.ts";
import { scratchFile, scratchFolder, toolPath } from "../support/paths.ts";

function runTool(name, path, ...args) {
  return spawnSync(process.execPath, [toolPath(name), ...args, "--openings", scratchFile("book.epd", "")], {
    env: { PATH: path },
    encoding: "utf8",
  });
}

/** A runner that echoes its arguments and then prints a result, on a PATH of its own. */
function mockRunner(name, result) {
  const path = scratchFile(
    name,
    `#!/bin/sh\nprintf '[%s]' "$@"\nprintf '\\nFinished game 1 (Pincer vs my rival): 1-0\\nFinished game 2 (my rival vs Pincer): 1/2-1/2\\n${result}\\n'\n`,
  );
  chmodSync(path, 0o755);
  return dirname(path);
}

it.each(["sprt", "gauntlet"])("%s says so if it has no runner", (name) => {
  expect(runTool(name, scratchFolder(), ".")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("neither fastchess nor cutechess-cli"),
  });
});

describe.skipIf(process.platform === "win32")("a match", () => {
  it("passes options on as text, and sums up an SPRT in fastchess", () => {
    const path = mockRunner(
      "fastchess",
      "Elo: 12.50 +/- 8.10, nElo: 20.00 +/- 9.00\\nSPRT completed - H1 was accepted",
    );
    const { stdout, stderr } = runTool("sprt", path, ".,Move Overhead=$HOME", ".,mtdTolerance=8");
    expect(stderr).toMatch(
      /\[name=new\].*\[option.mtdTolerance=8\].*\[name=base\].*\[option.Move Overhead=\$HOME\].*\[elo1=20\]/,
    );
    expect(stderr).toContain("[beta=0.05][model=logistic][-report][penta=false]");
    expect(stdout).toBe("Elo 12.50 +/- 8.10, 2 games at 2+0.02, SPRT [0, 20] passed\n");
  });

  it("gives cutechess-cli the same bounds, which it takes as logistic by itself", () => {
    const { stderr } = runTool("sprt", mockRunner("cutechess-cli", ""), ".");
    expect(stderr).toContain("[-sprt][elo0=0][elo1=20][alpha=0.05][beta=0.05]\n");
  });

  it.each(["0.00 +/- 0.00", "190.85 +/- nan", "inf +/- -nan", "-nan +/- -nan"])(
    "gives points in place of Elo %s",
    (elo) => {
      expect(
        runTool("gauntlet", mockRunner("fastchess", `Elo: ${elo}, nElo: nan +/- nan`), "rival").stdout,
      ).toBe("against rival: Elo unknown (too few games, or too alike), 1.5 points of 2 games at 2+0.02\n");
    },
  );

  it("adjudicates only scores that the win model holds for decided, or for drawn", () => {
    const { stderr } = runTool("gauntlet", mockRunner("fastchess", ""), "rival");
    const [resign, draw] = [...stderr.matchAll(/\[score=(\d+)\]/g)].map(([, score]) => Number(score));
    expect(stderr).toContain("[twosided=true]");
    for (const material of [0, 1]) expect(winDrawLoss(resign, material)[0]).toBeGreaterThan(980);
    // A draw is called only late in a game, when half the material or more has usually gone.
    for (const material of [0, 0.5]) expect(winDrawLoss(draw, material)[1]).toBeGreaterThan(700);
  });

  it("sums up a gauntlet in cutechess-cli", () => {
    const path = mockRunner("cutechess-cli", "Elo difference: -34.9 +/- 60.2, LOS: 10.0");
    expect(runTool("gauntlet", path, "rival", "--tc", "5+0.05").stdout).toBe(
      "against rival: Elo -34.9 +/- 60.2, 2 games at 5+0.05\n",
    );
  });
});

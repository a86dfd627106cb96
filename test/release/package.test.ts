import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { bestMoves, runPincer, startEngine } from "../support/dialogue.ts";
import { ROOT, scratchFolder } from "../support/paths.ts";
import { testsReleases } from "../support/programs.ts";

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
const signatureIn = (output) => /(\d+) nodes \d+ nps\n$/.exec(output)[1];

const PROGRAM = `import { type BestMove, createEngine, toSan, START_FEN } from "pincer-chess";
const engine = await createEngine({ options: { Hash: 1 } });
const best: BestMove = await engine.bestMove({ depth: 4 });
console.log(toSan(START_FEN, best.move ?? ""));
// @ts-expect-error: the types must be real ones.
export const wrong = () => engine.setOptions({ Hash: "large" });
await engine.close();
`;

describe.skipIf(!testsReleases)("the npm package", () => {
  const pack = () => {
    const folder = scratchFolder();
    return join(
      folder,
      run(ROOT, "npm", "pack", "--silent", "--ignore-scripts", "--pack-destination", folder).trim(),
    );
  };

  it.each([
    ["its tarball", pack],
    ["a git URL", () => `git+${pathToFileURL(ROOT)}`],
  ])(
    "installs from %s, and plays as a command and as a typed library",
    { timeout: 300_000 },
    async (_, source) => {
      const project = scratchFolder();
      writeFileSync(join(project, "package.json"), "{}");
      writeFileSync(join(project, "play.mts"), PROGRAM);
      run(project, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source());
      run(
        project,
        join(ROOT, "node_modules/.bin/tsc"),
        "--strict",
        "--module",
        "nodenext",
        "--target",
        "es2022",
        "play.mts",
      );
      expect(run(project, process.execPath, "play.mjs")).toMatch(/^N?[a-h][34]\n$/);
      expect(
        bestMoves(await startEngine(join(project, "node_modules/.bin/pincer"), []).ask("go depth 3")),
      ).toHaveLength(1);
    },
  );

  it("gives publint nothing to say", () => {
    expect(run(ROOT, "npx", "publint", "run", "--strict", pack())).toContain("All good");
  });
});

describe.skipIf(!testsReleases || process.platform !== "linux" || process.arch !== "x64")(
  "the Linux executable",
  () => {
    it("has its checksum and the bundle's signature, and runs alone in an empty environment", {
      timeout: 300_000,
    }, async () => {
      run(ROOT, "npx", "tsx", "build/package.ts", "--targets", "linux-x64");
      const folder = scratchFolder();
      const executable = join(folder, "pincer");
      copyFileSync(join(ROOT, "dist/pincer-linux-x64"), executable);
      const checksum = createHash("sha256").update(readFileSync(executable)).digest("hex");
      expect(readFileSync(join(ROOT, "dist/pincer-linux-x64.sha256"), "utf8")).toBe(
        `${checksum}  pincer-linux-x64\n`,
      );
      expect(signatureIn(run(folder, executable, "bench", "--depth", "9"))).toBe(
        signatureIn(runPincer("bench", "--depth", "9").stdout),
      );
      const engine = startEngine(executable, [], { cwd: folder, env: {} });
      await engine.ask("setoption name Threads value 2;go infinite", /^info depth 8/);
      expect(bestMoves(await engine.ask("stop"))).toHaveLength(1);
    });
  },
);

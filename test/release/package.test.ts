import { createHash } from "node:crypto";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { version } from "../../package.json";
import { bestMoves, runPincer, startEngine } from "../support/dialogue.ts";
import { ROOT, scratchFolder } from "../support/paths.ts";
import { testsReleases } from "../support/programs.ts";
import { devTool, pack, run, useProject } from "./project.ts";

const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
const signatureIn = (output) => /(\d+) nodes \d+ nps\n$/.exec(output)[1];

const PROGRAM = `import { type BestMove, createEngine, type Score, toSan, START_FEN } from "pincer-chess";
import { Game } from "pincer-chess/rules";
createEngine({ options: { Hash: 1 } }).then(async (engine) => {
  const best: BestMove = await engine.bestMove({ game: new Game(), depth: 4 });
  const scores: Score[] = [best.score, best.lines[0].score];
  console.log(toSan(START_FEN, best.move ?? ""));
  // @ts-expect-error: the types must be real ones.
  const wrongOption = () => engine.setOptions({ Hash: "large" });
  // @ts-expect-error
  const wrongMove = () => new Game().play(1);
  await engine.close();
});
`;

async function servedWorker(command, options) {
  const [address] = await startEngine(command, ["web", "--port", "0"], options).until(
    /^http:\/\/127\.0\.0\.1:/,
  );
  return sha256(Buffer.from(await (await fetch(`${address}pincer.worker.js`)).arrayBuffer()));
}

describe.skipIf(!testsReleases)("the npm package", () => {
  it.each([
    ["its tarball", () => pack(scratchFolder())],
    ["a git URL", () => `git+${pathToFileURL(ROOT)}`],
  ])(
    "installs from %s, and plays as a command and as a typed library",
    { timeout: 300_000 },
    async (_, source) => {
      const project = scratchFolder();
      writeFileSync(join(project, "package.json"), "{}");
      for (const file of ["play.mts", "play.cts"]) writeFileSync(join(project, file), PROGRAM);
      await run(project, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", await source());
      await run(
        project,
        devTool("tsc"),
        ..."--strict --module nodenext --target es2022 play.mts play.cts".split(" "),
      );
      for (const file of ["play.mjs", "play.cjs"])
        expect(await run(project, process.execPath, file)).toMatch(/^N?[a-h][34]\n$/);
      const command = join(project, "node_modules/.bin/pincer");
      expect(bestMoves(await startEngine(command, []).ask("go depth 3"))).toHaveLength(1);
      expect(await servedWorker(command)).toBe(
        sha256(readFileSync(join(project, "node_modules/pincer-chess/dist/pincer.worker.js"))),
      );
    },
  );

  describe("is faultless", () => {
    // It brings a compiler of its own, which a clone should not have to download.
    const project = useProject("@arethetypeswrong/cli@0.18.5");

    it("to publint", async () => {
      expect(await project.run(devTool("publint"), "run", "--strict", project.tarball)).toContain("All good");
    });

    it("to @arethetypeswrong/cli", async () => {
      expect(await project.run(project.path("node_modules/.bin/attw"), project.tarball)).toContain(
        "No problems found",
      );
    });
  });
});

describe.skipIf(!testsReleases || process.platform !== "linux" || process.arch !== "x64")(
  "the Linux executable",
  () => {
    it("has its archive, its checksum and the bundle's signature, and runs alone in an empty environment", {
      timeout: 300_000,
    }, async () => {
      await run(ROOT, "npx", "tsx", "build/package.ts", "--targets", "linux-x64");
      expect(await run(ROOT, ".ci/play-from-archive", `dist/pincer-${version}-linux-x64.tar.gz`)).toMatch(
        "bestmove",
      );
      const folder = scratchFolder();
      const executable = join(folder, "pincer");
      copyFileSync(join(ROOT, "dist/pincer-linux-x64"), executable);
      const checksum = sha256(readFileSync(executable));
      expect(readFileSync(join(ROOT, "dist/pincer-linux-x64.sha256"), "utf8")).toBe(
        `${checksum}  pincer-linux-x64\n`,
      );
      expect(signatureIn(await run(folder, executable, "bench", "--depth", "9"))).toBe(
        signatureIn(runPincer("bench", "--depth", "9").stdout),
      );
      const engine = startEngine(executable, [], { cwd: folder, env: {} });
      await engine.ask("setoption name Threads value 2;go infinite", /^info depth 8/);
      expect(bestMoves(await engine.ask("stop"))).toHaveLength(1);
      expect(await servedWorker(executable, { cwd: folder, env: {} })).toBe(
        sha256(readFileSync(join(ROOT, "dist/pincer.worker.js"))),
      );
    });
  },
);

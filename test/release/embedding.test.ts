/** The set-ups that need no bundler but our own esbuild. bundlers.test.ts has the others. */
import { copyFileSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { hasSharedData, ROOT, scratchFile, sharedData } from "../support/paths.ts";
import { testsReleases } from "../support/programs.ts";
import { ISOLATION, pageOf, serve, useChromium } from "./pages.ts";
import { devTool, MATE, PLAYER, run, useProject } from "./project.ts";

const DIST = "node_modules/pincer-chess/dist";
const policy = (rules) => ({ "Content-Security-Policy": rules });

describe.skipIf(!testsReleases)("the installed tarball", () => {
  const project = useProject();
  const open = useChromium();

  /** Returns the folder, which is a new one for each name. */
  async function bundle(name, source, ...flags) {
    project.write(`${name}.mjs`, source);
    await project.run(devTool("esbuild"), `main=${name}.mjs`, "--bundle", `--outdir=${name}`, ...flags);
    project.write(`${name}/index.html`, pageOf("main.js", flags.includes("--format=esm") ? "module" : ""));
    return project.path(name);
  }

  describe("plays under Node", () => {
    it.each([
      ["ESM", "play.mjs", PLAYER],
      [
        "ESM, by its default export",
        "default.mjs",
        PLAYER.replace(
          /import (.*) from "pincer-chess"/,
          'import pincer from "pincer-chess"; const $1 = pincer',
        ),
      ],
      ["CommonJS", "play.cjs", PLAYER.replace(/import (.*) from (".*")/g, "const $1 = require($2)")],
    ])("as %s", async (_, file, source) => {
      project.write(file, source);
      expect(await project.run(process.execPath, file)).toBe(`${MATE}\n`);
    });

    it.each([
      ["esm", "mjs"],
      ["cjs", "cjs"],
    ])("as a server bundled by esbuild as %s, with no other file", async (format, ending) => {
      const flags = ["--platform=node", `--format=${format}`, "--minify", `--out-extension:.js=.${ending}`];
      const folder = await bundle(`server-${format}`, PLAYER, ...flags);
      const alone = scratchFile(`main.${ending}`, readFileSync(`${folder}/main.${ending}`));
      expect(await run(dirname(alone), process.execPath, alone)).toBe(`${MATE}\n`);
    });
  });

  describe("plays in a page", () => {
    /** The page imports the package's files as they are. */
    function unbundled(name, base, source = PLAYER) {
      project.write(
        `${name}.mjs`,
        source
          .replace('"pincer-chess"', `"${base}/browser.mjs"`)
          .replace('"pincer-chess/rules"', `"${base}/rules.mjs"`),
      );
      project.write(`${name}.html`, pageOf(`${name}.mjs`));
      return `${name}.html`;
    }

    it.each([["--format=esm"], ["--format=esm --splitting"], ["--format=iife --minify"]])(
      "bundled by esbuild %s",
      async (flags) => {
        const folder = await bundle(flags.replace(/\W/g, ""), PLAYER, ...flags.split(" "));
        const { firstLog, warnings } = await open(await serve(folder));
        expect([await firstLog, warnings]).toEqual([MATE, []]);
      },
    );

    it.each([
      ["not isolated", {}],
      ["isolated", ISOLATION],
    ])("that imports it from another origin, %s", async (_, headers) => {
      const cdn = await serve(project.path(DIST), { "Access-Control-Allow-Origin": "*" });
      const { firstLog, warnings } = await open(
        `${await serve(project.folder, headers)}/${unbundled("cdn", cdn)}`,
      );
      expect([await firstLog, warnings]).toEqual([MATE, []]);
    });

    it("whose policy forbids WebAssembly, and warns", async () => {
      const origin = await serve(project.folder, policy("script-src 'self'"));
      const { firstLog, warnings } = await open(`${origin}/${unbundled("no-wasm", `/${DIST}`)}`);
      expect([await firstLog, warnings]).toEqual([MATE, [expect.stringMatching(/^Pincer: WebAssembly/)]]);
    });

    it("whose policy forbids blob requests, for as long as it is asked to, and warns", async () => {
      const source = PLAYER.replace(
        "const game",
        'const { time } = await engine.bestMove({ movetime: 600 }); if (time < 500) throw new Error("stopped at " + time); $&',
      );
      const origin = await serve(project.folder, policy("default-src 'self' 'wasm-unsafe-eval'"));
      const { firstLog, warnings } = await open(`${origin}/${unbundled("no-blob", `/${DIST}`, source)}`);
      expect([await firstLog, warnings]).toEqual([MATE, [expect.stringContaining("connect-src blob:")]]);
    });

    it("bundled by esbuild under a policy that forbids blob workers, once it does what the error says", async () => {
      const strict = policy("worker-src 'self'");
      const refused = await open(await serve(await bundle("strict", PLAYER, "--format=esm"), strict));
      expect(await refused.firstLog).toMatch(
        /^EngineStartError: .*pincer-chess\/pincer\.worker\.js.*workerUrl/,
      );
      const source = PLAYER.replace("createEngine()", 'createEngine({ workerUrl: "/engine.js" })');
      const folder = await bundle("cured", source, "--format=esm");
      copyFileSync(project.path(`${DIST}/pincer.worker.js`), `${folder}/engine.js`);
      expect(await (await open(await serve(folder, strict))).firstLog).toBe(MATE);
    });
  });

  describe("runs the examples of docs/library.md", () => {
    const examples = [...readFileSync("docs/library.md", "utf8").matchAll(/^```(\w*)\n(.*?)^```/gms)].map(
      ([, language, code], index) => ({
        language,
        code,
        name: `example-${index}`,
        outputs: [...code.matchAll(/\/\/ → (.*)/g)].map(([, output]) => output),
      }),
    );
    const written = (language) => examples.filter((example) => example.language === language);

    it("which are all of a kind that is run, the first being how this project was installed", () => {
      expect(new Set(examples.map(({ language }) => language))).toEqual(new Set(["sh", "ts", "html"]));
      expect(written("sh").map(({ code }) => code)).toEqual([
        `npm install path/to/${basename(project.tarball)}\n`,
      ]);
    });

    it.skipIf(!hasSharedData)("under Node, checked against the types", async () => {
      for (const [name, path] of Object.entries({
        "games.pgn": sharedData("games/kasparov-deep-blue-1997.pgn"),
        "book.bin": sharedData("polyglot/lasker-trap.bin"),
        "KRvK.rtbw": sharedData("syzygy/KRvK.rtbw"),
        "KRvK.rtbz": sharedData("syzygy/KRvK.rtbz"),
        "my.nnue": "engine/default.nnue",
      }))
        copyFileSync(path, project.path(name));
      for (const { name, code } of written("ts")) project.write(`${name}.mts`, code);
      await project.run(
        devTool("tsc"),
        ..."--strict --module nodenext --target es2022 --types node --typeRoots".split(" "),
        join(ROOT, "node_modules/@types"),
        ...written("ts").map(({ name }) => `${name}.mts`),
      );
      for (const { name, code, outputs } of written("ts")) {
        const lines = (await project.run(process.execPath, `${name}.mjs`)).split("\n");
        expect(lines[0], code).not.toBe("");
        expect(lines, code).toEqual(expect.arrayContaining(outputs));
      }
    });

    it.each(written("html"))("in a page: $name", async ({ name, code, outputs }) => {
      project.write(`${name}.html`, code);
      expect([await (await open(`${await serve(project.folder)}/${name}.html`)).firstLog]).toEqual(outputs);
    });
  });
});

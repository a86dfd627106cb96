/** A user's project, outside the checkout. */
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll } from "vitest";
import { ROOT } from "../support/paths.ts";

/** Vitest's own variables would put a bundler in test mode. */
const { NODE_ENV: _, MODE: __, ...USERS_ENV } = process.env;

export { USERS_ENV };

export const devTool = (name) => join(ROOT, "node_modules/.bin", name);

export async function run(cwd, command, ...args) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env: USERS_ENV }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

export async function pack(folder) {
  const name = await run(ROOT, "npm", "pack", "--silent", "--ignore-scripts", "--pack-destination", folder);
  return join(folder, name.trim());
}

/** Installs the tarball and the packages before the tests of the enclosing suite. */
export function useProject(...packages) {
  const project = {
    folder: "",
    tarball: "",
    path: (name) => join(project.folder, name),
    run: (command, ...args) => run(project.folder, command, ...args),
    write(name, contents) {
      mkdirSync(dirname(project.path(name)), { recursive: true });
      writeFileSync(project.path(name), contents);
    },
  };
  beforeAll(async () => {
    project.folder = mkdtempSync(join(tmpdir(), "pincer user é "));
    project.write("package.json", "{}");
    project.tarball = await pack(project.folder);
    await project.run(
      "npm",
      "install",
      "--no-audit",
      "--no-fund",
      "--prefer-offline",
      project.tarball,
      ...packages,
    );
  }, 300_000);
  afterAll(() => rmSync(project.folder, { recursive: true, force: true }));
  return project;
}

/** With both entries, as a site has them. It logs MATE once it has played, and has stopped a search. */
export const PLAYER = `import { createEngine } from "pincer-chess";
import { Game } from "pincer-chess/rules";
async function play() {
  const engine = await createEngine();
  await engine.bestMove({ signal: AbortSignal.timeout(50) });
  const game = new Game({ moves: ["f3", "e5", "g4"] });
  const { san } = game.play((await engine.bestMove({ game, depth: 3 })).move);
  await engine.close();
  return san + " " + game.outcome.reason;
}
play().catch(String).then((result) => console.log(result));
`;
export const MATE = "Qh4# checkmate";

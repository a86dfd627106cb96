import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { InputError, quote } from "../engine/errors.ts";
import { realNumber, runCommand, wholeNumber } from "../src/node/command.ts";
import { parseEngineSpec } from "./support/engine-spec.ts";
import {
  MATCH_FLAGS,
  MATCH_USAGE,
  type Player,
  prepareMatches,
  summarise,
  TUNING_BUILD,
} from "./support/match-runner.ts";

const USAGE = `npm run sprt -- BASE [NEW] --openings FILE [options]

Tests whether NEW is stronger than BASE. Each is a git revision, or "." for the working tree, with any
options after commas. NEW defaults to the working tree. The search's parameters count as options.

  npm run sprt -- HEAD --openings book.epd
  npm run sprt -- .,Algorithm=NegaScout .,mtdTolerance=8 --openings book.epd

  --elo0 X          the two hypotheses, in logistic Elo (default 0 and 20)
  --elo1 X
  --games N         give up after so many (default 20000)
${MATCH_USAGE}`;

const BUILDS = join("dist", "sprt");

const git = (...args: string[]): string =>
  execFileSync("git", args, { encoding: "utf8", stdio: "pipe" }).trim();

function commitOf(revision: string): string {
  try {
    return git("rev-parse", "--verify", "--end-of-options", `${revision}^{commit}`);
  } catch {
    throw new InputError(`${quote(revision)} is not a git revision`);
  }
}

/** Returns the path of a copy of the engine, which later work in the checkout cannot disturb. */
function buildRevision(revision: string): string {
  mkdirSync(BUILDS, { recursive: true });
  const commit = revision === "." ? undefined : commitOf(revision);
  const engine = join(BUILDS, `${commit ?? "working-tree"}.cjs`);
  if (!commit) copyFileSync(TUNING_BUILD, engine);
  if (!commit || existsSync(engine)) return engine;

  const checkout = resolve(BUILDS, commit);
  rmSync(checkout, { recursive: true, force: true });
  git("clone", "--shared", "--no-checkout", ".", checkout);
  git("-C", checkout, "checkout", commit);
  symlinkSync(resolve("node_modules"), join(checkout, "node_modules"), "junction");
  execFileSync(process.execPath, ["--import", "tsx", "build/bundle.ts", "tuning"], {
    cwd: checkout,
    stdio: "inherit",
  });
  copyFileSync(join(checkout, TUNING_BUILD), engine);
  rmSync(checkout, { recursive: true });
  return engine;
}

function playerFor(name: string, text: string): Player {
  const { program: revision, options } = parseEngineSpec(text);
  return { name, program: buildRevision(revision), options };
}

runCommand("sprt", async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      ...MATCH_FLAGS,
      elo0: { type: "string", default: "0" },
      elo1: { type: "string", default: "20" },
      games: { type: "string", default: "20000" },
    },
  });
  if (values.help || positionals.length === 0) return console.log(USAGE);
  if (positionals.length > 2) throw new InputError("give one BASE and at most one NEW");
  const [elo0, elo1] = (["elo0", "elo1"] as const).map((name) =>
    realNumber(`--${name}`, values[name], -1000, 1000),
  );
  if (elo0 >= elo1) throw new InputError("--elo0 must be less than --elo1");
  const games = wholeNumber("--games", values.games, 2);
  const play = prepareMatches(values);
  const [base, candidate = "."] = positionals;
  const output = await play([playerFor("new", candidate), playerFor("base", base)], games, { elo0, elo1 });
  const verdict = /H1 was accepted/.test(output)
    ? "passed"
    : /H0 was accepted/.test(output)
      ? "failed"
      : "undecided";
  console.log(`${summarise(output, values.tc, "new")}, SPRT [${elo0}, ${elo1}] ${verdict}`);
});

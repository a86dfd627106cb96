import { copyFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ALGORITHM_NAMES } from "../engine/drivers/algorithms.ts";
import { InputError, quote } from "../engine/errors.ts";
import { naming, realNumber, runCommand, wholeNumber } from "../src/node/command.ts";
import { duration, Progress, withCommas } from "../src/node/progress.ts";
import { writeAtomically } from "../src/node/write-atomically.ts";
import { isParameter } from "../uci/options.ts";
import { perturb } from "./spsa/gradient.ts";
import { courseOf, loadRun, type Run, saveRun } from "./spsa/run-file.ts";
import { chooseTunables, withValues } from "./spsa/tunables.ts";
import { COLORS, lineChart } from "./support/chart.ts";
import {
  MATCH_FLAGS,
  MATCH_USAGE,
  type MatchSettings,
  type Player,
  prepareMatches,
  TUNING_BUILD,
  tally,
} from "./support/match-runner.ts";

const USAGE = `npm run spsa -- [PARAMETER ...] --out DIR --openings FILE [options]

Tunes the search's parameters by games, from their values in engine/core/parameters.ts. A PARAMETER is a
name or the start of names, such as "reduction"; without one, all are tuned. DIR gets spsa.json and course.svg.
If it holds a run already, that run goes on, with the engine and the settings that it began with.

  npm run spsa -- --out DIR --write    puts the values so far into engine/core/parameters.ts

  --iterations N    (default 1000)
  --games N         in each iteration (default 8)
  --rate X          the share of its step that a value moves for a game of lead, at the end (default 0.01)
  --algorithm NAME  (default MTDf)
  --seed N          (default 1)
${MATCH_USAGE}`;

const PARAMETERS_FILE = join("engine", "core", "parameters.ts");
const RUN_FILE = "spsa.json";
const ITERATIONS_PER_PLOT = 20;

/** The parameters that have moved furthest, at some 40 points of the run. */
function plotCourse({ settings, tunables }: Run, course: readonly (readonly number[])[]): string {
  const last = course.length - 1;
  const shown = [...course.keys()].filter((at) => at % Math.ceil(course.length / 40) === 0 || at === last);
  const curves = tunables
    .map(({ name, start, step }, index) => ({
      name,
      distance: Math.abs(course[last][index] - start) / step,
      points: shown.map((at) => [at * settings.games, (course[at][index] - start) / step] as const),
    }))
    .sort((a, b) => b.distance - a.distance)
    .slice(0, COLORS.length);
  return lineChart(curves, { x: "games", y: "steps from the start", baseline: 0, legendWidth: 220 });
}

runCommand("spsa", async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      ...MATCH_FLAGS,
      out: { type: "string" },
      write: { type: "boolean" },
      iterations: { type: "string", default: "1000" },
      games: { type: "string", default: "8" },
      rate: { type: "string", default: "0.01" },
      algorithm: { type: "string", default: "MTDf" },
      seed: { type: "string", default: "1" },
    },
  });
  if (values.help) return console.log(USAGE);
  if (!values.out) throw new InputError("--out DIR is required; see --help");
  const runFile = join(values.out, RUN_FILE);
  if (values.write) return writeParameters(loadRun(runFile));

  const { algorithm, tc } = values;
  if (!ALGORITHM_NAMES.some((name) => name === algorithm))
    throw new InputError(`--algorithm must be one of ${ALGORITHM_NAMES.join(", ")}, not ${quote(algorithm)}`);
  const settings = {
    iterations: wholeNumber("--iterations", values.iterations, 1),
    games: 2 * Math.ceil(wholeNumber("--games", values.games, 2) / 2),
    rate: realNumber("--rate", values.rate, 0, 1),
    seed: wholeNumber("--seed", values.seed, 0),
    tc,
    algorithm,
  };
  const run = existsSync(runFile)
    ? loadRun(runFile)
    : { settings, tunables: chooseTunables(positionals, algorithm), leads: [] };
  if (run.leads.length > 0)
    console.error(`resuming after iteration ${run.leads.length}, with ${JSON.stringify(run.settings)}`);
  await tune(run, values.out, { ...values, tc: run.settings.tc });
  printChanges(run);
});

async function tune(run: Run, folder: string, matchSettings: MatchSettings): Promise<void> {
  const { settings, tunables, leads } = run;
  const play = prepareMatches({ ...matchSettings, isQuiet: true });
  // A copy, which later work in the checkout cannot disturb.
  const program = join(folder, "engine.cjs");
  mkdirSync(folder, { recursive: true });
  if (leads.length === 0 || !existsSync(program)) copyFileSync(TUNING_BUILD, program);
  const playerWith = (name: string, values: readonly number[]): Player => ({
    name,
    program,
    options: {
      Algorithm: settings.algorithm,
      ...Object.fromEntries(tunables.map((tunable, index) => [tunable.name, String(values[index])])),
    },
  });

  const course = courseOf(run);
  const progress = new Progress(true);
  while (leads.length < settings.iterations) {
    const startedAt = performance.now();
    const { plus, minus, learn } = perturb(tunables, course[leads.length], settings, leads.length + 1);
    const { games, lead } = tally(
      await play([playerWith("plus", plus), playerWith("minus", minus)], settings.games),
      "plus",
    );
    if (games !== settings.games)
      throw new InputError(`the runner finished ${games} of ${settings.games} games; run again to resume`);
    leads.push(lead);
    course.push(learn(lead));
    saveRun(join(folder, RUN_FILE), run);
    const left = settings.iterations - leads.length;
    if (left % ITERATIONS_PER_PLOT === 0)
      writeAtomically(join(folder, "course.svg"), plotCourse(run, course));
    const secondsLeft = (left * (performance.now() - startedAt)) / 1000;
    progress.show(`iteration ${leads.length} of ${settings.iterations}, ${duration(secondsLeft)} left`);
  }
  progress.clear();
}

/** The tuned values that differ from their start. */
function changesOf(run: Run): { name: string; start: number; value: number }[] {
  const values = courseOf(run)[run.leads.length];
  return run.tunables
    .map(({ name, start }, index) => ({ name, start, value: Math.round(values[index]) }))
    .filter(({ start, value }) => value !== start);
}

function printChanges(run: Run): void {
  const { games, tc } = run.settings;
  for (const { name, start, value } of changesOf(run)) console.log(`${name}: ${start} -> ${value}`);
  console.log(
    `SPSA of ${run.tunables.length} parameters, ${withCommas(run.leads.length * games)} games at ${tc}`,
  );
}

function writeParameters(run: Run): void {
  const changes = changesOf(run);
  // A run of an earlier Pincer may have tuned a rule that is gone.
  const kept = changes.filter(({ name }) => isParameter(name));
  const values = Object.fromEntries(kept.map(({ name, value }) => [name, value]));
  const source = naming(PARAMETERS_FILE, () => withValues(readFileSync(PARAMETERS_FILE, "utf8"), values));
  writeAtomically(PARAMETERS_FILE, source);
  printChanges(run);
  for (const { name } of changes)
    if (!isParameter(name)) console.error(`not written: the search has no ${name} any more`);
}

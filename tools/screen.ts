import source from "embed:./screen/worker.ts";
import { createHash } from "node:crypto";
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import core from "../dist/kernels/core-tuning.wasm";
import { PARAMETERS } from "../engine/core/parameters.ts";
import { InputError, quote } from "../engine/errors.ts";
import type { Game } from "../engine/formats/game.ts";
import { decodeNetwork } from "../engine/formats/network.ts";
import type { Network } from "../engine/formats/network-shape.ts";
import { Random } from "../engine/play/random.ts";
import { ASSETS } from "../src/assets.ts";
import { parseBinaryFile, runCommand, wholeNumber } from "../src/node/command.ts";
import { loadGames } from "../src/node/game-files.ts";
import { JobPool } from "../src/node/job-pool.ts";
import { print } from "../src/node/output.ts";
import { Progress, withCommas } from "../src/node/progress.ts";
import { describeEffects, pairsIn } from "./screen/effects.ts";
import { parseChanges, parseFactors } from "./screen/factors.ts";
import { appendGames, type Outcome, readOutcomes } from "./screen/games-file.ts";
import type { MatchSettings, PlayedPair } from "./screen/match.ts";
import type { Limit } from "./screen/player.ts";

const USAGE = `npm run screen -- --try CHANGES ... | --network FILE [options]

Plays changes of the search, or networks, against each other and prints the Elo of each. It counts nodes and
not time, so it needs no idle machine.

  --try CHANGES     NAME=VALUE,... of engine/core/parameters.ts or Algorithm, against their defaults; or
                    "CHANGES vs CHANGES". Repeat it: each pair of games deals each to a side by lot
  --set CHANGES     for both sides
  --network FILE    a network to try
  --rival FILE      the other side's (default: the built-in network)
  --nodes N         nodes per move (default 3000)
  --rival-nodes N   the other side's, to allow for a difference in speed (default: the same)
  --clock N+M       in place of --nodes: N nodes for the game, and M more with each move
  --games N         rounded up to pairs, each of one start with both colours (default 1000)
  --openings FILE   EPD or PGN starts (default: random moves)
  --out FILE        adds the games to this PGN file. The same command resumes, and all runs in the file are
                    pooled. Alone, it only prints the file's results
  --threads N       (default: one per core)
  --seed N          chooses the starts and the deals (default 1)`;

/** No start is played twice, as the same games again would only make the error bar look smaller. */
function drawOpenings(path: string, pairs: number, seed: number): Game[] {
  const openings = loadGames(path);
  if (openings.length < pairs)
    throw new InputError(
      `${quote(path)} has too few openings: ${openings.length}, for ${pairs} pairs of games`,
    );
  new Random(seed).shuffle(openings);
  return openings.slice(0, pairs);
}

function parseClock(text: string): Limit {
  const [nodes, increment = "0", ...more] = text.split("+");
  if (more.length > 0) throw new InputError(`--clock takes N+M, not ${quote(text)}`);
  return { nodes: wholeNumber("--clock", nodes, 1), increment: wholeNumber("--clock", increment, 0) };
}

function describeLimits({ nodes, increment }: Limit, rival: Limit): string {
  if (increment !== undefined) return `${withCommas(nodes)}+${withCommas(increment)} nodes`;
  return `${withCommas(nodes)} nodes${rival.nodes === nodes ? "" : ` against ${withCommas(rival.nodes)}`}`;
}

const networkOf = (path?: string): Network =>
  path ? parseBinaryFile(path, decodeNetwork) : decodeNetwork(ASSETS.builtInNetwork);

/** Two runs with the same name play the same games, however many of them. */
function nameOfRun({ openings, core, ...settings }: MatchSettings): string {
  const hash = createHash("sha256").update(core);
  const withBytes = (_key: string, value: unknown): unknown =>
    ArrayBuffer.isView(value) ? void hash.update(value as Uint8Array) : value;
  return hash
    .update(JSON.stringify([settings, openings[0], PARAMETERS], withBytes))
    .digest("hex")
    .slice(0, 12);
}

runCommand("screen", async () => {
  const { values } = parseArgs({
    options: {
      try: { type: "string", multiple: true, default: [] },
      set: { type: "string", multiple: true, default: [] },
      network: { type: "string" },
      rival: { type: "string" },
      nodes: { type: "string" },
      "rival-nodes": { type: "string" },
      clock: { type: "string" },
      games: { type: "string", default: "1000" },
      openings: { type: "string" },
      out: { type: "string" },
      threads: { type: "string", default: String(availableParallelism()) },
      seed: { type: "string", default: "1" },
      help: { type: "boolean" },
    },
  });
  if (values.help) return print(USAGE);
  const { out, clock, nodes = "3000", "rival-nodes": rivalNodes = nodes } = values;
  if (clock && (values.nodes ?? values["rival-nodes"]))
    throw new InputError("--clock takes the place of --nodes and --rival-nodes");
  const factors = parseFactors(values.try);
  const name = values.network ?? (values.rival || values["rival-nodes"] ? "the built-in network" : undefined);
  const outcomes: Outcome[] = out ? readOutcomes(out) : [];
  if (factors.length === 0 && !name) {
    if (outcomes.length === 0) throw new InputError("--try or --network is required; see --help");
    return print(describeEffects(outcomes).join("\n"));
  }

  const length = Math.ceil(wholeNumber("--games", values.games, 1, 10 ** 7) / 2);
  const threads = wholeNumber("--threads", values.threads, 1, 256);
  const seed = wholeNumber("--seed", values.seed, 0, 2 ** 31 - 1);
  const own = clock ? parseClock(clock) : { nodes: wholeNumber("--nodes", nodes, 1) };
  const rivals = clock ? own : { nodes: wholeNumber("--rival-nodes", rivalNodes, 1) };
  const settings: MatchSettings = {
    core,
    entrants: [
      { network: networkOf(values.network), limit: own, name },
      { network: networkOf(values.rival), limit: rivals },
    ],
    factors,
    common: parseChanges(values.set.join()),
    openings: values.openings ? drawOpenings(values.openings, length, seed) : [],
    seed,
  };

  const run = nameOfRun(settings);
  const limit = describeLimits(own, rivals);
  const done = new Set(pairsIn(outcomes).flatMap(([game]) => (game.run === run ? game.pair : [])));
  const pairs = Array.from({ length }, (_, pair) => pair).filter((pair) => !done.has(pair));
  if (done.size > 0) console.error(`screen: resuming after ${2 * done.size} games`);
  const progress = new Progress(true);
  const pool = JobPool.ofThreads<number, PlayedPair>(Math.min(threads, pairs.length), source, settings);
  await pool.finish(pairs, ({ pair, games }) => {
    const records = games.map((game) => ({ ...game, run, pair, limit }));
    if (out) appendGames(out, records);
    outcomes.push(...records.map(({ names, result }) => ({ run, pair, limit, names, result })));
    progress.show(`${2 * done.add(pair).size} of ${2 * length} games`);
  });
  progress.clear();
  print(describeEffects(outcomes).join("\n"));
});

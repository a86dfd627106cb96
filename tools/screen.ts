import source from "embed:./screen/worker.ts";
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { InputError, quote } from "../engine/errors.ts";
import type { Game } from "../engine/formats/game.ts";
import { decodeNetwork } from "../engine/formats/network.ts";
import { Random } from "../engine/play/random.ts";
import { ASSETS } from "../src/assets.ts";
import { parseBinaryFile, runCommand, wholeNumber } from "../src/node/command.ts";
import { loadGames } from "../src/node/game-files.ts";
import { JobPool } from "../src/node/job-pool.ts";
import { Progress, withCommas } from "../src/node/progress.ts";
import { describeElo } from "./screen/elo.ts";
import type { MatchSettings } from "./screen/match.ts";

const USAGE = `npm run screen -- --network FILE [options]

Plays a network against a rival at a fixed number of nodes, in this process, and prints its Elo.

  --network FILE    the network to try
  --rival FILE      (default: the built-in network)
  --games N         rounded up to pairs, each of one start with both colours (default 1000)
  --nodes N         nodes per move (default 3000)
  --rival-nodes N   the rival's, to allow for a difference in speed (default: the same)
  --openings FILE   EPD or PGN starts (default: random moves)
  --threads N       (default: one per core)
  --seed N          chooses the starts (default 1)`;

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

runCommand("screen", async () => {
  const { values } = parseArgs({
    options: {
      network: { type: "string" },
      rival: { type: "string" },
      games: { type: "string", default: "1000" },
      nodes: { type: "string", default: "3000" },
      "rival-nodes": { type: "string" },
      openings: { type: "string" },
      threads: { type: "string", default: String(availableParallelism()) },
      seed: { type: "string", default: "1" },
      help: { type: "boolean" },
    },
  });
  if (values.help) return console.log(USAGE);
  if (!values.network) throw new InputError("--network FILE is required; see --help");
  const length = Math.ceil(wholeNumber("--games", values.games, 1, 10 ** 7) / 2);
  const nodes = wholeNumber("--nodes", values.nodes, 1);
  const rivalNodes = wholeNumber("--rival-nodes", values["rival-nodes"] ?? values.nodes, 1);
  const threads = wholeNumber("--threads", values.threads, 1, 256);
  const seed = wholeNumber("--seed", values.seed, 0, 2 ** 31 - 1);
  const rival = values.rival
    ? parseBinaryFile(values.rival, decodeNetwork)
    : decodeNetwork(ASSETS.builtInNetwork);
  const settings: MatchSettings = {
    core: ASSETS.compiledCore,
    entrants: [
      { network: parseBinaryFile(values.network, decodeNetwork), nodes },
      { network: rival, nodes: rivalNodes },
    ],
    openings: values.openings ? drawOpenings(values.openings, length, seed) : [],
    seed,
  };

  const progress = new Progress(true);
  const pairs: number[] = [];
  await JobPool.ofThreads<number, number>(Math.min(threads, length), source, settings).finish(
    Array.from({ length }, (_, pair) => pair),
    (halfPoints) => {
      pairs.push(halfPoints);
      progress.show(`${describeElo(pairs)} of ${2 * length}`);
    },
  );
  progress.clear();
  const odds = rivalNodes === nodes ? "" : ` against ${withCommas(rivalNodes)}`;
  console.log(`${describeElo(pairs)} at ${withCommas(nodes)} nodes${odds}`);
});

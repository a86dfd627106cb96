import source from "embed:../workers/shard-maker.ts";
import { mkdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { InputError, quote } from "../../../engine/errors.ts";
import { decodeNetwork } from "../../../engine/formats/network.ts";
import { ASSETS } from "../../../src/assets.ts";
import { parseBinaryFile, runCommand, wholeNumber } from "../../../src/node/command.ts";
import { loadGames } from "../../../src/node/game-files.ts";
import { JobPool } from "../../../src/node/job-pool.ts";
import { withCommas } from "../../../src/node/progress.ts";
import { listShards, recordsIn } from "../data/shards.ts";
import { JobProgress } from "../job-progress.ts";
import type { ShardSettings } from "../positions/shard-maker.ts";

const USAGE = `npm run positions -- --out FOLDER [options]

Plays fast games, and keeps a sample of the quiet positions that their searches evaluate, for npm run label.
Run it again to resume, or with more games to add to the folder.

  --out FOLDER          where the shards go
  --games N             how many the folder is to hold, rounded up to whole shards (default 100000)
  --openings FILE       EPD or PGN starts; may be repeated (default: random moves alone)
  --network FILE        the network that plays (default: the built-in one)
  --depth N             search depth per move (default 2)
  --spacing N           consider one in so many evaluated positions (default 2)
  --games-per-shard N   a kill loses the shards in progress (default 2048)
  --threads N           (default: one per core)
  --seed N              another seed gives other games (default 1)`;

/** The numbers below `count` that no shard in the folder has. */
function missingShards(folder: string, count: number, gamesPerShard: number): number[] {
  const missing = new Set(Array(count).keys());
  for (const { path, number, games, labeller } of listShards(folder)) {
    if (labeller) throw new InputError(`${quote(path)} is labelled; make new positions in another folder`);
    if (games !== gamesPerShard)
      throw new InputError(`${quote(path)} was made with --games-per-shard ${games}, not ${gamesPerShard}`);
    missing.delete(number);
  }
  return [...missing];
}

runCommand("positions", async () => {
  const { values } = parseArgs({
    options: {
      out: { type: "string" },
      games: { type: "string", default: "100000" },
      openings: { type: "string", multiple: true, default: [] },
      network: { type: "string" },
      depth: { type: "string", default: "2" },
      spacing: { type: "string", default: "2" },
      "games-per-shard": { type: "string", default: "2048" },
      threads: { type: "string", default: String(availableParallelism()) },
      seed: { type: "string", default: "1" },
      help: { type: "boolean" },
    },
  });
  if (values.help) return console.log(USAGE);
  const { out: folder, network } = values;
  if (!folder) throw new InputError("--out FOLDER is required; see --help");
  const gamesPerShard = wholeNumber("--games-per-shard", values["games-per-shard"], 1, 2 ** 14);
  const shards = Math.ceil(wholeNumber("--games", values.games, 1, 2 ** 16 * gamesPerShard) / gamesPerShard);
  const threads = wholeNumber("--threads", values.threads, 1, 256);
  const settings: ShardSettings = {
    core: ASSETS.compiledCore,
    network: network ? parseBinaryFile(network, decodeNetwork) : decodeNetwork(ASSETS.builtInNetwork),
    folder,
    gamesPerShard,
    depth: wholeNumber("--depth", values.depth, 1, 16),
    spacing: wholeNumber("--spacing", values.spacing, 1, 10 ** 6),
    seed: wholeNumber("--seed", values.seed, 0, 2 ** 31 - 1),
    openings: values.openings.flatMap((path) => loadGames(path)),
  };

  mkdirSync(folder, { recursive: true });
  const missing = missingShards(folder, shards, gamesPerShard);
  const progress = new JobProgress("games");
  let made = shards - missing.length;
  progress.count(made * gamesPerShard, shards * gamesPerShard);
  await JobPool.ofThreads(Math.min(threads, missing.length), source, settings).finish(missing, () =>
    progress.count(++made * gamesPerShard, shards * gamesPerShard),
  );
  progress.clear();
  const present = listShards(folder);
  console.log(
    `${withCommas(recordsIn(present))} positions of ${withCommas(present.length * gamesPerShard)} games in ${folder}`,
  );
});

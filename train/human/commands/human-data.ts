import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { InputError, quote } from "../../../engine/errors.ts";
import { naming, runCommand } from "../../../src/node/command.ts";
import { Progress, withCommas } from "../../../src/node/progress.ts";
import { writeAtomically } from "../../../src/node/write-atomically.ts";
import { builtInCore } from "../built-in-core.ts";
import { keyOf, movesOf, readGames, readKeys, roleOf } from "../data/games.ts";
import { encodeShard, shardName } from "../data/shards.ts";

const USAGE = `npm run human-data -- --games FILE --out FOLDER [--exclude FILE]

Glances at every move of every position in people's games. Run it again with the same files to resume.

  --games FILE     a game a line: White's rating, Black's, any other fields, and the moves in SAN, with tabs
                   between. It may be gzipped
  --out FOLDER     where the shards go, 18 KB a game
  --exclude FILE   PGN, gzipped or not, of games that no fit may see`;

const GAMES_PER_SHARD = 2000;

runCommand("human-data", () => {
  const { values } = parseArgs({
    options: {
      games: { type: "string" },
      out: { type: "string" },
      exclude: { type: "string" },
      help: { type: "boolean" },
    },
  });
  if (values.help) return console.log(USAGE);
  const { games: path, out, exclude } = values;
  if (!path || !out) throw new InputError("--games FILE and --out FOLDER are required; see --help");
  const games = readGames(path);
  if (games.length === 0) throw new InputError(`${quote(path)} holds no games`);
  const excluded = exclude ? readKeys(exclude) : new Set<string>();
  const excludedCount = games.filter(({ san }) => excluded.has(keyOf(san))).length;
  console.log(`${withCommas(games.length)} games, ${withCommas(excludedCount)} of them excluded`);
  const core = builtInCore();
  const progress = new Progress(true);
  mkdirSync(out, { recursive: true });
  for (let first = 0; first < games.length; first += GAMES_PER_SHARD) {
    const shard = join(out, shardName(first / GAMES_PER_SHARD));
    if (existsSync(shard)) continue;
    progress.show(`${withCommas(first)} games`);
    const rated = games.slice(first, first + GAMES_PER_SHARD).map((game) => {
      const key = keyOf(game.san);
      const role = excluded.has(key) ? "excluded" : roleOf(key);
      return { role, ratings: game.ratings, moves: naming(path, () => movesOf(game)) } as const;
    });
    writeAtomically(shard, encodeShard(core, rated));
  }
  progress.clear();
});

import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { InputError } from "../../../engine/errors.ts";
import { runCommand, wholeNumber } from "../../../src/node/command.ts";
import { loadGames } from "../../../src/node/game-files.ts";
import { withCommas } from "../../../src/node/progress.ts";
import { generate } from "../datagen/generate.ts";
import { uciPlayers } from "../datagen/uci-player.ts";
import { JobProgress } from "../job-progress.ts";

const USAGE = `npm run datagen -- --out FOLDER [options]

Plays games and stores their quiet positions as training data. Run it again to resume.

  --out FOLDER      where the shards go
  --positions N     stop when the folder holds this many (default 1000000)
  --openings FILE   EPD or PGN starts; may be repeated (default: random moves alone)
  --engine PROGRAM  the UCI engine that plays and scores (default: Pincer)
  --depth N         search depth per move (default 5)
  --nodes N         nodes per move, instead of a depth
  --processes N     engines running at a time (default: two per core, as each often waits)
  --batch N         games per engine, whose searches are sent to it together (default 1);
                    only for an engine that finishes one search before it begins the next
  --seed N          (default 1)`;

runCommand("datagen", async () => {
  const { values } = parseArgs({
    options: {
      out: { type: "string" },
      positions: { type: "string", default: "1000000" },
      openings: { type: "string", multiple: true, default: [] },
      engine: { type: "string", default: "dist/pincer.cjs" },
      depth: { type: "string", default: "5" },
      nodes: { type: "string" },
      processes: { type: "string", default: String(2 * availableParallelism()) },
      batch: { type: "string", default: "1" },
      seed: { type: "string", default: "1" },
      help: { type: "boolean" },
    },
  });
  if (values.help) return console.log(USAGE);
  if (!values.out) throw new InputError("--out FOLDER is required; see --help");

  const target = wholeNumber("--positions", values.positions, 1);
  const batch = wholeNumber("--batch", values.batch, 1, 256);
  const progress = new JobProgress("positions");
  const total = await generate({
    folder: values.out,
    positions: target,
    openings: values.openings.flatMap((path) => loadGames(path)),
    limit: values.nodes
      ? { nodes: wholeNumber("--nodes", values.nodes, 1) }
      : { depth: wholeNumber("--depth", values.depth, 1, 64) },
    players: batch * wholeNumber("--processes", values.processes, 1, 1024),
    seed: wholeNumber("--seed", values.seed, 0, 2 ** 31 - 1),
    startPlayer: uciPlayers(values.engine, batch),
    onProgress: (positions) => progress.count(positions, target),
    onWarning(message) {
      progress.clear();
      console.error(`datagen: ${message}`);
    },
  });
  progress.clear();
  console.log(`${withCommas(total)} positions in ${values.out}`);
});

import { parseArgs } from "node:util";
import { InputError } from "../../../engine/errors.ts";
import { decodeHumanModel } from "../../../engine/play/human/model-file.ts";
import { HumanPlayer } from "../../../engine/play/human/player.ts";
import { RATING_RANGE } from "../../../engine/play/skill.ts";
import { ASSETS } from "../../../src/assets.ts";
import { parseBinaryFile, runCommand, wholeNumber } from "../../../src/node/command.ts";
import { choose } from "../../../uci/options.ts";
import { builtInCore } from "../built-in-core.ts";
import { type GameText, readGames } from "../data/games.ts";
import { measureErrors } from "../measure/errors.ts";
import { measureLadder, measureSpeed } from "../measure/ladder.ts";
import { measureMatching, measureOpenings } from "../measure/matching.ts";
import { testPositions } from "../measure/positions.ts";

const USAGE = `npm run human-measure -- FIGURE [options]

Measures the human opponent, on one thread. Positions come from the games that human-data sets aside for tests.

  matching   how often its moves are people's, in N positions (default 30000)
  errors     its errors beside people's, in N positions a band (default 2000)
  openings   its first moves beside people's
  ladder     N games between each rating and the next (default 100); needs no --games
  speed      the time that a move takes, in N positions (default 300)

  --games FILE       people's games, as for human-data
  --count N
  --model FILE       in place of the built-in model
  --ratings A,B,...  for ladder and speed (default 400,800,1200,1600,2000,2400,2800)
  --judge PROGRAM    for errors: a UCI engine (default stockfish)
  --cache FILE       for errors: keeps that judge's scores for the next run`;

const FIGURES = ["matching", "errors", "openings", "ladder", "speed"] as const;

runCommand("human-measure", async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      games: { type: "string" },
      count: { type: "string" },
      model: { type: "string" },
      ratings: { type: "string", default: "400,800,1200,1600,2000,2400,2800" },
      judge: { type: "string", default: "stockfish" },
      cache: { type: "string" },
      help: { type: "boolean" },
    },
  });
  if (values.help) return console.log(USAGE);
  const figure = choose("FIGURE", positionals.join(" "), FIGURES);
  const count = (usual: number): number => (values.count ? wholeNumber("--count", values.count, 1) : usual);
  const ratings = values.ratings
    .split(",")
    .map((text) => wholeNumber("--ratings", text, RATING_RANGE.min, RATING_RANGE.max));
  const games = (): GameText[] => {
    if (!values.games) throw new InputError(`${figure} needs --games FILE; see --help`);
    return readGames(values.games);
  };
  const model = values.model
    ? parseBinaryFile(values.model, decodeHumanModel)
    : decodeHumanModel(ASSETS.builtInHumanModel);
  const player = new HumanPlayer(builtInCore(), model);

  if (figure === "matching") measureMatching(player, testPositions(games()).slice(0, count(30_000)));
  if (figure === "errors")
    await measureErrors(player, testPositions(games()), count(2000), values.judge, values.cache);
  if (figure === "openings") measureOpenings(player, games());
  if (figure === "ladder") measureLadder(player, ratings, count(100));
  if (figure === "speed") measureSpeed(player, ratings, testPositions(games()).slice(0, count(300)));
});

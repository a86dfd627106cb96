import { parseArgs } from "node:util";
import { InputError } from "../engine/errors.ts";
import { WIN_MODEL } from "../engine/play/win-model.ts";
import { runCommand } from "../src/node/command.ts";
import { streamPgnFile } from "../src/node/game-files.ts";
import { fitWinModel, predictionsIn, surprise } from "./fit-wdl/win-model.ts";

const USAGE = `npm run fit-wdl -- GAMES.pgn ...

Fits the model behind UCI_ShowWDL to Pincer's games against itself, as fastchess or Cute Chess saves them.
Copy the result into engine/play/win-model.ts.`;

runCommand("fit-wdl", () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { help: { type: "boolean" } },
  });
  if (values.help || positionals.length === 0) return console.log(USAGE);
  const games = positionals.flatMap((path) => Array.from(streamPgnFile(path), predictionsIn));
  const predictions = games.flat();
  if (predictions.length === 0) throw new InputError("no finished game has comments such as {+0.31/12 0.2s}");
  const model = fitWinModel(predictions);
  console.log(`${games.length} games, ${predictions.length} positions`);
  console.log(
    `log loss ${surprise(model, predictions).toFixed(4)}; the model in use has ${surprise(WIN_MODEL, predictions).toFixed(4)}`,
  );
  console.log(JSON.stringify(model));
});

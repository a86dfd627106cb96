import { basename } from "node:path";
import { parseArgs } from "node:util";
import { runCommand, wholeNumber } from "../src/node/command.ts";
import { parseEngineSpec } from "./support/engine-spec.ts";
import { MATCH_FLAGS, MATCH_USAGE, prepareMatches, summarise } from "./support/match-runner.ts";

const USAGE = `npm run gauntlet -- ENGINE ... --openings FILE [options]

Plays Pincer against each engine, and prints its Elo against each with a 95% error bar.
An ENGINE is a program, with any options after commas: stockfish,UCI_LimitStrength=true,UCI_Elo=2000

  --games N         per opponent (default 400)
  --pincer ENGINE   (default dist/pincer.cjs)
${MATCH_USAGE}`;

runCommand("gauntlet", async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      ...MATCH_FLAGS,
      games: { type: "string", default: "400" },
      pincer: { type: "string", default: "dist/pincer.cjs" },
    },
  });
  if (values.help || positionals.length === 0) return console.log(USAGE);
  const games = wholeNumber("--games", values.games, 2);
  const pincer = { name: "Pincer", ...parseEngineSpec(values.pincer) };
  const opponents = positionals.map(parseEngineSpec);
  const play = prepareMatches(values);
  const summaries: string[] = [];
  for (const [index, opponent] of opponents.entries()) {
    const output = await play([pincer, { name: basename(opponent.program), ...opponent }], games);
    summaries.push(`against ${positionals[index]}: ${summarise(output, values.tc, pincer.name)}`);
  }
  console.log(summaries.join("\n"));
});

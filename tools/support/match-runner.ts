/** Plays matches through fastchess or cutechess-cli, whichever is on PATH. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { InputError, quote } from "../../engine/errors.ts";
import { wholeNumber } from "../../src/node/command.ts";
import { reading } from "../../src/node/files.ts";
import { commandFor, type EngineSpec } from "./engine-spec.ts";

export const TUNING_BUILD = join("dist", "pincer-tuning.cjs");

export const MATCH_FLAGS = {
  openings: { type: "string" },
  tc: { type: "string", default: "2+0.02" },
  concurrency: { type: "string", default: String(availableParallelism()) },
  pgn: { type: "string" },
  help: { type: "boolean" },
} as const;

export const MATCH_USAGE = `  --openings FILE   EPD or PGN (required); each is played with both colours
  --tc TIME         seconds + increment (default 2+0.02)
  --concurrency N   games at a time (default: one per core)
  --pgn FILE        save the games`;

export interface Player extends EngineSpec {
  readonly name: string;
}

export interface MatchSettings {
  readonly openings?: string;
  readonly tc: string;
  readonly concurrency: string;
  readonly pgn?: string;
  /** Keeps the runner's output off the terminal, unless it fails. */
  readonly isQuiet?: boolean;
}

/** In logistic Elo. */
export interface Hypotheses {
  readonly elo0: number;
  readonly elo1: number;
}

/** In UCI's centipawns, where +1.00 wins about half the games, for Pincer as for Stockfish. */
const ADJUDICATION =
  "-resign movecount=3 score=700 twosided=true -draw movenumber=34 movecount=6 score=20".split(" ");

function onPath(name: string): string | undefined {
  const files = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]);
  return files.find(existsSync);
}

/** Checks the settings, and returns a function that plays a match and resolves to the runner's output. */
export function prepareMatches({
  openings,
  tc,
  concurrency,
  pgn,
  isQuiet,
}: MatchSettings): (players: readonly [Player, Player], games: number, sprt?: Hypotheses) => Promise<string> {
  const fastchess = onPath("fastchess");
  const runner = fastchess ?? onPath("cutechess-cli");
  if (!runner)
    throw new InputError(
      "neither fastchess nor cutechess-cli is on PATH; install one of them to play matches",
    );
  if (!openings) throw new InputError("--openings FILE is required, or every game would be much the same");
  reading(openings, () => statSync(openings));
  if (!/^(\d+\/)?[\d.:]+(\+[\d.]+)?$/.test(tc))
    throw new InputError(`--tc must look like 2+0.02, not ${quote(tc)}`);
  const common = [
    ...["-each", "proto=uci", `tc=${tc}`, "-games", "2", "-repeat", "-recover", "-ratinginterval", "20"],
    ...["-concurrency", String(wholeNumber("--concurrency", concurrency, 1))],
    ...[
      "-openings",
      `file=${openings}`,
      `format=${/\.pgn$/i.test(openings) ? "pgn" : "epd"}`,
      "order=random",
    ],
    ...ADJUDICATION,
    ...(pgn ? ["-pgnout", fastchess ? `file=${pgn}` : pgn] : []),
    // Or fastchess would leave its state in the checkout.
    ...(fastchess ? ["-config", `outname=${join("dist", "fastchess.json")}`] : []),
  ];

  const engineArguments = ({ name, program, options }: Player): string[] => {
    const [command, script] = commandFor(
      existsSync(program) ? resolve(program) : (onPath(program) ?? program),
    );
    const scriptArgument = script ? [fastchess ? `args="${script}"` : `arg=${script}`] : [];
    const settings = Object.entries({ Hash: "16", ...options }).map(
      ([option, value]) => `option.${option}=${value}`,
    );
    return ["-engine", `name=${name}`, `cmd=${command}`, ...scriptArgument, ...settings];
  };

  // cutechess-cli knows only logistic Elo and counts games singly. By default fastchess takes normalized Elo and pairs.
  const sprtArguments = ({ elo0, elo1 }: Hypotheses): string[] => [
    ...["-sprt", `elo0=${elo0}`, `elo1=${elo1}`, "alpha=0.05", "beta=0.05"],
    ...(fastchess ? ["model=logistic", "-report", "penta=false"] : []),
  ];

  return async (players, games, sprt) => {
    const args = [
      ...players.flatMap(engineArguments),
      ...common,
      "-rounds",
      String(Math.ceil(games / 2)),
      ...(sprt ? sprtArguments(sprt) : []),
    ];
    const child = spawn(runner, args, { stdio: ["ignore", "pipe", "inherit"] });
    let output = "";
    child.stdout.setEncoding("utf8").on("data", (text: string) => {
      output += text;
      if (!isQuiet) process.stderr.write(text);
    });
    const [code] = await once(child, "close");
    if (code !== 0 && isQuiet) process.stderr.write(output);
    if (code !== 0) throw new InputError(`${runner} ended with exit code ${code}`);
    return output;
  };
}

/** The first player's Elo with its 95% error bar, as the runner worked it out. */
export function summarise(output: string, tc: string, player: string): string {
  const [, elo, error] = [...output.matchAll(/^Elo(?: difference)?: (\S+) \+\/- ([^\s,]+)/gm)].at(-1) ?? [];
  const { games, lead } = tally(output, player);
  // After few games, or only equal ones, runners print an error of 0.00, inf or nan.
  const isMeasured = Number.isFinite(Number(elo)) && Number(error) > 0;
  if (isMeasured) return `Elo ${elo} +/- ${error}, ${games} games at ${tc}`;
  return `Elo unknown (too few games, or too alike), ${(games + lead) / 2} points of ${games} games at ${tc}`;
}

/** How many games have a result, and the player's wins less its losses. */
export function tally(output: string, player: string): { games: number; lead: number } {
  const results = [...output.matchAll(/^Finished game \d+ \((.+?) vs .+?\): (1-0|0-1|1\/2-1\/2)/gm)];
  const leads = results.map(([, white, result]) =>
    result === "1/2-1/2" ? 0 : (white === player) === (result === "1-0") ? 1 : -1,
  );
  return { games: leads.length, lead: leads.reduce((total: number, lead) => total + lead, 0) };
}

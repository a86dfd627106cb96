import { parseArgs } from "node:util";
import { START_FEN } from "../engine/formats/fen.ts";
import { BENCH_POSITIONS } from "../perft/bench-positions.ts";
import { runCommand, wholeNumber } from "../src/node/command.ts";
import { Progress, withCommas } from "../src/node/progress.ts";
import { parseEngineSpec } from "./support/engine-spec.ts";
import { UciClient } from "./support/uci-client.ts";

const USAGE = `npm run compare -- ENGINE ... [--rounds N] [--pincer ENGINE]

Measures Pincer beside other UCI engines, in alternating runs, and prints medians and ratios.
An ENGINE is a program, with any options after commas: stockfish,Threads=2`;

const PERFT_CASES = [
  [START_FEN, 6],
  ["r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq - 0 1", 5],
  ["8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/8 w - - 0 1", 6],
] as const;
const SEARCH_POSITIONS = BENCH_POSITIONS.filter((_, index) => index % 4 === 0);
const MOVETIME = 500;

const MEASURES = {
  start: "start to uciok, ms",
  search: "search, nodes a second",
  perft: "perft, nodes a second",
  stop: "stop to bestmove, ms",
  overrun: `go movetime ${MOVETIME}, longest, ms`,
};
type Round = Record<keyof typeof MEASURES, number>;

const pause = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));
const lastNumberAfter = (word: string, output: string): number =>
  Number([...output.matchAll(new RegExp(`${word} (\\d+)`, "g"))].at(-1)?.[1]);

async function timed(
  client: UciClient,
  commands: string,
  lastLine: RegExp,
): Promise<{ output: string; time: number }> {
  const startedAt = performance.now();
  const output = await client.ask(commands, lastLine);
  return { output, time: performance.now() - startedAt };
}

async function measure(spec: string): Promise<Round & { name: string }> {
  const { program, options } = parseEngineSpec(spec);
  const client = await UciClient.start(program, { Hash: 16, ...options });
  let nodes = 0;
  const times: number[] = [];
  for (const fen of SEARCH_POSITIONS) {
    await client.ask(`ucinewgame\nposition fen ${fen}\nisready`, /^readyok/m);
    const { output, time } = await timed(client, `go movetime ${MOVETIME}`, /^bestmove/m);
    nodes += lastNumberAfter(" nodes", output);
    times.push(time);
  }
  // Here and in the perft probe the time limit is for engines that do not hear `stop` while they search.
  client.send(`position startpos\ngo movetime ${MOVETIME}`);
  await pause(200);
  const { time: stop } = await timed(client, "stop", /^bestmove/m);
  const perft = await perftSpeed(client);
  client.close();
  const search = (1000 * nodes) / times.reduce((total, time) => total + time);
  return {
    name: client.name,
    start: client.startupMilliseconds,
    search,
    perft,
    stop,
    overrun: Math.max(...times),
  };
}

/** NaN for an engine without Stockfish's `go perft`. */
async function perftSpeed(client: UciClient): Promise<number> {
  client.send("position startpos\ngo perft 1 movetime 100");
  await pause(200);
  if (!(await client.ask("stop\nisready", /^readyok/m)).includes("Nodes searched: 20")) return Number.NaN;
  let nodes = 0;
  let total = 0;
  for (const [fen, depth] of PERFT_CASES) {
    const { output, time } = await timed(
      client,
      `position fen ${fen}\ngo perft ${depth}`,
      /^Nodes searched/m,
    );
    nodes += lastNumberAfter("Nodes searched:", output);
    total += time;
  }
  return (1000 * nodes) / total;
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

runCommand("compare", async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      rounds: { type: "string", default: "5" },
      pincer: { type: "string", default: "dist/pincer.cjs" },
      help: { type: "boolean" },
    },
  });
  if (values.help || positionals.length === 0) return console.log(USAGE);
  const specs = [values.pincer, ...positionals];
  const rounds = wholeNumber("--rounds", values.rounds, 1);
  const results: Awaited<ReturnType<typeof measure>>[][] = specs.map(() => []);
  const progress = new Progress();
  for (let round = 1; round <= rounds; round++) {
    for (const [index, spec] of specs.entries()) {
      progress.show(`round ${round} of ${rounds}: ${spec}`);
      results[index].push(await measure(spec));
    }
  }
  progress.clear();

  results.forEach((own, index) => {
    console.log(`${own[0].name} (${specs[index]})`);
    for (const key of Object.keys(MEASURES) as (keyof Round)[]) {
      const value = median(own.map((round) => round[key]));
      if (Number.isNaN(value)) continue;
      const ratios = own.map((round, at) => results[0][at][key] / round[key]);
      const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
      const showsRatio = index > 0 && (key === "search" || key === "perft");
      const ratio = showsRatio ? `   Pincer: ${median(ratios).toFixed(2)} x (rounds: ${range})` : "";
      console.log(
        `  ${MEASURES[key].padEnd(30)}${(value < 1000 ? value.toFixed(1) : withCommas(value)).padStart(12)}${ratio}`,
      );
    }
  });
});

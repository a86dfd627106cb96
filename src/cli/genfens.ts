import { Engine } from "../../engine/engine.ts";
import { InputError, quote } from "../../engine/errors.ts";
import { makeFen } from "../../engine/formats/fen.ts";
import { parseGames } from "../../engine/formats/games.ts";
import { Random } from "../../engine/random.ts";
import { endingOf } from "../../engine/rules.ts";
import { variedStart } from "../../engine/varied-start.ts";
import { nodeHost } from "../node/host.ts";
import { parseFile } from "./command.ts";
import { print } from "./output.ts";

/** A path with spaces runs to its extension. Whatever follows is meant for other engines. */
const COMMAND = /^genfens\s+(\d+)\s+seed\s+(\d+)\s+book\s+(None\b|.+?\.(?:epd|pgn)\b|\S+)/;

const CHECK = { depth: 6, largestScore: 300 };
/** A book of lost positions must not hang the command. */
const MOST_ATTEMPTS = { forBalance: 50, forAnyGame: 1000 };

/** OpenBench's `genfens N seed S book None|PATH`: varied openings that neither side has lost already. */
export async function genfensCommand(text: string): Promise<void> {
  const [, count, seed, book] = COMMAND.exec(text) ?? [];
  if (!count) throw new InputError(`expected "genfens N seed S book None|PATH", not ${quote(text)}`);
  const openings = book === "None" ? [] : parseFile(book, parseGames);
  const random = new Random(
    Number(BigInt.asIntN(32, BigInt(seed))),
    Number(BigInt.asIntN(32, BigInt(seed) >> 32n)),
  );
  const engine = new Engine(nodeHost, console.error);

  async function nextFen(): Promise<string> {
    for (let attempt = 0; attempt < MOST_ATTEMPTS.forAnyGame; attempt++) {
      const position = variedStart(openings, random);
      if (endingOf(position)) continue;
      const fen = makeFen(position);
      const { lines } = await engine.search({ fen, moves: [] }, { depth: CHECK.depth });
      if (Math.abs(lines[0].score) <= CHECK.largestScore || attempt >= MOST_ATTEMPTS.forBalance) return fen;
    }
    throw new InputError(`the games of ${quote(book)} are over`);
  }

  for (let made = 0; made < Number(count); made++) print(`info string genfens ${await nextFen()}`);
  engine.close();
}
